import { buffer } from 'node:stream/consumers';
import {
  type Group,
  type Palette,
  type Placement,
  POINTS_PER_PIXEL,
  type Shape,
  type Sheet,
  svgElement,
} from '../engine/headless.ts';
import { PdfFonts } from './pdf-fonts.ts';

/** Readers refuse a page of more than 200 inches. */
const LONGEST_SIDE = 14_400;

/** Without `features`, PDFKit sets word by word, which turns the order of Hebrew and Arabic words around. */
const ONE_LINE: PDFKit.Mixins.TextOptions = { lineBreak: false, baseline: 'alphabetic', features: [] };

/** `#rrggbb` or `#rrggbbaa`, as a colour and its opacity. */
function ink(colour: string, opacity = 1): [string, number] {
  return [colour.slice(0, 7), (opacity * Number.parseInt(colour.slice(7) || 'ff', 16)) / 255];
}

class Painter {
  private readonly pdf: PDFKit.PDFDocument;
  private readonly palette: Palette;
  private readonly fonts: PdfFonts;

  constructor(pdf: PDFKit.PDFDocument, palette: Palette, fonts: PdfFonts) {
    this.pdf = pdf;
    this.palette = palette;
    this.fonts = fonts;
  }

  placed(at: Placement | undefined, paint: () => void): void {
    this.pdf.save();
    if (at) this.pdf.translate(at.x, at.y).scale(at.scale);
    if (at?.rotation) this.pdf.rotate(at.rotation);
    paint();
    this.pdf.restore();
  }

  group({ at, shapes }: Group): void {
    this.placed(at, () => {
      for (const shape of shapes) shape.kind === 'text' ? this.text(shape) : this.outline(shape);
    });
  }

  private outline(shape: Exclude<Shape, { kind: 'text' }>): void {
    const { pdf, palette } = this;
    const { fill, stroke, opacity } = shape;
    if ((!fill && !stroke) || (shape.kind === 'path' && !shape.d)) return;
    if (fill) pdf.fillColor(...ink(palette[fill], opacity));
    if (stroke) pdf.strokeColor(...ink(palette[stroke], opacity)).lineWidth(shape.strokeWidth ?? 1);
    if (shape.dashed) pdf.dash(4, { space: 3 });
    if (shape.kind === 'path') pdf.path(shape.d);
    else {
      const { x, y, width, height, radius } = shape;
      pdf.roundedRect(x, y, width, height, Math.max(0, Math.min(radius, width / 2, height / 2)));
    }
    pdf[fill && stroke ? 'fillAndStroke' : fill ? 'fill' : 'stroke']();
    if (shape.dashed) pdf.undash();
  }

  private text(shape: Extract<Shape, { kind: 'text' }>): void {
    const { pdf, palette } = this;
    const { y, fontSize, fontWeight } = svgElement(shape, palette).attributes;
    pdf.fontSize(Number(fontSize)).fillColor(...ink(palette[shape.fill ?? 'text'], shape.opacity));
    const runs = this.fonts.runs(shape.text, Number(fontWeight));
    const widths = runs.map(({ font, text }) => pdf.font(font).widthOfString(text, ONE_LINE));
    const width = widths.reduce((sum, each) => sum + each, 0);
    let x = shape.x - (shape.anchor === 'end' ? width : shape.anchor === 'middle' ? width / 2 : 0);
    for (const [index, { font, text }] of runs.entries()) {
      pdf.font(font).text(text, x, Number(y), ONE_LINE);
      x += widths[index];
    }
  }
}

/** One page of vectors and real text, with its fonts embedded. */
export async function sheetToPdf(sheet: Sheet, warn: (message: string) => void): Promise<Buffer> {
  // They are loaded only now, so that other commands do not wait for them.
  const [{ default: PdfDocument }, fontkit] = await Promise.all([import('pdfkit'), import('fontkit')]);
  const scale = Math.min(POINTS_PER_PIXEL, LONGEST_SIDE / Math.max(sheet.width, sheet.height));
  if (scale < POINTS_PER_PIXEL) warn('The tree was shrunk to 200 inches, the largest page that a PDF may have.');
  const info = { Creator: 'Espalier', ...(sheet.title && { Title: sheet.title }) };
  const pdf = new PdfDocument({ size: [sheet.width * scale, sheet.height * scale], margin: 0, info });
  const fonts = new PdfFonts(pdf, fontkit);
  const painter = new Painter(pdf, sheet.palette, fonts);
  pdf.rect(0, 0, pdf.page.width, pdf.page.height).fill(sheet.palette.canvas);
  painter.placed({ x: 0, y: 0, scale }, () => {
    for (const { at, groups } of sheet.layers)
      painter.placed(at, () => {
        for (const group of groups) painter.group(group);
      });
  });
  pdf.end();
  if (fonts.missing.size > 0) {
    const examples = [...fonts.missing].slice(0, 5).join(' ');
    warn(`No font on this computer has ${examples}, so the PDF shows boxes there. Install one, or write an SVG.`);
  }
  return buffer(pdf);
}
