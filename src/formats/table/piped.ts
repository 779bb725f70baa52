/*
 * A table with a rule under its header: Markdown and Org, and what databases and shells print. Bars part its columns,
 * or else gaps in the rule do. One that pandas or `ps` lined up without a rule counts too, if its header speaks of a
 * tree. It is read as the same cells would be in a TSV.
 */

import { greatest } from 'd3-array';
import { InputError } from '../../errors/input-error.ts';
import { terminalWidth } from '../../tree/printing/terminal-width.ts';
import { withoutTranscript } from '../decoding/pasted.ts';
import type { Format, ReadDocument, ReadOptions } from '../format.ts';
import type { Input } from '../input.ts';
import { SAMPLE_LINES } from '../text/lookalike.ts';
import { filledBetween, leftOut } from '../text/loose-lines.ts';
import { isMarkdownDocument, scanMarkdown } from '../text/markdown-lines.ts';
import { readCells } from './cells.ts';
import { namesTree } from './detect.ts';
import { DEPTH_HEADER, depthsOfIndents } from './indents.ts';

const BAR = /(?<!\\)[|│┃║]/;
const RULE = /^(?=.*[-=─━═])[-=:+|\s\u2500-\u257f]+$/;
/** A rule has a joint between two columns, which tells it from an underline and from the branch of a drawn tree. */
const JOINT = /[-=─━═:] ?[|+┼╪╇╋╬] ?[-=─━═:]/;
const GAPPED_RULE = /^ *[-=]{2,}(?: +[-=]{2,})+ *$/;
/** A title, a query, or its count of rows. */
const CAPTION = /^#{1,6} |^\w+(?:=[#>]|>) |^\(?\d+ rows?\b/;
/** Only markup around a whole cell goes, since tools print names such as `__init__.py` without escaping them. */
const MARKUP = /^(\*{1,3}|`)([^*`]+)\1$|^\[([^\]]*)\]\(\S*\)$/;
/** Markdown drops spaces, so cells are indented by entities. */
const INDENT = /^(?:&(?:nbsp|ensp|emsp|#160); *)+/;
/** What `ps f` draws before a command. */
const PS_BRANCH = /^[| ]*\\_ /;

interface Span {
  start: number;
  end: number;
  cutter(table: readonly string[]): (line: string) => string[];
}

export const pipedFormat: Format = { id: 'markdown-table', detect: isPiped, read: readPiped };

/** From the header to the last row or border. */
function findTable(lines: readonly string[], from = 0): Span | undefined {
  const blankAfter = (start: number): number => {
    const end = lines.findIndex((line, index) => index > start && !line.trim());
    return end < 0 ? lines.length : end;
  };
  const isRule = (line: string): boolean => RULE.test(line) && JOINT.test(line);
  for (let start = from; start + 1 < lines.length; start++) {
    if (GAPPED_RULE.test(lines[start + 1]) && /\p{L}/u.test(lines[start])) {
      return { start, end: blankAfter(start), cutter: (table) => cutAtGaps(table, table[1]) };
    }
    if (!BAR.test(lines[start]) || isRule(lines[start]) || !isRule(lines[start + 1])) continue;
    let end = start + 2;
    while (end < lines.length && (BAR.test(lines[end]) || RULE.test(lines[end]))) end++;
    return { start, end, cutter: cutAtBars };
  }
  const start = lines.findIndex((line) => line.trim());
  const end = blankAfter(start);
  if (from > 0 || start < 0 || !isLinedUp(lines.slice(start, Math.min(end, start + SAMPLE_LINES)))) return undefined;
  return { start, end, cutter: (table) => cutAtGaps(table, table[0]) };
}

/** Whether each word of the header has a column to itself, with a blank margin all the way down. */
function isLinedUp(table: readonly string[]): boolean {
  const names = table[0].trim().split(/ +/);
  if (table.length < 3 || !/\S {2}/.test(table[0]) || /[\t,;]/.test(table[0]) || !namesTree(names)) return false;
  const cellsOf = cutAtGaps(table, table[0]);
  const words = (text: string): string => text.trim().replace(/ +/g, ' ');
  return table.every((line) => {
    const cells = cellsOf(line).filter(Boolean);
    return cells.length > 1 && words(cells.join(' ')) === words(line);
  });
}

function isPiped(input: Input): boolean {
  const { head } = withoutTranscript(input);
  const lines = head.split('\n');
  const table = findTable(lines);
  if (!table) return false;
  const rows = table.end - table.start;
  // A document that holds tables among its sections is an outline.
  if (isMarkdownDocument(head)) {
    const goesOn = findTable(lines, table.end) || (input.isLongerThanHead && table.end < lines.length - 1);
    const outside = filledBetween(lines, 0, lines.length).length - rows;
    return !goesOn && scanMarkdown(lines).found.length * 2 < rows && outside < rows;
  }
  return filledBetween(lines, 0, table.start).length <= rows * 2;
}

async function readPiped(input: Input, options: ReadOptions): Promise<ReadDocument> {
  const { lines } = withoutTranscript(input);
  const span = findTable(lines);
  if (!span) {
    throw new InputError('The text holds no Markdown table.', 'Put a rule such as |---|---| under the header.');
  }
  const { start, end, cutter } = span;
  const cellsOf = cutter(lines.slice(start, end));
  const { length: width } = cellsOf(lines[start]);
  const rows = lines.slice(0, end).map((line, index) => {
    const cells =
      index < start || (RULE.test(line) && (index === start + 1 || /[-=─━═]{3}/.test(line))) ? [] : cellsOf(line);
    if (cells.length > 1 && cells.every((cell) => /^\.{2,3}$/.test(cell))) {
      const remedy = 'Print all of it, or save it as CSV.';
      throw new InputError('Rows were left out when this table was printed.', remedy, input.placeAtLine(index));
    }
    if (!cells.slice(width).some(Boolean)) return cells.map((cell) => cell.replace(PS_BRANCH, ''));
    const reason = `This row has ${cells.length} cells, but the header has ${width}.`;
    throw new InputError(reason, 'Write a bar within a cell as \\|.', input.placeAtLine(index));
  });
  nestByIndents(rows.filter(({ length }) => length > 0));
  const table = await readCells(rows, options, {
    name: /^[-: ]*\|[-:| ]+$/.test(lines[start + 1]) ? 'Markdown table' : 'Printed table',
    placeOf: (row) => input.placeAtLine(row),
  });
  const outside = [...filledBetween(lines, 0, start), ...filledBetween(lines, end, lines.length)].filter(
    (index) => !CAPTION.test(lines[index]) && !RULE.test(lines[index]),
  );
  const warnings = [...leftOut(lines, outside, 'outside the table'), ...table.warnings];
  return { ...table, format: 'markdown-table', warnings };
}

/** Takes the indents off the cells. Where those of a column nest the rows, a column of depths says so instead. */
function nestByIndents([header, ...body]: string[][]): void {
  let depths: number[] | undefined;
  for (const column of header.keys()) {
    depths ??= depthsOfIndents(body.map((cells) => INDENT.exec(cells[column] ?? '')?.[0].split('&').length ?? 1));
    for (const cells of body) cells[column] &&= cells[column].replace(INDENT, '').replace(MARKUP, '$2$3');
  }
  if (!depths) return;
  const column = header.push(DEPTH_HEADER) - 1;
  for (const [row, cells] of body.entries()) cells[column] = String(depths[row] + 1);
}

function cutAtBars([header]: readonly string[]): (line: string) => string[] {
  const hasEdge = BAR.test(header.trim()[0]);
  return (line) => {
    const cells = line.split(BAR).map((cell) => cell.trim().replaceAll('\\|', '|').replace(MARKUP, '$2$3'));
    if (cells.at(-1) === '') cells.pop();
    return hasEdge && cells[0] === '' ? cells.slice(1) : cells;
  };
}

/** `guide` is the rule or the header. Cells may be wider, so each cut goes where its gap is blank in every row. */
function cutAtGaps(table: readonly string[], guide: string): (line: string) => string[] {
  // A wide character takes two columns. Decoding refuses a NUL, so that can fill the second.
  const padded = (line: string): string =>
    line.replace(/\P{ASCII}/gu, (each) => each.padEnd(terminalWidth(each), '\0'));
  const rows = table.map(padded);
  const cuts = [...padded(guide).matchAll(/ +(?=\S)/g)].flatMap(({ 0: gap, index }) => {
    const marks = Array.from(gap, (_, at) => (rows.some((row) => row[index + at]?.trim()) ? 'x' : ' ')).join('');
    // The spaces within cells may line up by chance, but a margin is wider.
    const margin = greatest([...marks.matchAll(/ +/g)].reverse(), ([run]) => run.length);
    if (index > 0) return index + (margin?.index ?? gap.length);
    // Before the first name, pandas has its index.
    return margin?.index || [];
  });
  return (line) => {
    const row = padded(line);
    return [0, ...cuts].map((cut, at) => row.slice(cut, cuts[at]).replaceAll('\0', '').trim());
  };
}
