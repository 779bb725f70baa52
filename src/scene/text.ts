// Text is measured from a table of Inter's widths (scripts/measure-font.ts). A canvas would need the DOM, take a
// microsecond or more per label, and give the page and the command line different pictures.

import { eastAsianWidth } from 'get-east-asian-width';
import fontWidths from './font-widths.json' with { type: 'json' };

export const FONT_FAMILY = "'Espalier Inter', Inter, Helvetica, Arial, 'Liberation Sans', sans-serif";

export const FONTS = {
  body: { size: 13, weight: 450 },
  strong: { size: 13, weight: 600 },
  small: { size: 11, weight: 450 },
  tiny: { size: 9.5, weight: 450 },
  chip: { size: 11.5, weight: 600 },
} as const;

export type Font = keyof typeof FONTS;

/** Pixel widths of the printable ASCII characters in the body font, by code. */
export const BODY_ADVANCES = /* @__PURE__ */ Float32Array.from({ length: 128 }, (_, code) => advance(code, 'body'));

/** No card shows more than this, so longer text need not be looked at. */
const MOST_CHARACTERS = 600;

/** Other scripts are set in whatever font the system has, so their widths are generous estimates, in ems. */
function estimatedWidth(code: number): number {
  const character = String.fromCodePoint(code);
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  if (/\p{Extended_Pictographic}/u.test(character)) return 1.3;
  if (eastAsianWidth(code) === 2) return 1.02;
  if (/[\p{Lu}\p{Sm}]/u.test(character)) return 0.84;
  if (/[\p{Ll}\p{Mc}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}\p{Regional_Indicator}]/u.test(character)) return 0.68;
  return 1;
}

function advance(code: number, font: Font): number {
  const { size, weight } = FONTS[font];
  // In 256ths of a pixel, so that sums are exact whatever their order or precision.
  return Math.ceil(256 * size * (code < 256 ? fontWidths[weight][code] / 1000 : estimatedWidth(code))) / 256;
}

export function textWidth(text: string, font: Font): number {
  let width = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) ?? 0;
    if (code > 0xffff) i++;
    width += advance(code, font);
  }
  return width;
}

/** Text that is safe in XML and short enough to handle: control characters show as their pictures. */
export function displayable(text: string): string {
  const shortened = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS).replace(/\p{Cs}$/u, '')}…` : text;
  if (/^[ -~]*$/.test(shortened)) return shortened;
  return shortened.replace(/\r\n?/g, '\n').replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => {
    if (character === '\n') return character;
    if (character === '\t') return ' ';
    const code = character.charCodeAt(0);
    return code < 32 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}

let segmenter: Intl.Segmenter | undefined;

function graphemes(text: string): Iterable<string> {
  if (/^[ -\u02ff]*$/.test(text)) return text;
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), (part) => part.segment);
}

/** How many code units of `text` fit, never parting an accent or an emoji sequence. At least one character does. */
function fittingLength(text: string, font: Font, maxWidth: number): number {
  let length = 0;
  let width = 0;
  for (const grapheme of graphemes(text)) {
    width += textWidth(grapheme, font);
    if (width > maxWidth && length > 0) break;
    length += grapheme.length;
  }
  return length;
}

function withEllipsis(text: string, font: Font, maxWidth: number): string {
  return `${text.slice(0, fittingLength(text, font, maxWidth - textWidth('…', font))).trimEnd()}…`;
}

/** Breaks at spaces, else after punctuation, else anywhere. What exceeds `maxLines` gives way to an ellipsis. */
export function wrapText(text: string, font: Font, maxWidth: number, maxLines: number): string[] {
  const lines: string[] = [];
  const paragraphs = displayable(text).split('\n').reverse();
  for (let rest = paragraphs.pop(); rest !== undefined; rest = paragraphs.pop()) {
    const fits = textWidth(rest, font) <= maxWidth;
    if (lines.length === maxLines - 1 && (!fits || paragraphs.length > 0)) {
      return [...lines, withEllipsis(rest, font, maxWidth)];
    }
    const end = fits ? rest.length : breakPoint(rest, fittingLength(rest, font, maxWidth));
    lines.push(fits ? rest : rest.slice(0, end).trimEnd());
    const remainder = rest.slice(end).trimStart();
    if (remainder) paragraphs.push(remainder);
  }
  return lines;
}

function breakPoint(text: string, limit: number): number {
  const space = text.lastIndexOf(' ', limit);
  if (space > limit / 3) return space;
  for (let end = limit; end > limit / 2; end--) if ('/\\-_.,:;'.includes(text[end - 1])) return end;
  return limit;
}

export function cutText(text: string, font: Font, maxWidth: number): string {
  return wrapText(text, font, maxWidth, 1)[0];
}

/** A count in at most four characters or so: 980, 1.2k, 35k, 4.1M. */
export function compactCount(count: number): string {
  if (!Number.isFinite(count)) return '…';
  if (count < 1000) return String(count);
  const [scaled, unit] = count < 999_500 ? [count / 1e3, 'k'] : [count / 1e6, 'M'];
  return `${Number(scaled.toFixed(scaled < 10 ? 1 : 0))}${unit}`;
}
