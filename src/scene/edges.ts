import { clamp, type Direction } from './geometry.ts';
import { Pen } from './pen.ts';
import { cardLength } from './placement.ts';
import type { Projection } from './projection.ts';
import type { Shape } from './shapes.ts';

/**
 * An edge, in screen pixels of breadth and depth. It runs straight to the end of the parent's level, bends in the gap,
 * and runs straight again through the lane of chips. So it crosses no card, and no chip but its own.
 */
export interface SceneEdge {
  /** The node that it leads into, and that node's parent. */
  node: number;
  parent: number;
  fromBreadth: number;
  toBreadth: number;
  fromDepth: number;
  bendFrom: number;
  bendTo: number;
  toDepth: number;
  /** Drawn with right angles, as part of a bar that all its siblings share. */
  isSquare: boolean;
  width: number;
  isLit: boolean;
  opacity?: number;
}

/** Curves that reach further than this lie almost flat and run together, so such a family gets a shared bar. */
const MOST_CURVE_REACH = 900;
const WIDTH = { plain: 1.25, lit: 2.5, heaviest: 13 };
const BRANCH_WEIGHT = 0.45;
const CORNER = 12;

export function edgesInView(projection: Projection, trail: Int32Array | undefined): SceneEdge[] {
  const { placement, breadth, depth } = projection;
  const { shown, centre, levelFrom, levelTo, chipLane } = placement;
  const { document, descendants } = placement.subject;
  // Where edges carry no data of their own, a branch is as thick as a real one: by what grows on it.
  const weightOf = (node: number): number =>
    document.look?.edge
      ? (document.look.edge(node).weight ?? 0)
      : BRANCH_WEIGHT * Math.sqrt(descendants[node] / document.flat.size);
  const edges: SceneEdge[] = [];
  const levels = projection.levels();
  for (let level = levels.first + 1; level < levels.end; level++) {
    const { first, end } = projection.slotsWithEdges(level, MOST_CURVE_REACH);
    for (let slot = first; slot < end; slot++) {
      const parent = shown.flat.parent[slot];
      const [from, to] = [projection.centreAt(parent), projection.centreAt(slot)];
      if (Math.max(from, to) < breadth.from || Math.min(from, to) > breadth.to) continue;
      const isSquare = centre[parent] - centre[shown.flat.firstChild[parent]] > MOST_CURVE_REACH;
      // SVG loses precision millions of pixels out, and a bar looks the same cut short.
      const near = (pixel: number): number => (isSquare ? clamp(pixel, breadth.from - 100, breadth.to + 100) : pixel);
      const weight = weightOf(shown.nodeAt(slot));
      const lit = trail?.[level] === slot;
      edges.push({
        node: shown.nodeAt(slot),
        parent: shown.nodeAt(parent),
        fromBreadth: near(from),
        toBreadth: near(to),
        fromDepth: depth.toScreen(levelFrom[level - 1] + cardLength(placement, parent)),
        bendFrom: depth.toScreen(levelTo[level - 1]),
        bendTo: depth.toScreen(levelFrom[level] - chipLane[level]),
        toDepth: depth.toScreen(levelFrom[level]),
        isSquare,
        width: Math.max(lit ? WIDTH.lit : WIDTH.plain, Math.round(2 * weight * WIDTH.heaviest) / 2) * depth.scale,
        isLit: lit,
      });
    }
  }
  return edges;
}

function trace(pen: Pen, { fromBreadth: from, toBreadth: to, ...edge }: SceneEdge): void {
  const middle = (edge.bendFrom + edge.bendTo) / 2;
  pen.draw('M', from, edge.fromDepth);
  if (edge.isSquare) {
    const radius = Math.min(CORNER, Math.abs(to - from) / 2, Math.abs(middle - edge.bendFrom));
    const turn = Math.sign(to - from) * radius;
    pen.draw('L', from, middle - radius).draw('Q', from, middle, from + turn, middle);
    pen.draw('L', to - turn, middle).draw('Q', to, middle, to, middle + radius);
  } else {
    pen.draw('L', from, edge.bendFrom).draw('C', from, middle, to, middle, to, edge.bendTo);
  }
  pen.draw('L', to, edge.toDepth);
}

/** Joins edges that look alike into one path each, with the lit ones on top. */
export function edgeShapes(edges: SceneEdge[], direction: Direction): Shape[] {
  const groups = new Map<string, { like: SceneEdge; pen: Pen }>();
  for (const edge of edges.toSorted((a, b) => Number(a.isLit) - Number(b.isLit))) {
    const style = `${edge.isLit} ${edge.width} ${edge.opacity}`;
    const group = groups.get(style) ?? { like: edge, pen: new Pen(direction) };
    groups.set(style, group);
    trace(group.pen, edge);
  }
  return Array.from(groups.values(), ({ like, pen }) => ({
    kind: 'path',
    d: pen.d,
    stroke: like.isLit ? 'accent' : 'edge',
    strokeWidth: Math.round(like.width * 100) / 100,
    opacity: like.opacity,
  }));
}
