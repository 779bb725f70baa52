// The plot is a canvas, in device pixels: SVG cannot move a hundred thousand points at the pace of a drag.

import { dataPaint, type Palette } from '../../../scene/palette.ts';
import type { Shown } from './controller.ts';
import { paintAxes } from './paint-axes.ts';
import { type Ink, paintCell } from './paint-cell.ts';
import { paintPoints, type Run } from './paint-points.ts';
import { cellsOn, type Patch, type Projection } from './projection.ts';

export interface Easel {
  context: CanvasRenderingContext2D;
  projection: Projection;
  palette: Palette;
  /** Device pixels to a CSS pixel. */
  ratio: number;
}

/** Of the test set and the trial set. */
export const SET_HUES = [5, 3];

/** How many outlines fit in a frame, and can be told apart. Wire cubes and spheres are many lines each. */
const MOST_OUTLINES = { flat: 6000, round: 2500, wire: 1000 };
/** The code of the first relation. */
const NEAR = 1;
/** By relation: how strongly a cell is outlined and filled. */
const STRENGTHS = [1, 0.8, 0.4];

/** Tells whether every cell that was asked for is outlined. */
export function paintPlot(easel: Easel, { selection, level }: Shown): boolean {
  const { context, projection, palette } = easel;
  const { trees, dimensions, relations, choices } = projection.plot;
  const most = MOST_OUTLINES[dimensions === 3 ? 'wire' : choices.shape === 'ball' ? 'round' : 'flat'];
  const setColour = (side: number): string => palette[trees.length > 1 ? dataPaint({ hue: SET_HUES[side] }) : 'scale8'];
  const relationColour = (code: number): string => palette[dataPaint(relations[code - 1])];
  const inView = (
    side: number,
    each: number,
    limit: number,
    wanted?: (cell: number) => boolean,
  ): Patch[] | undefined => {
    const patches: Patch[] = [];
    const { first, end } = cellsOn(trees[side], each);
    for (let cell = first; cell < end; cell++) {
      if (wanted?.(cell) === false) continue;
      const patch = projection.patch(trees[side], cell, each);
      if (projection.isInView(patch) && patches.push(patch) > limit) return undefined;
    }
    return patches;
  };
  let isWhole = true;
  const outline = (patches: Patch[] | undefined, ink: Ink): void => {
    if (!patches) isWhole = false;
    for (const patch of patches ?? []) paintCell(easel, patch, ink);
  };

  context.globalAlpha = 1;
  context.fillStyle = palette.canvas;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);

  for (const [side, { levels, rootLevel }] of trees.entries()) {
    const colour = trees.length > 1 && !selection ? setColour(side) : palette.muted;
    const faint = { colour, line: 0.16, fill: 0 };
    if (level !== undefined || (selection && dimensions === 3)) {
      if (level !== rootLevel) outline(inView(side, rootLevel, 1), faint);
      if (level !== undefined && selection?.among !== side) {
        outline(inView(side, level, most), selection ? faint : { colour: setColour(side), line: 0.7, fill: 0.1 });
      }
      continue;
    }
    // Fills add up, so a place is the darker the deeper it is divided.
    const ink = selection ? faint : { colour, wash: trees.length > 1 ? colour : palette.hue0, line: 0.28, fill: 0.045 };
    let room = most / trees.length;
    for (const summary of levels) {
      const patches = inView(side, summary.level, room);
      outline(patches, ink);
      if (!patches) break;
      room -= patches.length;
    }
  }

  const runs: Run[] = trees.map((tree, side) => ({
    tree,
    cell: 0,
    colour: selection ? palette.twig : setColour(side),
  }));
  if (selection) {
    const { among, relations: codes } = selection;
    // Leaves on earlier levels have no relation of their own, but their points may be near.
    for (let each = trees[among].rootLevel; each < selection.level; each++) {
      const patches = inView(among, each, most, (cell) => codes[cell] === NEAR);
      outline(patches, { colour: relationColour(NEAR), line: 0.3, fill: 0.07 });
    }
    for (let code = relations.length; code > 0; code--) {
      const strength = STRENGTHS[code - 1];
      const patches = inView(
        among,
        selection.level,
        most,
        (cell) => codes[cell] === code && cell !== selection.cells[among],
      );
      outline(patches, { colour: relationColour(code), line: strength, fill: strength * 0.22 });
    }
    runs.splice(among, 1);
    for (let cell = 0; cell < codes.length; cell++) {
      if (codes[cell] > 0) runs.push({ tree: trees[among], cell, colour: relationColour(codes[cell]) });
    }
  }
  const chosen = trees.flatMap((tree, side) => {
    const cell = selection?.cells[side] ?? -1;
    return cell < 0 ? [] : [{ tree, cell, colour: palette.accent }];
  });
  paintPoints(easel, [...runs, ...chosen]);
  for (const { tree, cell, colour } of chosen) {
    paintCell(easel, projection.patch(tree, cell, selection?.level ?? 0), { colour, line: 1, fill: 0.14, width: 2 });
  }
  paintAxes(easel);
  return isWhole;
}
