/**
 * CSV and TSV. A row is an edge, a node that names its parent, or a path; `readings.ts` decides which. The delimiter,
 * title rows, an index column and decimal commas are dealt with in `table.ts`.
 */

import { InputError } from '../../errors/input-error.ts';
import { itemsIn, mapped } from '../../tree/building/lazy-list.ts';
import type { Detail } from '../../tree/document/document.ts';
import { finish } from '../../tree/job.ts';
import { listedDocument } from '../building/listed-document.ts';
import type { Format, ReadDocument, ReadOptions } from '../format.ts';
import type { Input } from '../input.ts';
import type { Settings } from '../shape/candidate.ts';
import { withJoinedLabels } from '../shape/joined-labels.ts';
import { amountIn } from './amount.ts';
import { type Body, bodyOf } from './body.ts';
import { looksLikeTable } from './detect.ts';
import { findDialect } from './dialect.ts';
import { withExactNames } from './exact-names.ts';
import { withFirstRowSettled } from './first-row.ts';
import { readSheet } from './readings.ts';
import type { Sheet, SheetTree } from './sheet.ts';
import { subtotalRows, withoutSubtotals } from './subtotal-rows.ts';
import { lazyTable } from './table.ts';
import { isYes, yesOrNo } from './yes-or-no.ts';

/** The apostrophe that keeps a spreadsheet from running a cell as a formula. */
const FORMULA_GUARD = /^'(?=\s*[=+\-@＝＋－＠])/;

/** How a table that we wrote is read. */
const AS_WRITTEN: Settings = { reading: 'parents', id: 'id', parent: 'parent_id', label: 'name' };

/** In the other readings, a row says where it belongs, and so is a node whatever it is called. */
const BY_ORDER = ['levels', 'paths', 'depths'];

export const tableFormat: Format = {
  id: 'csv',
  detect: looksLikeTable,
  read(input: Input, options: ReadOptions): ReadDocument {
    const { settings = {}, isFirstRelease, isRecorded } = options;
    // A tree that was saved with no word on its header is from before these allowances, and must keep its shape.
    const isLiteral = isYes(settings, 'literal') ?? (isFirstRelease || (isRecorded && !settings.header));
    const table = withFirstRowSettled(finish(lazyTable(input, { keepsRowNames: !isLiteral })), settings, isLiteral);
    const whole = bodyOf(table, isLiteral);
    const treeOf = (body: Body): SheetTree =>
      readBody({ ...sheetOf(input, body, table.decimalComma), isLiteral }, body, options);
    const first = treeOf(whole);

    const reading = first.choices?.().find(({ setting }) => setting === 'reading')?.value ?? '';
    const subtotals =
      BY_ORDER.includes(reading) && !isLiteral ? subtotalRows(whole, input.text, table.decimalComma) : [];
    const tree = subtotals.length > 0 ? treeOf(withoutSubtotals(whole, subtotals)) : first;
    const choices = [
      yesOrNo('header', 'Has a header', table.header !== undefined),
      ...(isLiteral || subtotals.length > 0 ? [yesOrNo('literal', 'Keep rows as typed', isLiteral)] : []),
    ];
    const kind = findDialect(input.head).delimiter === '\t' ? 'TSV' : 'CSV';
    return listedDocument({
      ...tree,
      choices: () => [...(tree.choices?.() ?? []), ...choices],
      format: 'csv',
      readAs: `${kind}, ${tree.readAs}`,
    });
  },
};

function readBody(sheet: Sheet, body: Body, { settings = {}, isFirstRelease }: ReadOptions): SheetTree {
  const read = sheet.header.includes(settings.label)
    ? readSheet(sheet, settings, isFirstRelease)
    : withJoinedLabels(settings, (own) => readSheet(sheet, own, isFirstRelease));
  const isByName = read.choices?.().every(({ setting, value }) => value === AS_WRITTEN[setting]);
  const tree = isByName ? withExactNames(read, body) : read;
  return { ...tree, warnings: [...body.warnings.map((message) => ({ message })), ...(tree.warnings ?? [])] };
}

function sheetOf(input: Input, { header: top, columns: typed, lines }: Body, decimalComma?: boolean): Sheet {
  if (lines.length === 0) {
    throw new InputError('The table has a header, but no rows.', 'Add a row for each node.', input.placeAtLine(0));
  }
  // An accent may be typed as a mark of its own in one cell and not in another, and the names must still meet.
  const plain = (cell: string): string => cell.replace(FORMULA_GUARD, '').normalize();
  const isAscii = input.text.length === input.bytes.length;
  const columns =
    input.text.includes("'") || (!isAscii && /\p{M}/u.test(input.text))
      ? typed.map((cells) => mapped(cells, plain))
      : typed;
  // `3,0` is the id 3, as `3.0` is.
  const whole = (cell: string): string => cell.replace(/^(\d+),0$/, '$1');
  const names = decimalComma ? columns.map((cells) => mapped(cells, whole)) : columns;
  const seen = new Set<string>();
  const header = columns.map((_, column) => {
    const name = top[column] || `column ${column + 1}`;
    if (seen.has(name)) return `${name} (${column + 1})`;
    seen.add(name);
    return name;
  });
  const made: string[][] = [];
  return {
    header,
    rowCount: lines.length,
    cells(column: number, most = lines.length): string[] {
      if (most < lines.length) return itemsIn(names[column], most);
      made[column] ??= names[column] && itemsIn(names[column]);
      return made[column];
    },
    lazyCells: (column) => names[column],
    details(row: number, used: readonly number[]): Detail[] {
      const details: Detail[] = [];
      // A plain loop, since a search asks this of every row.
      for (let column = 0; column < columns.length; column++) {
        const value = !used.includes(column) && columns[column].at(row);
        if (!value) continue;
        const [name, amount] = [header[column], amountIn(value, decimalComma)];
        details.push(Number.isFinite(amount) ? { name, value, amount } : { name, value });
      }
      return details;
    },
    indents(count: number): number[] {
      const first = [...lines.subarray(0, count)];
      const texts = input.text.split('\n', first.at(-1));
      return first.map((line) => /^[ \u00a0]*"?[ \u00a0]*/.exec(texts[line - 1])?.[0].replace('"', '').length ?? 0);
    },
    nameRow: (row) => `line ${lines[row]}`,
    placeOf: (row) => input.placeAtLine(lines[row] - 1),
  };
}
