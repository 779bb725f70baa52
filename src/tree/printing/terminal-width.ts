import { eastAsianWidth } from 'get-east-asian-width';

const PRINTABLE_ASCII = /^[ -~]*$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with the escape character
const COLOUR_CODE = /(\u001b\[[0-9;:]*m)/;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;
/** Marks, format and control characters, and the Hangul vowels and finals that merge into their syllable. */
const ZERO_WIDTH = /[\p{M}\p{Cf}\p{Cc}\u1160-\u11ff]/u;

/** Node 20 copies the whole input into every segment it yields, so long texts are segmented in pieces. */
const SEGMENTER_CHUNK = 256;
let segmenter: Intl.Segmenter | undefined;

/** How many columns a terminal gives to one line of text. */
export function terminalWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  let width = 0;
  for (const cell of cells(text)) width += cell.width;
  return width;
}

/** Breaks one line into lines of at most `limit` columns: at a space, which is dropped, or else within a word. */
export function wrapLine(text: string, limit: number): string[] {
  // Nothing takes more than two columns for each code unit, so most lines need no measuring.
  if (text.length * 2 <= limit || terminalWidth(text) <= limit) return [text];
  const lines: string[] = [];
  let start = 0;
  let end = 0;
  let width = 0;
  let lastSpace = -1;
  let widthThroughSpace = 0;
  for (const cell of cells(text)) {
    width += cell.width;
    if (cell.text === ' ') {
      lastSpace = end;
      widthThroughSpace = width;
    }
    if (width > limit && lastSpace >= start) {
      lines.push(text.slice(start, lastSpace));
      start = lastSpace + 1;
      width -= widthThroughSpace;
    }
    // A character that is wider than the limit by itself has to overflow.
    if (width > limit && cell.width > 0 && width > cell.width) {
      lines.push(text.slice(start, end));
      start = end;
      width = cell.width;
    }
    end += cell.text.length;
  }
  if (start < end) lines.push(text.slice(start));
  return lines;
}

/** What a line must not be broken within: a grapheme or a colour code. */
interface Cell {
  text: string;
  width: number;
}

function* cells(text: string): Generator<Cell> {
  for (const [index, part] of text.split(COLOUR_CODE).entries()) {
    if (index % 2 === 1) yield { text: part, width: 0 };
    else if (PRINTABLE_ASCII.test(part)) for (const character of part) yield { text: character, width: 1 };
    else for (const grapheme of graphemes(part)) yield { text: grapheme, width: graphemeWidth(grapheme) };
  }
}

function* graphemes(text: string): Generator<string> {
  segmenter ??= new Intl.Segmenter();
  for (let start = 0; start < text.length; ) {
    const end = start + SEGMENTER_CHUNK;
    const found = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment);
    // The cut may have split the last grapheme, or a surrogate pair that extends the one before it.
    const whole = end < text.length ? found.slice(0, Math.max(found.length - 2, 1)) : found;
    for (const grapheme of whole) {
      start += grapheme.length;
      yield grapheme;
    }
  }
}

function graphemeWidth(grapheme: string): number {
  if (EMOJI.test(grapheme)) return 2;
  let width = 0;
  for (const character of grapheme) {
    if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}
