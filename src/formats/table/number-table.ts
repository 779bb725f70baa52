/** Tables that are mostly numbers, as programs print them: also lined up with spaces, and under `#` comments. */
import { cellNumber, isMissingCell } from '../../decision/routing/cells.ts';
import { InputError } from '../../errors/input-error.ts';
import { Input } from '../input.ts';
import { parseTable, type Table } from './table.ts';

export interface NumberTable extends Table {
  /** The header, or "column 1" and so on. */
  readonly names: readonly string[];
  /** The columns that are mostly numbers. */
  readonly numeric: readonly number[];
  /** Throws an `InputError` that points at the cell, unless it is a finite number. */
  numberAt(column: number, row: number): number;
}

const SAMPLE_ROWS = 200;
const LEADING_COMMENTS = /^(#( .*)?\n)+/;

export function parseNumberTable(input: Input): NumberTable {
  const table = parseTable(delimited(input), { numbersAreData: true });
  const { header, columns, lines, decimalComma } = table;
  const isNumeric = (cells: readonly string[]): boolean => {
    const filled = cells.slice(0, SAMPLE_ROWS).filter((cell) => !isMissingCell(cell));
    const numbers = filled.filter((cell) => /\d/.test(cell) && !Number.isNaN(cellNumber(cell, decimalComma ?? true)));
    return numbers.length > 0 && numbers.length * 2 >= filled.length;
  };
  const names = columns.map((_, column) => header?.[column] || `column ${column + 1}`);
  return {
    ...table,
    names,
    numeric: [...columns.keys()].filter((column) => isNumeric(columns[column])),
    numberAt(column: number, row: number): number {
      const cell = columns[column][row];
      const value = cellNumber(cell, decimalComma);
      if (Number.isFinite(value)) return value;
      const line = input.lines[lines[row] - 1];
      let at = 0;
      for (const cells of columns.slice(0, column)) at = Math.max(at, line.indexOf(cells[row], at)) + cells[row].length;
      throw new InputError(
        cell
          ? `"${cell.slice(0, 40)}" under ${names[column]} is not a finite number.`
          : `This row has no ${names[column]}.`,
        'Put a number there, or remove the row.',
        input.placeAtLine(lines[row] - 1, cell ? Math.max(at, line.indexOf(cell, at)) : at + Math.sign(column)),
      );
    },
  };
}

/** The table in the first lines of an input, if they make one. */
export function numberTableAtHead({ head, isLongerThanHead }: Input): NumberTable | undefined {
  try {
    return parseNumberTable(Input.fromText(isLongerThanHead ? head.slice(0, head.lastIndexOf('\n') + 1) : head));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The same lines without the comments, and with a tab for each run of spaces where those part the cells. */
function delimited(input: Input): Input {
  const blanked = (text: string): string => text.replace(LEADING_COMMENTS, (all) => all.replace(/.+/g, ''));
  const rows = blanked(input.head)
    .split('\n', SAMPLE_ROWS)
    .map((line) => line.trim())
    .filter(Boolean);
  const isSpaced = (row: string): boolean =>
    row.includes(' ') &&
    (!/[,;|\t"]/.test(row) || row.split(/\s+/).every((word) => /^[-+]?\d*[.,]?\d+(e[-+]?\d+)?$/i.test(word)));
  if (rows.filter(isSpaced).length * 2 > rows.length) {
    return Input.fromText(
      blanked(input.text)
        .replace(/[ \t]+/g, '\t')
        .replace(/^\t|\t$/gm, ''),
    );
  }
  return LEADING_COMMENTS.test(input.head) ? Input.fromText(blanked(input.text)) : input;
}
