// Amounts as people write them: "$85,000", "1.2 MB", "40 h".

import { groupedCount } from '../grouped-count.ts';
import type { Detail } from './document.ts';

export interface Quantity {
  amount: number;
  /** How it is written, with `#` for the number: `$#`, `# kg`. Or `BYTES`, `BINARY_BYTES`, or nothing. */
  unit: string;
}

const BYTES = 'B';
const BINARY_BYTES = 'iB';
export const PREFIXES = 'KMGTPEZY';
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|CNY|SEK|NOK|DKK|PLN`;
const MEASURE = `[kKMGTP]i?B|B|bytes|%|k?g|lbs?|k?m|h|hrs?|hours?|days?|min|m?s|kr|zł|${CURRENCY}`;
const WRITTEN = /* @__PURE__ */ new RegExp(
  String.raw`^([-−(]?)((?:${CURRENCY})\s?)?\s*([-(]?)(\d+(?:[.,'’\s]\d+)*)([kKMGT](?!i?B))?(\s?(?:${MEASURE}))?\)?$`,
  'u',
);
/** A comma is a decimal one unless it parts thousands. */
const DECIMAL_COMMA = /^(?:\d+|\d{1,3}(?:[.'’\s]\d{3})+),(?:\d\d?|\d{4,})$|^\d{1,3}(?:\.\d{3}){2,}$/;
const GROUPED = /^(?:\d+|\d{1,3}(?:[,'’\s]\d\d\d?)*[,'’\s]\d{3})(?:\.\d+)?$/;

export const SIZE_NAME = /size|bytes|disk|used|usage/i;

function numberIn(digits: string): number {
  if (DECIMAL_COMMA.test(digits)) return Number(digits.replace(/[^\d,]/g, '').replace(',', '.'));
  return GROUPED.test(digits) ? Number(digits.replace(/[^\d.]/g, '')) : Number.NaN;
}

/** The reader's own `amount` wins, since it knows which mark the whole file has for decimals. */
export function quantityOf({ name, value, amount }: Detail): Quantity | undefined {
  const plain = /^\s*[-+.\d][-+.\deE\s]*$/.test(value) ? Number(value) : Number.NaN;
  if (Number.isFinite(plain)) return { amount: amount ?? plain, unit: '' };
  // An accountant's zero is a dash.
  const match = WRITTEN.exec(value.trim().replace(/^(\p{Sc})\s*-$/u, (_, sign) => `${sign}0`));
  if (!match) return amount === undefined ? undefined : { amount, unit: '' };
  const [, sign, before = '', minus, digits, letter = '', after = ''] = match;
  const measure = after.trim();
  const isBinary = measure.endsWith('iB') || Boolean(letter && !before && !after && SIZE_NAME.test(name));
  const isBytes = isBinary || /^(.?B|bytes)$/.test(measure);
  const prefix = (letter || (isBytes && measure[0]) || '-').toUpperCase();
  const times = (isBinary ? 1024 : 1000) ** (prefix === 'B' ? 0 : PREFIXES.indexOf(prefix) + 1);
  // Where the sign follows the number, as in "85.000 €", a point parts thousands.
  const isMoney = /\p{Sc}/u.test(after) && /^\d{1,3}\.\d{3}$/.test(digits);
  const read = amount ?? (sign || minus ? -1 : 1) * numberIn(isMoney ? digits.replace('.', '') : digits) * times;
  const unit = isBytes ? (isBinary ? BINARY_BYTES : BYTES) : before || after ? `${before}#${after}` : '';
  return Number.isFinite(read) ? { amount: read, unit } : undefined;
}

export const isBytes = (unit: string | undefined): boolean => unit === BYTES || unit === BINARY_BYTES;

/** The unit of a sum. `undefined` if the two cannot be added, as dollars and euros cannot. */
export function commonUnit(one: string, other: string): string | undefined {
  if (one === other || !one || !other) return one || other;
  if (isBytes(one) && isBytes(other)) return BINARY_BYTES;
  const bare = (unit: string): string => unit.replace(/[#\s]|s$/g, '');
  return bare(one) === bare(other) ? one : undefined;
}

export function sizeText(bytes: number, unit = BINARY_BYTES): string {
  const base = unit === BYTES ? 1000 : 1024;
  let [amount, power] = [bytes, 0];
  for (; amount >= base - 0.5 && power < PREFIXES.length; power++) amount /= base;
  if (power === 0) return `${bytes} B`;
  return `${amount.toFixed(amount < 9.95 ? 1 : 0)} ${PREFIXES[power - 1]}${base === 1024 ? 'iB' : 'B'}`;
}

export function quantityText({ amount, unit }: Quantity): string {
  if (isBytes(unit)) return sizeText(Math.round(amount), unit);
  // Sums of decimals gather errors in their last digits.
  const size = Number.isInteger(amount) ? Math.abs(amount) : Number(Math.abs(amount).toPrecision(12));
  const minimumFractionDigits = /\p{Sc}|[A-Z]{3}/u.test(unit) ? 2 : 0;
  const options = { minimumFractionDigits, maximumFractionDigits: size < 1 ? 9 : 4 };
  const digits = size % 1 > 0 ? size.toLocaleString('en-US', options) : groupedCount(size);
  return (amount < 0 ? '−' : '') + (unit ? unit.replace('#', digits) : digits);
}
