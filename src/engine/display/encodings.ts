// Colour, size and fields by a node's details.

import { groups } from 'd3-array';
import { cardContent } from '../../tree/document/card-content.ts';
import { type Detail, sampleOf, type TreeDocument } from '../../tree/document/document.ts';
import { type DataColour, type Legend, uncoloured } from '../../tree/document/look.ts';
import { quantityOf } from '../../tree/document/quantity.ts';
import { columnOf, type Totals } from '../../tree/document/totals.ts';
import { depthOf, levelCount } from '../../tree/flat/flat.ts';
import { matchFields, withFields } from './fields.ts';
import { tellingFields } from './telling-fields.ts';

/** Stands for the depth, where a detail's name otherwise would. */
export const BY_DEPTH = '(depth)';

const NAMING_SAMPLE = 2000;
/** A legend is drawn up from this many nodes, evenly spread. A value beyond its range takes the colour of the end. */
const LEGEND_SAMPLE = 100_000;
const MOST_NAMES = 40;
const MOST_HUES = 9;

export function amountOf(detail: Detail | undefined): number {
  return (detail && quantityOf(detail)?.amount) ?? Number.NaN;
}

export function detailNamed(document: TreeDocument, node: number, name: string): Detail | undefined {
  return document.details(node).find((detail) => detail.name === name);
}

/** The commonest details, and whether they are mostly numbers. */
export function detailNames(document: TreeDocument): { name: string; isNumeric: boolean; isDerived: boolean }[] {
  const tallies = new Map<string, { all: number; numbers: number }>();
  for (const node of sampleOf(document, NAMING_SAMPLE)) {
    for (const detail of document.details(node)) {
      const tally = tallies.get(detail.name) ?? { all: 0, numbers: 0 };
      tallies.set(detail.name, {
        all: tally.all + 1,
        numbers: tally.numbers + Number(Number.isFinite(amountOf(detail))),
      });
    }
  }
  return [...tallies]
    .sort(([, a], [, b]) => b.all - a.all)
    .slice(0, MOST_NAMES)
    .map(([name, { all, numbers }]) => ({
      name,
      isNumeric: numbers > 0.9 * all,
      isDerived: Boolean(document.hasDerivedDetails),
    }));
}

interface Colouring {
  legend: Legend;
  colourOf(node: number): DataColour | undefined;
}

function byDepth({ flat }: TreeDocument): Colouring {
  const height = levelCount(flat) - 1;
  return {
    legend: { title: 'depth', scale: { low: '0', high: String(height) } },
    colourOf: (node) => ({ scale: depthOf(flat, node) / (height || 1) }),
  };
}

function byAmount(document: TreeDocument, name: string, sample: Detail[]): Colouring {
  const sorted = sample.filter((detail) => Number.isFinite(amountOf(detail))).sort((a, b) => amountOf(a) - amountOf(b));
  const [low, middle, high] = [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  // Sizes and counts span orders of magnitude, and on an even scale nearly all would look alike.
  const isSkewed = amountOf(low) >= 0 && amountOf(middle) - amountOf(low) < (amountOf(high) - amountOf(low)) / 30;
  const stretched = (detail?: Detail): number => (isSkewed ? Math.log1p(amountOf(detail)) : amountOf(detail));
  return {
    legend: { title: isSkewed ? `${name} (log)` : name, scale: { low: low.value, high: high.value } },
    colourOf(node): DataColour | undefined {
      const place = stretched(detailNamed(document, node, name)) - stretched(low);
      return Number.isNaN(place) ? undefined : { scale: place / (stretched(high) - stretched(low) || 1) };
    },
  };
}

function byCategory(document: TreeDocument, name: string, sample: Detail[]): Colouring {
  const counted = groups(sample, ({ value }) => value).sort(([, a], [, b]) => b.length - a.length);
  const commonest = counted.slice(0, MOST_HUES).map(([value]) => value);
  const labels = counted.length > MOST_HUES ? [...commonest, 'others'] : commonest;
  return {
    legend: { title: name, entries: labels.map((label, hue) => ({ label, hue })) },
    colourOf(node): DataColour | undefined {
      const detail = detailNamed(document, node, name);
      return detail && { hue: commonest.includes(detail.value) ? commonest.indexOf(detail.value) : MOST_HUES };
    },
  };
}

function colouring(document: TreeDocument, name: string): Colouring {
  if (name === BY_DEPTH) return byDepth(document);
  const sample = Array.from(sampleOf(document, LEGEND_SAMPLE), (node) => detailNamed(document, node, name)).filter(
    (detail) => !!detail,
  );
  const numbers = sample.filter((detail) => Number.isFinite(amountOf(detail))).length;
  return (numbers > 0.9 * sample.length ? byAmount : byCategory)(document, name, sample);
}

/** The same document, tinted. Its own colours go, so that one legend explains all that is seen. */
function colouredBy(document: TreeDocument, name: string): TreeDocument {
  const { legend, colourOf } = colouring(document, name);
  const card = (node: number): ReturnType<typeof cardContent> => ({
    ...uncoloured(cardContent(document, node)),
    tint: colourOf(node),
  });
  return { ...document, look: { ...document.look, legend, card, colour: colourOf } };
}

/** A node's total of a detail. The sums are made when the first is asked for. */
function weigher(document: TreeDocument, name: string): (node: number) => number {
  let totals: Totals[] | undefined;
  return (node) => {
    totals ??= columnOf(document, name).totals;
    let weight = 0;
    for (const { sums } of totals) weight += sums[node] || 0;
    return Math.max(0, weight);
  };
}

/** All that a display does with details. An app that shows only live objects imports it when it is first needed. */
export const ENCODINGS = { tellingFields, colouredBy, matchFields, withFields, weigher };
export type Encodings = typeof ENCODINGS;
