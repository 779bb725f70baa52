// The trees that are drawn, as pairs of a test cell and a trial cell.

import { countText } from '../../decision/numbers.ts';
import { InputError } from '../../errors/input-error.ts';
import { type FlatTree, flatFromParents, levelCount } from '../../tree/flat/flat.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import { type Cells, cellsOnLevel } from './cells.ts';

export interface Pairs {
  readonly flat: FlatTree;
  /** For each tree, test first: each node's cell in it, or -1. */
  readonly cellOf: readonly Int32Array[];
}

const MOST_BLOCKS = 2_000_000;

/** One tree, or two as a forest. */
export function sideBySide([test, trial]: readonly Cells[]): Pairs {
  const { size, parent } = test.flat;
  if (!trial) return { flat: test.flat, cellOf: [parent.map((_, cell) => cell)] };
  const parents = new Int32Array(size + trial.flat.size);
  parents.set(parent);
  parents.set(
    trial.flat.parent.map((above) => (above < 0 ? above : above + size)),
    size,
  );
  const { flat, source } = renumberBreadthFirst(parents);
  const cellOf = [source.map((item) => (item < size ? item : -1)), source.map((item) => Math.max(item - size, -1))];
  return { flat, cellOf };
}

/** The block tree. Every two cells on one level make a block, so its size is known before it is built. */
export function blocks([test, trial]: readonly Cells[]): Pairs {
  let size = 0;
  for (let level = test.rootLevel; level < test.rootLevel + levelCount(test.flat); level++) {
    const [rows, columns] = [cellsOnLevel(test, level), cellsOnLevel(trial, level)];
    size += (rows.end - rows.first) * (columns.end - columns.first);
  }
  if (size > MOST_BLOCKS) {
    throw new InputError(
      `The block tree would have ${countText(size)} nodes, and the most is ${countText(MOST_BLOCKS)}.`,
      `Raise ${test.shape === 'box' ? 'minHalfSize or ' : ''}minValues, or see the two trees alone with pair=trees.`,
    );
  }
  const [parent, tests, trials] = [0, 1, 2].map(() => new Int32Array(size));
  parent[0] = -1;
  const [testChildren, trialChildren] = [test.flat.firstChild, trial.flat.firstChild];
  for (let block = 0, next = 1; block < size; block++) {
    for (let column = trialChildren[trials[block]]; column < trialChildren[trials[block] + 1]; column++) {
      for (let row = testChildren[tests[block]]; row < testChildren[tests[block] + 1]; row++, next++) {
        parent[next] = block;
        tests[next] = row;
        trials[next] = column;
      }
    }
  }
  return { flat: flatFromParents(parent), cellOf: [tests, trials] };
}
