// A treemap's tiles, which d3 squarifies a family at a time, when that is first looked into.

import { type HierarchyRectangularNode, treemapSquarify } from 'd3-hierarchy';
import type { FlatTree } from '../../../tree/flat/flat.ts';
import type { Box, Size } from '../../geometry.ts';

/** The siblings at `first … end - 1` in order of weight, and the room that they fill. */
export interface Tile extends Box {
  first: number;
  end: number;
}

/** A longer list is tiled as so many runs, and each of those in its turn. */
const LONG_LIST = { members: 2048, runs: 32 };
const squarify = treemapSquarify.ratio(1.4);

export class Tiling {
  /** It holds the roots. */
  readonly whole: Tile;
  private readonly flat: FlatTree;
  private readonly weights: Float64Array;
  /** Each family that has been sorted, the heaviest first, in the place of its own slots. */
  private readonly order: Int32Array;
  /** By a family's first slot. */
  private readonly isSorted: Uint8Array;
  /** By place in the order: x, y, width and height, which are 0 until it has been tiled. */
  private readonly boxes: Float64Array;
  /** The parts of each long list and of each long run, by where it starts and ends. */
  private readonly runs = new Map<string, Tile[]>();

  constructor(flat: FlatTree, weights: Float64Array, { width, height }: Size) {
    this.flat = flat;
    this.weights = weights;
    this.order = new Int32Array(flat.size);
    this.isSorted = new Uint8Array(flat.size);
    this.boxes = new Float64Array(4 * flat.size);
    this.whole = { x: 0, y: 0, width, height, first: 0, end: flat.rootCount };
    this.sort(0, flat.rootCount);
  }

  slotAt(place: number): number {
    return this.order[place];
  }

  /** How many tiles `partsOf` gives. */
  partCount(tile: Tile): number {
    const { first, end } = this.membersOf(tile);
    return end - first > LONG_LIST.members ? LONG_LIST.runs : end - first;
  }

  /** The tiles of a run's members, or those of a lone slot's children. */
  partsOf(tile: Tile): Tile[] {
    const { boxes, runs } = this;
    const { first, end } = this.membersOf(tile);
    if (end - first > LONG_LIST.members) {
      const parts = runs.get(`${first} ${end}`) ?? this.tiled(tile);
      runs.set(`${first} ${end}`, parts);
      return parts;
    }
    if (boxes[4 * first + 2] === 0)
      for (const part of this.tiled(tile)) boxes.set([part.x, part.y, part.width, part.height], 4 * part.first);
    const parts: Tile[] = [];
    for (let place = first, at = 4 * first; place < end; place++, at += 4)
      parts.push({
        x: boxes[at],
        y: boxes[at + 1],
        width: boxes[at + 2],
        height: boxes[at + 3],
        first: place,
        end: place + 1,
      });
    return parts;
  }

  /** The slot's place in the order, once the parts of its parent have been asked for. */
  placeOf(slot: number): number {
    const parent = this.flat.parent[slot];
    return this.order.indexOf(slot, parent < 0 ? 0 : this.flat.firstChild[parent]);
  }

  private membersOf({ first, end }: Tile): { first: number; end: number } {
    if (end - first > 1) return { first, end };
    const slot = this.order[first];
    return { first: this.flat.firstChild[slot], end: this.flat.firstChild[slot + 1] };
  }

  private tiled(tile: Tile): Tile[] {
    const { order, weights } = this;
    const { first, end } = this.membersOf(tile);
    if (tile.end - tile.first === 1) this.sort(first, end);
    const step = Math.ceil((end - first) / this.partCount(tile));
    const children = [];
    let total = 0;
    for (let from = first; from < end; from += step) {
      const to = Math.min(end, from + step);
      let value = 0;
      for (let place = from; place < to; place++) value += weights[order[place]];
      children.push({ from, to, value, x0: 0, y0: 0, x1: 0, y1: 0 });
      total += value;
    }
    if (tile.end - tile.first === 1) total = Math.max(total, weights[order[tile.first]]);
    // A tiling reads nothing but the values and the children.
    const family = { value: total, children } as unknown as HierarchyRectangularNode<unknown>;
    squarify(family, tile.x, tile.y, tile.x + tile.width, tile.y + tile.height);
    return children.map(({ from, to, x0, y0, x1, y1 }) => ({
      x: x0,
      y: y0,
      width: x1 - x0,
      height: y1 - y0,
      first: from,
      end: to,
    }));
  }

  private sort(first: number, end: number): void {
    const { order, weights } = this;
    if (this.isSorted[first]) return;
    this.isSorted[first] = 1;
    let isInOrder = true;
    for (let slot = first; slot < end; slot++) {
      order[slot] = slot;
      if (slot > first && weights[slot] > weights[slot - 1]) isInOrder = false;
    }
    if (!isInOrder) order.subarray(first, end).sort((a, b) => weights[b] - weights[a] || a - b);
  }
}
