import type { Legend } from '../tree/document/look.ts';
import type { Size } from './geometry.ts';
import { drawLegend } from './legend.ts';
import type { Page } from './page.ts';
import { paletteFor, type Theme } from './palette.ts';
import type { Scene } from './scene.ts';
import { type Drawing, write } from './shapes.ts';
import { type Sheet, sceneGroups } from './sheet.ts';
import { displayable, FONTS } from './text/measure.ts';
import { wrapText } from './text/wrap.ts';

const TITLE_LINE = 17;
const MOST_TITLE_LINES = 4;
const GAP = 10;
export const POINTS_PER_PIXEL = 72 / 96;
const NOTHING: Drawing = { width: 0, height: 0, shapes: [] };

function drawTitle(title: string, width: number): Drawing {
  const lines = wrapText(displayable(title), 'strong', width, MOST_TITLE_LINES);
  const shapes = lines.map((line, index) => write(line, 0, (index + 0.5) * TITLE_LINE, 'strong', 'text'));
  return { width, height: lines.length * TITLE_LINE, shapes };
}

/** A page with a title at its head and a legend at its foot, and room for a tree between them. */
export class Figure {
  readonly room: Size;
  readonly page: Page;
  private readonly title: string | undefined;
  private readonly head: Drawing;
  private readonly key: Drawing;
  private readonly keyScale: number;
  private readonly headHeight: number;
  private readonly footHeight: number;

  constructor(page: Page, title: string | undefined, legend: Legend | undefined) {
    const { margin, scales } = page;
    const width = page.width - 2 * margin;
    this.page = page;
    this.title = title;
    this.head = title ? drawTitle(title, width / scales.title) : NOTHING;
    this.key = legend ? drawLegend(legend, width / scales.legend) : NOTHING;
    this.keyScale = Math.min(scales.legend, width / this.key.width);
    this.headHeight = this.head.height && (this.head.height + GAP / 2) * scales.title;
    this.footHeight = this.key.height && this.key.height * this.keyScale + GAP;
    this.room = { width, height: Math.max(GAP, page.height - 2 * margin - this.headHeight - this.footHeight) };
  }

  /** The scale at which a picture of this size fills the room. */
  scaleFor({ width, height }: Size): number {
    return Math.min(this.room.width / width, this.room.height / height, this.page.scales.tree);
  }

  /** In points. */
  smallestType(scene: Scene): number {
    let least = Number.POSITIVE_INFINITY;
    for (const { at, shapes } of sceneGroups(scene))
      for (const shape of shapes)
        if (shape.kind === 'text') least = Math.min(least, FONTS[shape.font].size * (at?.scale ?? 1));
    return least * this.scaleFor(scene.frame) * POINTS_PER_PIXEL;
  }

  sheet(scene: Scene, theme: Theme): Sheet {
    const { page, room } = this;
    const { margin, width, isPrinted } = page;
    const scale = this.scaleFor(scene.frame);
    const [treeWidth, treeHeight] = [scene.frame.width * scale, scene.frame.height * scale];
    const top = margin + this.headHeight;
    const roomHeight = page.isCropped ? treeHeight : room.height;
    const height = page.isCropped ? Math.ceil(top + roomHeight + this.footHeight + margin) : page.height;
    const palette = paletteFor(theme);
    return {
      width,
      height,
      isPrinted,
      title: this.title,
      // The screen's off-white would show as a box on paper.
      palette: theme === 'light' ? { ...palette, canvas: '#ffffff', veil: '#ffffffe0' } : palette,
      layers: [
        { at: { x: margin, y: margin, scale: page.scales.title }, groups: [this.head] },
        {
          at: { x: (width - treeWidth) / 2, y: top + (roomHeight - treeHeight) / 2, scale },
          groups: sceneGroups(scene),
        },
        { at: { x: margin, y: top + roomHeight + GAP, scale: this.keyScale }, groups: [this.key] },
      ],
    };
  }
}
