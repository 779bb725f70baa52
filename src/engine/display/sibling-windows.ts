import type { Folding, SiblingWindow } from '../../layout/unfolded.ts';
import { childCount, type FlatTree, lineage, siblingPosition } from '../../tree/flat/flat.ts';

const LONG_LIST = 1000;
/** Few enough that the count of the rest is on the screen too. */
const FIRST_STEP = 20;
const LEAST_STEP = 100;

/** Which part of each long list of siblings is on show. The rest folds behind a count, and opens in growing steps. */
export class SiblingWindows {
  /** By parent; -1 for the roots. */
  readonly opened = new Map<number, SiblingWindow>();
  isOn = false;

  copy(): SiblingWindows {
    return Object.assign(new SiblingWindows(), { isOn: this.isOn, opened: new Map(this.opened) });
  }

  reset(isOn: boolean): void {
    this.opened.clear();
    this.isOn = isOn;
  }

  /** Each window keeps its parent, and its place among the children as far as there are any. */
  renumber(before: FlatTree, after: FlatTree, numbers: Int32Array): void {
    const windows = [...this.opened];
    this.opened.clear();
    for (const [was, { from, count }] of windows) {
      const parent = was < 0 ? -1 : numbers[was];
      if (was >= 0 && parent < 0) continue;
      const [first, end] = parent < 0 ? [0, after.rootCount] : after.firstChild.subarray(parent, parent + 2);
      const index = from - (was < 0 ? 0 : before.firstChild[was]);
      if (end > first) this.opened.set(parent, { from: first + index < end ? first + index : first, count });
    }
  }

  lookup(): Folding['windowOf'] {
    if (!this.isOn) return undefined;
    return (parent, { first, end }) => {
      if (end - first <= LONG_LIST && !this.opened.has(parent)) return undefined;
      const { from = first, count = FIRST_STEP } = this.opened.get(parent) ?? {};
      return { from, count };
    };
  }

  /** At least doubles the window towards `rest`, which is the node next to it on one side. */
  widen(flat: FlatTree, rest: number): void {
    const first = rest - siblingPosition(flat, rest).index;
    const { from = first, count = FIRST_STEP } = this.opened.get(flat.parent[rest]) ?? {};
    const step = Math.max(LEAST_STEP, count);
    this.opened.set(flat.parent[rest], {
      from: rest < from ? Math.max(first, from - step) : from,
      count: count + step,
    });
  }

  /** Lists at or below `top` that were cut only to fit the screen are whole again. */
  showShortLists(flat: FlatTree, top: number): void {
    for (const parent of this.opened.keys())
      if (parent >= 0 && childCount(flat, parent) <= LONG_LIST && lineage(flat, parent).includes(top))
        this.opened.delete(parent);
  }

  /** Moves the windows, where need be, so that each of these nodes is in its own. */
  include(flat: FlatTree, nodes: Int32Array): void {
    for (const node of nodes) {
      const { index, count: siblings } = siblingPosition(flat, node);
      const { from = node - index, count = FIRST_STEP } = this.opened.get(flat.parent[node]) ?? {};
      const isWhole = siblings <= LONG_LIST && !this.opened.has(flat.parent[node]);
      if (isWhole || (node >= from && node < from + count)) continue;
      // A node just past the window is reached by stepping, and the window grows. Any other, by a jump.
      if (node === from + count || node === from - 1) this.widen(flat, node);
      else this.opened.set(flat.parent[node], { from: node - Math.min(index, FIRST_STEP / 2), count: FIRST_STEP });
    }
  }
}
