// The details that the user chose to see on the cards.

import { cardContent } from '../../tree/document/card-content.ts';
import { type Detail, sampleOf, type TreeDocument } from '../../tree/document/document.ts';
import type { CardContent, WordedRow } from '../../tree/document/look.ts';
import { isBytes, quantityOf, quantityText } from '../../tree/document/quantity.ts';
import { columnOf, totalText } from '../../tree/document/totals.ts';
import { NODE_COUNT, SUM } from '../../tree/document/view-list.ts';
import { childCount, descendantCounts } from '../../tree/flat/flat.ts';

const FIRST_SAMPLE = 500;
const MOST_LISTED = 30;

const loose = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

export interface MatchedFields {
  /** Spelled as the document has them, where it does. */
  fields: string[];
  /** Names those that it lacks, and those that it has. */
  complaint?: string;
}

/** Names match exactly, or else whatever their case and spacing. Only one that is rare or wrong costs a whole pass. */
export function matchFields(document: TreeDocument, asked: readonly string[], sample = FIRST_SAMPLE): MatchedFields {
  const present = new Set<string>();
  if (asked.length > 0)
    for (const node of sampleOf(document, sample)) for (const { name } of document.details(node)) present.add(name);
  const names = [...present];
  const named = (name: string): string | undefined =>
    present.has(name) ? name : names.find((each) => loose(each) === loose(name));
  const matched = asked.map((field) => {
    const summed = loose(field).startsWith(SUM) && named(field.slice(SUM.length));
    return named(field) ?? (summed ? SUM + summed : loose(field) === NODE_COUNT ? NODE_COUNT : undefined);
  });
  const unknown = asked.filter((_, index) => matched[index] === undefined);
  if (unknown.length > 0 && sample < document.flat.size) return matchFields(document, asked, document.flat.size);
  const fields = [...new Set(asked.map((field, index) => matched[index] ?? field))];
  if (unknown.length === 0) return { fields };
  const list = `${names.slice(0, MOST_LISTED).join(', ')}${names.length > MOST_LISTED ? ' and more' : ''}`;
  const offer = names.length > 0 ? `The details are ${list}.` : 'Its nodes have none.';
  return { fields, complaint: `The tree has no detail called "${unknown.join('" or "')}" to show. ${offer}` };
}

/** Words and sizes speak for themselves. Any other number, a date or a yes needs its name. */
function rowOf(detail: Detail): WordedRow {
  const quantity = quantityOf(detail);
  const isPlain = quantity
    ? isBytes(quantity.unit)
    : !/^(\P{L}*|\d[\d:TZ.+-]+|true|false|yes|no|null|y|n)$/iu.test(detail.value);
  return isPlain ? { kind: 'text', text: detail.value } : { kind: 'field', key: detail.name, text: detail.value };
}

/** The same document with more on its cards. A total goes only where there is something below. */
export function withFields(document: TreeDocument, { fields, complaint }: MatchedFields): TreeDocument {
  const { flat } = document;
  const descendants = fields.includes(NODE_COUNT) ? descendantCounts(flat) : undefined;
  const summed = (field: string, node: number): WordedRow => {
    const name = field.slice(SUM.length);
    if (field === NODE_COUNT && descendants)
      return { kind: 'field', key: 'Count', text: quantityText({ amount: descendants[node] + 1, unit: '' }) };
    const text = totalText(columnOf(document, name), node);
    return { kind: 'field', key: /^total/i.test(name) ? `${name}, summed` : `Total ${name}`, text };
  };
  const card = (node: number): CardContent => {
    const content = cardContent(document, node);
    const details = document.details(node);
    const rows: WordedRow[] = [];
    for (const field of fields) {
      const detail = details.find(({ name }) => name === field);
      const isSum = field.startsWith(SUM) && childCount(flat, node) > 0 && !document.isPartial?.(node);
      const row = detail ? rowOf(detail) : isSum ? summed(field, node) : undefined;
      if (row?.text && row.text !== content.aside) rows.push(row);
    }
    return rows.length === 0 ? content : { ...content, fields: rows };
  };
  const warnings = complaint ? [{ message: complaint }, ...document.warnings] : document.warnings;
  return { ...document, warnings, spell: undefined, look: { ...document.look, card } };
}
