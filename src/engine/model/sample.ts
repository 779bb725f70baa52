// What is being traced, and what is known of it besides its values.

import { featureCells } from '../../decision/data/routed-table.ts';
import type { Trace } from '../../decision/routing/trace.ts';
import type { SavedTrace } from '../../formats/envelope/envelope.ts';
import type { Dataset } from './dataset.ts';
import type { OpenModel, RowFacts, Sample } from './open-model.ts';
import { standInCounts } from './stand-in.ts';

/** The true answer, beside a prediction. */
export interface Truth {
  /** A class's present name, a label that is none of them, or a number. */
  answer: string | number;
  class?: number;
  isRight?: boolean;
  /** The prediction less the answer. */
  error?: number;
}

function answerAt({ original }: OpenModel, { routed: { target } }: Dataset, row: number): RowFacts['answer'] {
  const value = target?.values[row] ?? Number.NaN;
  if (!Number.isFinite(value)) return undefined;
  const { task, classes } = original.model;
  if (task !== 'classification') return value;
  return classes[value]?.name ?? target?.strayLabels[value - classes.length].label;
}

export function factsOf(open: OpenModel, { origin }: Sample): RowFacts {
  const { data } = open;
  const decimalComma = data?.table.decimalComma;
  if (typeof origin !== 'number' || !data) return { decimalComma, ...(typeof origin === 'object' && origin) };
  const { columns, identifying } = data.state;
  const identity = identifying.map((column): [string, string] => [columns[column], data.table.columns[column][origin]]);
  return { row: origin, identity, answer: answerAt(open, data, origin), decimalComma };
}

export function truthOf({ original, document }: OpenModel, { answer }: RowFacts, trace: Trace): Truth | undefined {
  if (answer === undefined) return undefined;
  if (typeof answer === 'number')
    return { answer, error: typeof trace.prediction === 'number' ? trace.prediction - answer : undefined };
  const index = original.model.classes.findIndex(({ name }) => name === answer);
  const isRight = trace.class === undefined ? undefined : trace.class === index;
  return index < 0 ? { answer, isRight } : { answer: document.model.classes[index].name, class: index, isRight };
}

/** More would crowd the model itself out of a link. */
const MOST_SAVED_COUNTS = 5000;

export function countsToSave(open: OpenModel): Float64Array | undefined {
  return open.document.flat.size <= MOST_SAVED_COUNTS ? standInCounts(open) : undefined;
}

/** It holds only the values that the trees test, which are those on show, and the counts that explain them. */
export function savedTrace(open: OpenModel, sample: Sample): SavedTrace {
  const { features } = open.original.model;
  const values = open.inputs.map(({ feature }): [string, string] => [
    features[feature].name,
    sample.cells[feature] ?? '',
  ]);
  const counts = countsToSave(open);
  return { values, ...factsOf(open, sample), counts: counts && [...counts] };
}

export function restoreTrace(open: OpenModel, { values, counts, ...facts }: SavedTrace): void {
  const { data } = open;
  if (!data && counts?.length === open.document.flat.size) {
    open.savedCounts = Float64Array.from(counts);
    open.show(open.document, undefined);
  }
  const saved = open.byFeature(values);
  const { row = Number.POSITIVE_INFINITY } = facts;
  const ofRow = data && row < data.state.rowCount ? featureCells(data.routed, row) : undefined;
  // The table may be another than the one that the row came from.
  const isRow = ofRow && saved.every((cell, feature) => cell === undefined || cell === ofRow[feature]);
  open.sample = isRow ? { cells: ofRow, origin: row } : { cells: saved.map((cell) => cell ?? ''), origin: facts };
}
