import { checkCount, EXPORT_A_PART, type Limit } from '../../errors/limits.ts';
import { isDue, tell } from '../progress.ts';
import { doubled } from './doubled.ts';
import { type FlatTree, flatFromParents } from './flat.ts';

export interface BuiltTree {
  flat: FlatTree;
  /** For each node, the number that was given to `add`. */
  source: Int32Array;
}

/** With its size, its fold and its place, once all is unfolded. */
const NODES: Limit = { most: Number.POSITIVE_INFINITY, of: 'nodes', bytesEach: 64, remedy: EXPORT_A_PART };

/** Takes nodes in pre-order, as readers meet them, and renumbers them breadth first. */
export class FlatBuilder {
  private depths: Int32Array;
  private sources: Int32Array;
  private count = 0;
  private deepest = -1;

  /** A close `expectedSize` spares the copies made while growing. */
  constructor(expectedSize = 1024) {
    this.depths = new Int32Array(Math.max(expectedSize, 1));
    this.sources = new Int32Array(this.depths.length);
  }

  get size(): number {
    return this.count;
  }

  /**
   * Adds a root (depth 0), or a child of the latest node at `depth - 1`.
   * `source` is how the reader will find the node's content again: an offset, a row, an index.
   */
  add(depth: number, source: number): void {
    if (this.count === this.depths.length) {
      this.depths = doubled(this.depths);
      this.sources = doubled(this.sources);
    }
    if (isDue(this.count)) {
      checkCount(this.count, NODES);
      tell({ count: this.count, of: 'nodes' });
    }
    if (depth > this.deepest) this.deepest = depth;
    this.depths[this.count] = depth;
    this.sources[this.count++] = source;
  }

  /** Gives the latest node another `source`. */
  amend(source: number): void {
    this.sources[this.count - 1] = source;
  }

  /** A counting sort by depth. It is stable, and pre-order within one level is breadth-first order. */
  finish(): BuiltTree {
    const { depths, sources, count } = this;
    const nextAtDepth = new Int32Array(this.deepest + 2);
    for (let i = 0; i < count; i++) nextAtDepth[depths[i] + 1]++;
    for (let depth = 1; depth < nextAtDepth.length; depth++) nextAtDepth[depth] += nextAtDepth[depth - 1];

    const parent = new Int32Array(count);
    const source = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      const depth = depths[i];
      const node = nextAtDepth[depth]++;
      parent[node] = depth === 0 ? -1 : nextAtDepth[depth - 1] - 1;
      source[node] = sources[i];
    }
    return { flat: flatFromParents(parent), source };
  }
}
