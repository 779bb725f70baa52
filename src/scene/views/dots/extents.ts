import type { FlatTree } from '../../../tree/flat/flat.ts';
import { inSteps, type Job } from '../../../tree/job.ts';
import type { Box } from '../../geometry.ts';

/** Where a dendrogram's slots lie, from 0 to 1 each way. */
export interface Places {
  flat: FlatTree;
  rows: Float64Array;
  shares: Float64Array;
  /** Each slot draws all of its way from its parent. Otherwise a parent draws the bar that its children share. */
  hasWholeEdges: boolean;
}

/** Shorter runs than 2 to this power are measured when asked for. */
const LEAST_POWER = 4;
const [LEFT, TOP, RIGHT, BOTTOM, SIDES] = [0, 1, 2, 3, 4];

/** The box around the lines of any run of `order` that repeated `halves` can give, without a pass over that run. */
export class Extents {
  readonly order: Int32Array;
  private readonly places: Places;
  /** The sides of the runs of each length in turn. */
  private readonly tiers: Float64Array[] = [];
  private readonly scratch = new Float64Array(SIDES);

  constructor(places: Places, order: Int32Array) {
    this.places = places;
    this.order = order;
  }

  *measure(): Job<void> {
    const { order, tiers } = this;
    const step = 1 << LEAST_POWER;
    const finest = new Float64Array(SIDES * Math.ceil(order.length / step));
    yield* inSteps(order.length, (from, to) => {
      for (let first = from; first < to; first += step)
        this.enclose(first, Math.min(to, first + step), finest, SIDES * (first >> LEAST_POWER));
    });
    tiers.push(finest);
    while (tiers[tiers.length - 1].length > SIDES) tiers.push(inPairs(tiers[tiers.length - 1]));
  }

  of(first: number, end: number): Box {
    const power = 32 - Math.clz32(end - first - 1);
    const isShort = power < LEAST_POWER;
    const sides = isShort ? this.scratch : this.tiers[power - LEAST_POWER];
    const at = isShort ? 0 : SIDES * (first >> power);
    if (isShort) this.enclose(first, end, sides, at);
    const [x, y] = [sides[at + LEFT], sides[at + TOP]];
    return { x, y, width: sides[at + RIGHT] - x, height: sides[at + BOTTOM] - y };
  }

  private enclose(first: number, end: number, sides: Float64Array, at: number): void {
    const { order } = this;
    const { flat, rows, shares, hasWholeEdges } = this.places;
    const { parent, firstChild } = flat;
    let left = 1;
    let top = 1;
    let right = 0;
    let bottom = 0;
    for (let place = first; place < end; place++) {
      const slot = order[place];
      const above = parent[slot] < 0 ? slot : parent[slot];
      const hasBar = !hasWholeEdges && firstChild[slot] < firstChild[slot + 1];
      const one = rows[hasBar ? firstChild[slot] : slot];
      const other = rows[hasBar ? firstChild[slot + 1] - 1 : hasWholeEdges ? above : slot];
      left = Math.min(left, shares[slot], shares[above]);
      right = Math.max(right, shares[slot], shares[above]);
      top = Math.min(top, one, other);
      bottom = Math.max(bottom, one, other);
    }
    sides[at + LEFT] = left;
    sides[at + TOP] = top;
    sides[at + RIGHT] = right;
    sides[at + BOTTOM] = bottom;
  }
}

function inPairs(finer: Float64Array): Float64Array {
  const sides = new Float64Array(SIDES * Math.ceil(finer.length / SIDES / 2));
  for (let at = 0; at < sides.length; at++) {
    const side = at % SIDES;
    const one = finer[2 * at - side];
    const other = 2 * at - side + SIDES < finer.length ? finer[2 * at - side + SIDES] : one;
    sides[at] = side < RIGHT ? Math.min(one, other) : Math.max(one, other);
  }
  return sides;
}
