// A node's text can repeat that of others, as a path does its ancestors' and an indent their keys. The whole export
// then grows with the square of the tree, so its length is judged before anything is written.

import { InputError } from '../../errors/input-error.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { labelWithValue } from './node-text.ts';
import { type Selection, selectedLevels } from './selection.ts';

/** Twice the largest input, so only repetition comes to this. */
const MOST_CHARACTERS = 2 ** 32;
/** Nodes shorter than this are just many, and take time in proportion. */
const LONG_NODE = 1000;
const SAMPLES = 15;

/** Refuses by the median of a few nodes, so that one long value does not pass for the rule. */
export function checkLength(
  document: TreeDocument,
  selection: Selection,
  lengthOf = (node: number): number => labelWithValue(document, node).length,
): void {
  let count = 0;
  for (const { first, end } of selectedLevels(document, selection)) count += end - first;
  if (count <= SAMPLES) return;
  const lengths: number[] = [];
  const nextSample = (): number => Math.floor(((lengths.length + 0.5) * count) / SAMPLES);
  let passed = 0;
  for (const { first, end } of selectedLevels(document, selection)) {
    while (nextSample() < passed + end - first) lengths.push(lengthOf(first + nextSample() - passed));
    passed += end - first;
  }
  const median = lengths.sort((a, b) => a - b)[SAMPLES >> 1];
  if (median < LONG_NODE || median * count <= MOST_CHARACTERS) return;
  throw new InputError(
    `The nodes repeat so much text that the export would take about ${Math.round((median * count) / 1e9)} GB.`,
    'Limit its depth, or choose another format.',
  );
}

export function lengthWithDetails(document: TreeDocument, node: number): number {
  const own = labelWithValue(document, node).length;
  return document.details(node).reduce((length, { name, value }) => length + name.length + value.length, own);
}
