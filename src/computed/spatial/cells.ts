// What box trees and ball trees share. A cell is a node of either, known by its breadth-first number.

import { countText } from '../../decision/numbers.ts';
import { InputError } from '../../errors/input-error.ts';
import { depthOf, type FlatTree, flatFromParents, levelCount, lineage } from '../../tree/flat/flat.ts';
import { tell } from '../../tree/progress.ts';
import type { PointSet } from './points.ts';

export interface Subdivision {
  readonly flat: FlatTree;
  /** The point indices, leaf after leaf. Those under `cell` run from `start[cell]` up to `end[cell]`. */
  readonly order: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** A box's sector, or a ball's place among its siblings. */
  readonly branch: Int32Array;
}

export interface Cells extends Subdivision {
  readonly shape: 'box' | 'ball';
  readonly points: PointSet;
  readonly rootLevel: number;
  readonly centres: Float64Array;
  /** Half-sizes or radii. */
  readonly sizes: Float64Array;
  /** For boxes: each centre from the root's, in root half-sizes. Unlike the centres, these are never rounded. */
  readonly offsets?: Float64Array;
}

export interface LevelSummary {
  level: number;
  nodes: number;
  /** The half-size of the level's boxes, or the mean radius of its balls. */
  size: number;
  meanPoints: number;
  meanChildren: number;
}

/**
 * Asked about each cell in turn, with its values in ascending order. To split it, it writes each value's branch into
 * `branches` and returns how many branches there can be. For a leaf it returns 0.
 */
export type Splitter = (values: Int32Array, branches: Int32Array, parent: number, branch: number) => number;

const MOST_CELLS = 5_000_000;

/** About what it takes to split so many points all the way down. */
const workFor = (count: number): number => count * Math.log2(count + 1);

export function subdivide(count: number, split: Splitter): Subdivision {
  const order = new Int32Array(count).map((_, index) => index);
  const [branches, sorted] = [new Int32Array(count), new Int32Array(count)];
  const [parent, branch, start, end] = [[-1], [0], [0], [count]];
  let workLeft = workFor(count);
  for (let cell = 0; cell < parent.length; cell++) {
    const values = order.subarray(start[cell], end[cell]);
    tell({ doing: 'Dividing', share: 1 - workLeft / workFor(count) });
    workLeft -= workFor(values.length);
    const branchCount = split(values, branches, parent[cell], branch[cell]);
    if (branchCount === 0) continue;

    // A counting sort. It is stable, so each child's values ascend too.
    const next = new Array<number>(branchCount).fill(0);
    for (let at = 0; at < values.length; at++) next[branches[at]]++;
    for (let each = 0, from = 0; each < branchCount; each++) {
      const held = next[each];
      next[each] = from;
      if (held === 0) continue;
      workLeft += workFor(held);
      parent.push(cell);
      branch.push(each);
      start.push(start[cell] + from);
      from += held;
      end.push(start[cell] + from);
    }
    for (let at = 0; at < values.length; at++) sorted[next[branches[at]]++] = values[at];
    values.set(sorted.subarray(0, values.length));
    if (parent.length > MOST_CELLS) {
      throw new InputError(`The tree would have over ${countText(MOST_CELLS)} nodes.`, 'Raise minValues.');
    }
  }
  return {
    flat: flatFromParents(new Int32Array(parent)),
    order,
    start: new Int32Array(start),
    end: new Int32Array(end),
    branch: new Int32Array(branch),
  };
}

export function levelOf({ flat, rootLevel }: Cells, cell: number): number {
  return rootLevel + depthOf(flat, cell);
}

/** The run of cells on a level, which is empty outside the tree. */
export function cellsOnLevel({ flat, rootLevel }: Cells, level: number): { first: number; end: number } {
  const [first, end] = [flat.levelStart[level - rootLevel], flat.levelStart[level - rootLevel + 1]];
  return first < end ? { first, end } : { first: 0, end: 0 };
}

export function centreOf({ centres, points: { dimensions } }: Cells, cell: number): number[] {
  return [...centres.subarray(cell * dimensions, (cell + 1) * dimensions)];
}

export function valuesUnder({ order, start, end }: Cells, cell: number): Int32Array {
  return order.subarray(start[cell], end[cell]);
}

/** The branches from the root, as in "0.3". */
export function cellName({ flat, branch }: Cells, cell: number): string {
  return cell === 0 ? 'root' : Array.from(lineage(flat, cell).subarray(1), (step) => branch[step]).join('.');
}

export function summariseLevels(cells: Cells): LevelSummary[] {
  const { flat, sizes, rootLevel } = cells;
  return Array.from({ length: levelCount(flat) }, (_, depth) => {
    const { first, end } = cellsOnLevel(cells, rootLevel + depth);
    const nodes = end - first;
    let [size, points] = [0, 0];
    for (let cell = first; cell < end; cell++) {
      size += sizes[cell];
      points += cells.end[cell] - cells.start[cell];
    }
    return {
      level: rootLevel + depth,
      nodes,
      size: cells.shape === 'box' ? sizes[first] : size / nodes,
      meanPoints: points / nodes,
      meanChildren: (flat.firstChild[end] - flat.firstChild[first]) / nodes,
    };
  });
}
