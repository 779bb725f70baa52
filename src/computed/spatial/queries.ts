import { childCount, subtreeLevels } from '../../tree/flat/flat.ts';
import { cellsOnLevel, type LevelSummary, summariseLevels, valuesUnder } from './cells.ts';
import { type CellNode, cellNode, type SpatialNode } from './nodes.ts';
import { checkOptions, type Nearness } from './options.ts';
import { requireSameDimensions } from './points.ts';
import {
  type Comparison,
  comparison,
  NEAR,
  neighbourhood,
  relationOf,
  relationsTo,
  WELL_SEPARATED,
} from './relations.ts';

export interface RelationOptions extends Nearness {
  /** Any node of the tree that the answers come from: the test tree, for a trial node. By default, the node's own. */
  among?: SpatialNode;
  /** Replaces the near test. It gets a candidate, and then the node asked about or one of its ancestors. */
  isNear?(candidate: SpatialNode, node: SpatialNode): boolean;
}

interface Query {
  compared: Comparison;
  cell: number;
  among: CellNode;
}

function query(node: SpatialNode, options: RelationOptions): Query {
  const [own, among] = [cellNode(node), cellNode(options.among ?? node)];
  const { isNear } = options;
  checkOptions(options);
  requireSameDimensions(among.cells.points, own.cells.points);
  const compared: Comparison = isNear
    ? { test: among.cells, trial: own.cells, isNear: (a, b) => isNear(among.at(a), own.at(b)) }
    : comparison(among.cells, own.cells, options);
  return { compared, cell: own.cell, among };
}

function neighbours({ compared, cell, among }: Query, relation: number): SpatialNode[] {
  return neighbourhood(compared, cell)
    .filter((other) => relationOf(compared, other, cell) === relation)
    .map((other) => among.at(other));
}

function valuesThatAre({ compared, cell }: Query, isNear: boolean): number[] {
  const found: number[] = [];
  for (const [other, relation] of relationsTo(compared, cell).entries()) {
    if (relation === 0 || (relation === NEAR) !== isNear) continue;
    for (const value of valuesUnder(compared.test, other)) found.push(value);
  }
  return found.sort((a, b) => a - b);
}

/** The nodes on the node's level that are near it. A node is near itself. */
export function nearNodes(node: SpatialNode, options: RelationOptions = {}): SpatialNode[] {
  return neighbours(query(node, options), NEAR);
}

/** The far nodes whose parent is near the node's parent, or all of them where either is a root. */
export function wellSeparatedNodes(node: SpatialNode, options: RelationOptions = {}): SpatialNode[] {
  return neighbours(query(node, options), WELL_SEPARATED);
}

/** The nodes on the node's level that are not near it, the well-separated ones included. */
export function farNodes(node: SpatialNode, options: RelationOptions = {}): SpatialNode[] {
  const { compared, cell, among } = query(node, options);
  return nodesOnLevel(among, node.level).filter((other) => !compared.isNear(cellNode(other).cell, cell));
}

/** The points of the near nodes, and of earlier leaves that are near one of the node's ancestors. They ascend. */
export function nearValues(node: SpatialNode, options: RelationOptions = {}): number[] {
  return valuesThatAre(query(node, options), true);
}

/** All the points that `nearValues` leaves out. They ascend. */
export function farValues(node: SpatialNode, options: RelationOptions = {}): number[] {
  return valuesThatAre(query(node, options), false);
}

/** One level of the whole tree that `node` belongs to, from left to right. */
export function nodesOnLevel(node: SpatialNode, level: number): SpatialNode[] {
  const own = cellNode(node);
  const { first, end } = cellsOnLevel(own.cells, level);
  return Array.from({ length: end - first }, (_, at) => own.at(first + at));
}

/** A row for each level of the whole tree that `node` belongs to. */
export function levelSummaries(node: SpatialNode): LevelSummary[] {
  return summariseLevels(cellNode(node).cells);
}

/** The leaf under `node` that holds the point with this index. */
export function findLeaf(node: SpatialNode, value: number): SpatialNode | undefined {
  const own = cellNode(node);
  const { cells } = own;
  for (const { first, end } of subtreeLevels(cells.flat, own.cell)) {
    for (let cell = first; cell < end; cell++) {
      if (childCount(cells.flat, cell) === 0 && valuesUnder(cells, cell).includes(value)) return own.at(cell);
    }
  }
  return undefined;
}
