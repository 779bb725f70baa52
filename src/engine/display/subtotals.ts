// What the inspector adds up for a subtree.

import { counted } from '../../decision/numbers.ts';
import { suggestsDepth, suggestsId, suggestsParent, wordsOf } from '../../formats/shape/hints.ts';
import { sampleOf, type TreeDocument } from '../../tree/document/document.ts';
import { quantityOf } from '../../tree/document/quantity.ts';
import { addUp, columnOf, isAddedUp, totalText } from '../../tree/document/totals.ts';
import type { Job } from '../../tree/job.ts';

export interface Subtotal {
  name: string;
  /** Absent where it takes long, and has not been asked for. */
  text?: string;
  note?: string;
}

const SAMPLE = 1000;
const MOST_AMOUNTS = 12;
/** A larger tree is added up only on request. */
const MOST_NODES_UNASKED = 50_000;
/** Fewer values than this tell nothing by their pattern. */
const LEAST_PATTERN = 5;

const anyWord = (words: string): RegExp => new RegExp(`(^| )(${words.replaceAll(' ', '|')})s?( |$)`);
const AMOUNT = anyWord(
  'salary salaries pay wage bonus comp compensation cost budget amount revenue sale spend total sum count headcount fte ' +
    'size byte hour qty quantity population weight value (number|no|num).of',
);
/** Numbers that name, place or date a thing. */
const LABEL = anyWord(
  'zip zipcode postcode postal plz cep phone telephone tel telefon mobile cell fax ext extension room floor desk ' +
    'year yr jahr date born dob since hired start end timestamp [acm]time created updated modified ' +
    'grade band rank order index position priority version mode [ug]id inode port lat latitude lon lng longitude x y',
);
/** Numbers that are averaged, if anything. */
const RATIO = anyWord(
  'age alter tenure rating score rate ratio percent percentage pct avg average mean median min max per',
);
/** These are codes even after a word for an amount, as in "cost centre". */
const CODE = /(^| )(center|centre|grade|band|(?<!per )year|date)$|(nummer|nr|stelle)$/;

function looksLikeLabels(values: string[]): boolean {
  if (values.some((value) => /^(\+|0\d)/.test(value))) return true;
  if (values.length < LEAST_PATTERN || !values.every((value) => /^\d+$/.test(value))) return false;
  const numbers = values.map(Number);
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const areYears = least >= 1900 && most <= 2100;
  const areSerial = new Set(numbers).size === numbers.length && most - least < 2 * numbers.length;
  // Phone numbers, timestamps and dates without marks.
  const areLongCodes = values[0].length >= 8 && values.every(({ length }) => length === values[0].length);
  return areYears || areSerial || areLongCodes;
}

/** The details that it means something to add up: not ids, years, phone numbers, postcodes or percentages. */
export function amountNames(document: TreeDocument): string[] {
  const columns = new Map<string, { count: number; values: string[]; unit: string }>();
  for (const node of document.hasDerivedDetails ? [] : sampleOf(document, SAMPLE)) {
    for (const detail of document.details(node)) {
      const column = columns.get(detail.name) ?? { count: 0, values: [], unit: '' };
      const quantity = quantityOf(detail);
      columns.set(detail.name, column);
      if (/\d/.test(detail.value)) column.count++;
      else if (!/^(|-+|–|n\/?a|tb[dc]|null|none|unknown|\?)$/i.test(detail.value)) column.count += 0.5;
      if (quantity) column.values.push(detail.value);
      column.unit ||= quantity?.unit ?? '';
    }
  }
  const amounts = [...columns].filter(([name, { count, values, unit }]) => {
    const words = wordsOf(name);
    if (values.length === 0 || values.length < 0.8 * count || `${name}${unit}`.includes('%')) return false;
    if (RATIO.test(words.replace(/ per (year|month|week|annum)$/, ''))) return false;
    if (unit) return true;
    if (suggestsId(name) || CODE.test(words)) return false;
    if (AMOUNT.test(words)) return true;
    return !(LABEL.test(words) || suggestsDepth(name) || suggestsParent(name) || looksLikeLabels(values));
  });
  return amounts.slice(0, MOST_AMOUNTS).map(([name]) => name);
}

function subtotalOf(document: TreeDocument, name: string, node: number): Subtotal[] {
  if (!isAddedUp(document, name)) return [{ name }];
  const column = columnOf(document, name);
  const [text, unread] = [totalText(column, node), column.unread?.[node]];
  if (!text) return [];
  if (column.totals.some(({ isInclusive }) => isInclusive))
    return [{ name, text, note: 'Already a total in the input' }];
  return [{ name, text, note: unread ? `Without ${counted(unread, 'value')} that cannot be read` : undefined }];
}

const knownNames = new WeakMap<TreeDocument, string[]>();

/** `asked` names a detail to add up however long it takes. */
export function* subtotals(document: TreeDocument, node: number, asked?: string): Job<Subtotal[]> {
  const names = knownNames.get(document) ?? amountNames(document);
  knownNames.set(document, names);
  yield* addUp(document, document.flat.size <= MOST_NODES_UNASKED ? names : names.filter((name) => name === asked));
  return names.flatMap((name) => subtotalOf(document, name, node));
}
