import { sharpenedBranches } from '../../decision/branch-text.ts';
import { featureCells } from '../../decision/data/routed-table.ts';
import type { FeatureInput } from '../../decision/explain/inputs.ts';
import { cellNumber } from '../../decision/routing/cells.ts';
import { matchColumns } from '../../decision/routing/columns.ts';
import type { Router } from '../../decision/routing/router.ts';
import { type Trace, Tracer } from '../../decision/routing/trace.ts';
import { seemsWrongFor } from '../../decision/short-threshold.ts';
import { type RowRecord, recordRows } from '../../formats/table/records.ts';
import { type Measure, measured } from './measure.ts';
import type { OpenModel, RowFacts, Sample } from './open-model.ts';
import { countsToSave, factsOf, type Truth, truthOf } from './sample.ts';
import { type Waterfall, waterfallOf } from './waterfall.ts';

export interface ExplainedTrace extends Trace {
  /** For each of the path's steps: the condition of the branch that it takes. */
  conditions: (string | undefined)[];
  /** What the waterfall and the steps' contributions are about. */
  measure: Measure;
  /** Or in words, why there is none. */
  waterfall?: Waterfall | string;
  facts: RowFacts;
  truth?: Truth;
  /** To save it is to save how many rows reach each node too. */
  savesCounts: boolean;
  /** Set where thresholds on show have gained or lost digits for this row, so the tree must be laid out again. */
  isRestyled: boolean;
}

export interface TracingService {
  inputs(): FeatureInput[];
  trace(cells: string[], tree: number, origin?: Sample['origin']): ExplainedTrace;
  /** Tells whether the tree must be laid out again. */
  endTrace(): boolean;
  /** A row's cells by feature, as `trace` takes them. */
  cellsOf(row: number): string[];
  /** The same for values by name, or in column order. A feature that is not given is missing. */
  cellsOfRecord(record: RowRecord): string[];
}

export function tracingService(open: OpenModel): TracingService {
  let latest: { router: Router; tracer: Tracer } | undefined;
  return {
    inputs: () => open.inputs,
    trace(cells, tree, origin) {
      open.sample = { cells, origin };
      const { router, document, decimalComma } = open;
      if (latest?.router !== router) latest = { router, tracer: new Tracer(router) };
      const trace = latest.tracer.trace(cells, { tree, decimalComma });
      const { steps } = trace.path;
      const misleads = seemsWrongFor((feature) => cellNumber(cells[feature] ?? '', decimalComma), document.model);
      const sharpened = sharpenedBranches(
        document.source,
        steps.map(({ node }) => node),
        misleads,
      );
      const conditions = steps.map(({ next }) =>
        next === undefined ? undefined : (sharpened.get(next) ?? document.look.edge?.(next))?.chip,
      );
      const { measure, sign } = measured(router, trace.class);
      for (const step of steps) step.contribution &&= sign * step.contribution;
      const waterfall = waterfallOf(open, { cells, decimalComma }, trace);
      const facts = factsOf(open, open.sample);
      const truth = truthOf(open, facts, trace);
      const savesCounts = countsToSave(open) !== undefined;
      return {
        ...trace,
        conditions,
        measure,
        waterfall,
        facts,
        truth,
        savesCounts,
        isRestyled: open.sharpen(sharpened),
      };
    },
    endTrace() {
      open.sample = undefined;
      return open.sharpen(new Map());
    },
    cellsOf: (row) => (open.data ? featureCells(open.data.routed, row) : []),
    cellsOfRecord(record) {
      const rows = recordRows([record]);
      return Array.from(matchColumns(open.router, rows).columnOf, (column) => String(rows.columns[column]?.[0] ?? ''));
    },
  };
}
