import { cellNumber } from '../../decision/routing/cells.ts';

export const DATE = /^\d{1,4}([-/.])\d\d?\1\d{2,4}\b/;
const UNIT = /^[$€£¥]\s?|\s?[$€£¥%]$/;
/** An accountant's minus is a pair of brackets, and stands on either side of the currency. */
const WRITTEN = /^([-−(]?)[$€£¥]?\s*([-−(]?)(\d[\d.,'’\s]*?)\s?[$€£¥%]?(\)?)$/;

/** Whether it is an amount only by the custom of accounts, as `12,000` and `(3)` are. */
export const isInAccountStyle = (cell: string): boolean => /^\D?[-+]?\d{1,3},\d{3}\D?$|\)$/.test(cell);

/** The number in a cell, which may have a currency or percent sign. NaN for text, `true` included. */
export function amountIn(cell: string, decimalComma?: boolean): number {
  if (!/\d/.test(cell)) return Number.NaN;
  const plain = cellNumber(cell.replace(UNIT, ''), decimalComma);
  const match = Number.isNaN(plain) && WRITTEN.exec(cell);
  if (!match) return plain;
  const [, before, after, digits, closing] = match;
  const sign = before + after;
  if (sign.length > 1 || (sign === '(') !== (closing === ')')) return Number.NaN;
  // Where nothing else tells, the comma of 12,000 parts thousands.
  return (sign ? -1 : 1) * cellNumber(digits, decimalComma ?? false);
}
