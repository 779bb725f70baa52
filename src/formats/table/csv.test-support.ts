import { eachRecord } from './csv.ts';

/** The rows of `text`, without its empty lines. Cells are not trimmed. A broken quote throws an `InputError`. */
export function csvRows(text: string, delimiter = ','): string[][] {
  const rows: string[][] = [];
  eachRecord(text.replace(/\r\n?/g, '\n'), delimiter, ({ cells }) => {
    if (cells.length > 1 || cells[0] !== '') rows.push(cells);
  });
  return rows;
}
