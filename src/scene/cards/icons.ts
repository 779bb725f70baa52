import type { CardContent } from '../../tree/document/look.ts';
import type { Paint } from '../palette.ts';
import type { Shape } from '../shapes.ts';

export const ICON_ROOM = 18;

/** Relative path data in a box of 12 by 12, from its top left corner. */
const OUTLINES = {
  folder: 'm0 2.5q0-1 1-1h3l1.5 1.5h5.5q1 0 1 1v5.5q0 1-1 1h-10q-1 0-1-1z',
  file: 'm1.5 1.5q0-1 1-1h4.5l3.5 3.5v6.5q0 1-1 1h-7q-1 0-1-1zm5.5-1v3.5h3.5',
  reference: 'm4 1.5l-3 3 3 3m-3-3h6.5a3.2 3.2 0 0 1 0 6.4h-2',
};

export function drawIcon(icon: NonNullable<CardContent['icon']>, x: number, middle: number, paint: Paint): Shape {
  const d = `M${x} ${middle - 6}${OUTLINES[icon]}`;
  return icon === 'folder'
    ? { kind: 'path', d, fill: paint, opacity: 0.75 }
    : { kind: 'path', d, stroke: paint, strokeWidth: 1.1 };
}
