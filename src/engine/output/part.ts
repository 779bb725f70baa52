// The part of a document that the focus and the filter leave, as a document of its own.

import { suggestsParent } from '../../formats/shape/hints.ts';
import { edgeLabel } from '../../formats/writers/node-text.ts';
import type { UnfoldedTree } from '../../layout/unfolded.ts';
import { type Detail, sampleOf, type TreeDocument } from '../../tree/document/document.ts';
import { childCount, lineage } from '../../tree/flat/flat.ts';

const SAMPLE = 200;
/** No table spells out more of a row's line than this. */
const MOST_ANCESTORS = 16;
const LEAST_AGREEMENT = 0.8;
/** Between the names of a reporting line. */
const STEP = /\s*[>›»→|;]\s*|\s[/-]\s/;

function factsOf(document: TreeDocument, node: number): Detail[] {
  return [{ name: '', value: document.label(node) }, ...document.details(node)];
}

function factsAbove(document: TreeDocument, node: number): Detail[] {
  const above = lineage(document.flat, node).subarray(-1 - MOST_ANCESTORS, -1);
  return [...above].flatMap((ancestor) => factsOf(document, ancestor));
}

/**
 * The details that repeat another fact of an ancestor, each with the name of that fact: a "Lead's email" is the
 * parent's "Email". They are told by their values, so that a column may be called anything.
 */
function repeatedFacts(document: TreeDocument): Map<string, string> {
  const columns = new Map<string, { count: number; repeats: Map<string, string[]> }>();
  for (const node of sampleOf(document, SAMPLE)) {
    const [own, above] = [factsOf(document, node), factsAbove(document, node)];
    for (const { name, value } of above.length > 0 ? own.slice(1) : []) {
      const column = columns.get(name) ?? { count: 0, repeats: new Map<string, string[]>() };
      columns.set(name, column);
      column.count++;
      const steps = value.split(STEP);
      const sources = new Set(above.filter((fact) => steps.includes(fact.value)).map((fact) => fact.name));
      // What the node has itself, such as its department, says nothing of anyone else.
      for (const fact of own) if (fact.value === value) sources.delete(fact.name);
      for (const source of sources) column.repeats.set(source, [...(column.repeats.get(source) ?? []), value]);
    }
  }
  const repeated = new Map<string, string>();
  for (const [name, { count, repeats }] of columns) {
    for (const [source, values] of repeats) {
      // A column of ones is not the root's id.
      const isTelling = new Set(values).size > 1 || /\p{L}/u.test(values[0]);
      if (isTelling && values.length >= LEAST_AGREEMENT * count) repeated.set(name, source);
    }
  }
  return repeated;
}

/** Whether a detail of a node at or below `top` tells of one above it. */
export function outsiderTest(document: TreeDocument, top: number): (detail: Detail, node: number) => boolean {
  const above = document.hasDerivedDetails ? [] : factsAbove(document, top);
  if (above.length === 0) return () => false;
  const repeated = repeatedFacts(document);
  return ({ name, value }, node) =>
    (node === top && suggestsParent(name)) ||
    (repeated.has(name) &&
      value.split(STEP).some((step) => above.some((fact) => fact.name === repeated.get(name) && fact.value === step)));
}

/** `withheld` gathers the names of the details that were asked for, and left out since they tell of the rest. */
export function partDocument(document: TreeDocument, part: UnfoldedTree, withheld: Set<string>): TreeDocument {
  const bySlot = <Answer>(ask: ((node: number) => Answer) | undefined) =>
    ask && ((slot: number): Answer => ask(part.nodeAt(slot)));
  const { look, flat } = document;
  const isOfOutsider = outsiderTest(document, part.nodeAt(0));
  const lacksSiblings = (slot: number): boolean =>
    slot >= part.flat.rootCount &&
    childCount(part.flat, part.flat.parent[slot]) < childCount(flat, flat.parent[part.nodeAt(slot)]);
  return {
    ...document,
    flat: part.flat,
    label: (slot) => document.label(part.nodeAt(slot)),
    details(slot): Detail[] {
      const node = part.nodeAt(slot);
      return document.details(node).filter((detail) => !(isOfOutsider(detail, node) && withheld.add(detail.name)));
    },
    // Without its sibling, a branch's place no longer tells which answer it is.
    key: (slot) =>
      document.key?.(part.nodeAt(slot)) ?? (lacksSiblings(slot) ? edgeLabel(document, part.nodeAt(slot)) : undefined),
    value: bySlot(document.value),
    branchLength: bySlot(document.branchLength),
    referenceTo: undefined,
    look: look && { card: (slot) => look.card(part.nodeAt(slot)), edge: bySlot(look.edge) },
  };
}
