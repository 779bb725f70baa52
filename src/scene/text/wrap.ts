import { advance, advancesOf, displayable, type Font, measured, textWidth } from './measure.ts';

const SPACE = 0x20;
const TILDE = 0x7e;
const BREAKS_AFTER = /* @__PURE__ */ new Set(Array.from('/\\-_.,:;', (mark) => mark.charCodeAt(0)));

let segmenter: Intl.Segmenter | undefined;

/** Latin, Greek, Cyrillic, kana, ideographs and Hangul syllables: two of these never join into one character. */
function standsAlone(unit: number): boolean {
  if (unit < 0x3041) return unit <= 0x2ff || (unit >= 0x370 && unit <= 0x482);
  if (unit < 0x4e00) return unit <= 0x3096 || (unit >= 0x30a1 && unit <= 0x30fc);
  return unit <= 0x9fff || (unit >= 0xac00 && unit <= 0xd7a3);
}

/** `length`, or less if that would part an accent or an emoji sequence. At least one character is kept. */
function wholeCharacters(text: string, length: number): number {
  if (length === text.length) return length;
  if (length > 0 && standsAlone(text.charCodeAt(length - 1)) && standsAlone(text.charCodeAt(length))) return length;
  // The segmenter takes some microseconds, which is too long for every label of a large tree.
  segmenter ??= new Intl.Segmenter();
  const parted = segmenter.segment(text).containing(length);
  return parted ? parted.index || parted.segment.length : length;
}

/** Where to end a line of which `limit` units fit: at a space, else after punctuation. 0 if neither is near. */
function naturalBreak(unitAt: (index: number) => number, limit: number): number {
  for (let end = limit; end > limit / 3; end--) if (unitAt(end) === SPACE) return end;
  for (let end = limit; end > limit / 2; end--) if (BREAKS_AFTER.has(unitAt(end - 1))) return end;
  return 0;
}

function withEllipsis(text: string, font: Font, maxWidth: number): string {
  const { length } = measured(text, font, maxWidth - textWidth('…', font));
  return `${text.slice(0, wholeCharacters(text, length)).trimEnd()}…`;
}

/** Breaks at spaces, else after punctuation, else anywhere. What exceeds `maxLines` gives way to an ellipsis. */
export function wrapText(text: string, font: Font, maxWidth: number, maxLines: number): string[] {
  const lines: string[] = [];
  const shown = displayable(text);
  const paragraphs = shown.includes('\n') ? shown.split('\n').reverse() : [shown];
  for (let next = paragraphs.pop(); next !== undefined; next = paragraphs.pop()) {
    const rest = next;
    const { length } = measured(rest, font, maxWidth);
    const fits = length === rest.length;
    if (lines.length === maxLines - 1 && (!fits || paragraphs.length > 0)) {
      return [...lines, withEllipsis(rest, font, maxWidth)];
    }
    const end = fits ? length : naturalBreak((at) => rest.charCodeAt(at), length) || wholeCharacters(rest, length);
    lines.push(fits ? rest : rest.slice(0, end).trimEnd());
    const remainder = rest.slice(end).trimStart();
    if (remainder) paragraphs.push(remainder);
  }
  return lines;
}

export function cutText(text: string, font: Font, maxWidth: number): string {
  return wrapText(text, font, maxWidth, 1)[0];
}

/** The width of the widest line, and how many there are. */
export interface Block {
  width: number;
  lines: number;
}

/** What `displayable` changes, and the blanks other than the space that `trim` takes. */
function isUnusual(unit: number): boolean {
  if (unit <= 0xa0) return unit < SPACE || unit > TILDE;
  if (unit < 0x1680) return false;
  if (unit > 0x3000) return (unit >= 0xd800 && unit < 0xe000) || unit === 0xfeff || unit >= 0xfffe;
  return /\s/.test(String.fromCharCode(unit));
}

/**
 * Finds the size that `wrapText` would give, from code units and with no string made. That takes a tenth of the time,
 * which is most of the time that a tree of long labels takes to open.
 */
export class BlockSizer {
  private readonly units: Uint16Array;
  private readonly font: Font;
  private readonly advances: Float32Array;
  /** By index: the width of the units before it. */
  private readonly before: Float32Array;
  private lineStart = 0;
  private readonly unitInLine = (index: number): number => this.units[this.lineStart + index];

  constructor(units: Uint16Array, font: Font) {
    this.units = units;
    this.font = font;
    this.advances = advancesOf(font);
    this.before = new Float32Array(units.length + 1);
  }

  /** `undefined` where the text needs the care of `wrapText`. */
  size(from: number, to: number, maxWidth: number, maxLines: number): Block | undefined {
    const { units, before } = this;
    if (to > units.length || !this.sumWidths(from, to)) return undefined;
    let width = 0;
    for (let lines = 1, start = from; ; lines++) {
      if (before[to] - before[start] <= maxWidth) return { width: Math.max(width, before[to] - before[start]), lines };
      const isCut = lines === maxLines;
      const ellipsis = isCut ? textWidth('…', this.font) : 0;
      let limit = start;
      while (before[limit + 1] - before[start] <= maxWidth - ellipsis) limit++;
      this.lineStart = start;
      const natural = isCut ? 0 : naturalBreak(this.unitInLine, limit - start);
      if (!natural && !(limit > start && standsAlone(units[limit - 1]) && standsAlone(units[limit]))) return undefined;

      let next = natural ? start + natural : limit;
      let end = next;
      while (end > start && units[end - 1] === SPACE) end--;
      while (next < to && units[next] === SPACE) next++;
      width = Math.max(width, before[end] - before[start] + ellipsis);
      if (isCut || next === to) return { width, lines };
      start = next;
    }
  }

  /** The width of the first `count` units, rounded up. 0 unless they are ASCII that was met before, and fit on one line. */
  lineWidth(count: number, maxWidth: number): number {
    const { units, advances } = this;
    if (count > units.length) return 0;
    let width = 0;
    for (let at = 0; at < count; at++) {
      const unit = units[at];
      if (unit < SPACE || unit > TILDE || advances[unit] < 0) return 0;
      width += advances[unit];
    }
    return width < maxWidth ? Math.ceil(Math.fround(width)) : 0;
  }

  private sumWidths(from: number, to: number): boolean {
    const { units, before, advances } = this;
    let width = 0;
    before[from] = 0;
    for (let at = from; at < to; at++) {
      const unit = units[at];
      if (isUnusual(unit)) return false;
      if (advances[unit] < 0) advances[unit] = advance(unit, this.font);
      width += advances[unit];
      before[at + 1] = width;
    }
    return true;
  }
}
