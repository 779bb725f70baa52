import { levelCount, lowerBound } from '../../../tree/flat/flat.ts';
import type { Camera } from '../../camera.ts';
import type { Box } from '../../geometry.ts';
import type { Placement } from './placement.ts';

/** One axis of the screen, and the stretch of it that the scene covers. */
class Axis {
  readonly scale: number;
  readonly from: number;
  readonly to: number;
  private readonly offset: number;

  constructor(scale: number, offset: number, from: number, length: number) {
    this.scale = scale;
    this.offset = offset;
    this.from = from;
    this.to = from + length;
  }

  toScreen(position: number): number {
    return position * this.scale + this.offset;
  }

  toTree(pixel: number): number {
    return (pixel - this.offset) / this.scale;
  }
}

export interface Range {
  first: number;
  end: number;
}

/** A placement as a camera sees it. Levels and their slots are sorted, so binary search finds what is in view. */
export class Projection {
  readonly placement: Placement;
  readonly camera: Camera;
  readonly frame: Box;
  readonly breadth: Axis;
  readonly depth: Axis;

  constructor(placement: Placement, camera: Camera, frame: Box) {
    const x = new Axis(camera.scaleX, camera.x, frame.x, frame.width);
    const y = new Axis(camera.scaleY, camera.y, frame.y, frame.height);
    this.placement = placement;
    this.camera = camera;
    this.frame = frame;
    this.breadth = placement.direction === 'down' ? x : y;
    this.depth = placement.direction === 'down' ? y : x;
  }

  /** The levels in the frame and one more on each side, whose edges and badges may reach into it. */
  levels(): Range {
    const { levelFrom, levelTo, shown } = this.placement;
    return {
      first: Math.max(0, lowerBound(levelTo, this.depth.toTree(this.depth.from)) - 1),
      end: Math.min(levelCount(shown.flat), lowerBound(levelFrom, this.depth.toTree(this.depth.to)) + 1),
    };
  }

  /** The slots of a level whose centres are within `slack` of the frame. */
  slots(level: number, slack: number): Range {
    const { centre, shown } = this.placement;
    const { levelStart } = shown.flat;
    const levelEnd = levelStart[level + 1];
    const first = lowerBound(centre, this.breadth.toTree(this.breadth.from) - slack, levelStart[level], levelEnd);
    return { first, end: lowerBound(centre, this.breadth.toTree(this.breadth.to) + slack, first, levelEnd) };
  }

  /** The same with the nearest slot beyond each end, whose edge may cross the frame. */
  slotsWithEdges(level: number, slack: number): Range {
    const { levelStart } = this.placement.shown.flat;
    const { first, end } = this.slots(level, slack);
    return { first: Math.max(levelStart[level], first - 1), end: Math.min(levelStart[level + 1], end + 1) };
  }

  /** The slot's centre in breadth, on the screen. */
  centreAt(slot: number): number {
    return this.breadth.toScreen(this.placement.centre[slot]);
  }

  /** The first slot after `slot`, and before `end`, whose centre lies at `pixel` or beyond; or else `end`. */
  slotFrom(pixel: number, slot: number, end: number): number {
    const { centre } = this.placement;
    const target = this.breadth.toTree(pixel);
    // The answer is mostly near, so strides that double beat a search of the whole level.
    let stride = 1;
    while (slot + stride < end && centre[slot + stride] < target) stride *= 2;
    return lowerBound(centre, target, slot + (stride >> 1) + 1, Math.min(slot + stride, end));
  }
}
