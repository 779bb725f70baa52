// Cells as objects that follow the tree protocol. Each is made when first asked for, and is the same object after.

import { childCount } from '../../tree/flat/flat.ts';
import { type Cells, cellName, centreOf, levelOf, valuesUnder } from './cells.ts';

/** A box or a ball. */
export interface SpatialNode {
  readonly shape: 'box' | 'ball';
  readonly level: number;
  readonly centre: readonly number[];
  /** A box's half-size, or a ball's radius. */
  readonly size: number;
  /** A box's sector, with x as the lowest bit, or a ball's place among its siblings. 0 for a root. */
  readonly sector: number;
  children(): SpatialNode[];
  parent(): SpatialNode | undefined;
  /** The sectors from the root, as in "0.3". */
  label(): string;
  /** The point indices that the node itself holds. Only leaves hold any. */
  value(): number[];
  /** The point indices of its leaves, from left to right. */
  values(): number[];
  /** Those of the box, or of the cube around the ball. x is the highest bit of a corner's number. */
  corners(): number[][];
  /** The boundary counts as inside. */
  contains(point: ArrayLike<number>): boolean;
}

/** How far, relative to the root, rounding may have moved a boundary. */
const ROUNDING = 8 * Number.EPSILON;

export class CellNode implements SpatialNode {
  readonly shape: 'box' | 'ball';
  readonly level: number;
  readonly centre: readonly number[];
  readonly size: number;
  readonly sector: number;
  readonly cells: Cells;
  readonly cell: number;
  private readonly made: Map<number, CellNode>;

  constructor(cells: Cells, cell = 0, made = new Map<number, CellNode>()) {
    this.shape = cells.shape;
    this.level = levelOf(cells, cell);
    this.centre = centreOf(cells, cell);
    this.size = cells.sizes[cell];
    this.sector = cells.branch[cell];
    this.cells = cells;
    this.cell = cell;
    this.made = made.set(cell, this);
  }

  /** Another node of the same tree. */
  at(cell: number): CellNode {
    return this.made.get(cell) ?? new CellNode(this.cells, cell, this.made);
  }

  children(): SpatialNode[] {
    const { flat } = this.cells;
    return Array.from({ length: childCount(flat, this.cell) }, (_, at) => this.at(flat.firstChild[this.cell] + at));
  }

  parent(): SpatialNode | undefined {
    return this.cell === 0 ? undefined : this.at(this.cells.flat.parent[this.cell]);
  }

  label(): string {
    return cellName(this.cells, this.cell);
  }

  value(): number[] {
    return childCount(this.cells.flat, this.cell) === 0 ? this.values() : [];
  }

  values(): number[] {
    return [...valuesUnder(this.cells, this.cell)];
  }

  corners(): number[][] {
    const { centre, size } = this;
    return Array.from({ length: 1 << centre.length }, (_, corner) =>
      centre.map((middle, axis) => middle + ((corner >> (centre.length - 1 - axis)) & 1 ? size : -size)),
    );
  }

  contains(point: ArrayLike<number>): boolean {
    const root = this.at(0);
    const gaps = this.centre.map((middle, axis) => Math.abs(point[axis] - middle));
    const slack = ROUNDING * (root.size + Math.max(...root.centre.map(Math.abs)));
    const distance = this.shape === 'box' ? Math.max(...gaps) : Math.hypot(...gaps);
    return point.length === gaps.length && distance <= this.size + slack;
  }
}

export function cellNode(node: SpatialNode): CellNode {
  if (node instanceof CellNode) return node;
  throw new TypeError('Expected a node of boxTree, boxTreePair or ballTree.');
}
