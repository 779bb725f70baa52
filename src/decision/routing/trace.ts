/** One row followed through a model, with what each step of its way contributes. All that comes out is plain data. */
import { lineage } from '../../tree/flat/flat.ts';
import { finish } from '../../tree/job.ts';
import { splitFeatures } from '../split.ts';
import { expectedOutcomes } from './expectations.ts';
import { weightedMedian } from './median.ts';
import { Outcomes } from './outcomes.ts';
import { type PreparedRows, prepareRows } from './prepare.ts';
import { predictionAt, resultsAt } from './results.ts';
import { routeRows } from './route.ts';
import type { Router } from './router.ts';
import { Walker } from './walker.ts';
import { rowsWarnings } from './warnings.ts';

/** `stopped` and `blended` are a split's rules for a row that no one branch takes. `skipped`: not this row's tree. */
type Ending = 'leaf' | 'stopped' | 'blended' | 'stuck' | 'skipped';

interface TraceOptions {
  /** The tree whose steps are wanted. By default the first. */
  tree?: number;
  /** The output to explain. By default the predicted class's, or else the first. */
  output?: number;
  /** As in the table that the cells came from. */
  decimalComma?: boolean;
}

export interface Trace {
  /** A class's label or a number. Null if there is a `reason`, or the model gives only `raw`. */
  prediction: string | number | null;
  /** The index of the class predicted. */
  class?: number;
  /** By class, where the file holds enough. */
  scores?: number[];
  /** By output, for a model that gives no single prediction. */
  raw?: number[];
  /** Why there is no result. */
  reason?: string;
  warnings: string[];
  /** The output that is explained. A model with one output for two classes scores the second. */
  output: number;
  /** By tree: the node at which the row ends. */
  ends: Int32Array;
  endings: Ending[];
  /**
   * By tree: what it adds, weighted and scaled but before the link, to `output`; or if it does not feed that, to its own
   * group. NaN where the row is stuck.
   */
  adds: Float64Array;
  path: TracePath;
}

interface TracePath {
  tree: number;
  steps: TraceStep[];
  /** Why the row is stuck in this tree. */
  reason?: string;
}

interface TraceStep {
  node: number;
  /** The child taken. Absent at a split where the row stays. */
  next?: number;
  /** The features that the split tests, with their cells as given. */
  tested: { feature: number; cell: string }[];
  /** How far this step moves what the tree is expected to add. Absent where the file holds too little. */
  contribution?: number;
}

/** One tree's part in a trace. */
interface Visit {
  end: number;
  ending: Ending;
  reason?: string;
  /** Which entry of the tree's outcome is followed. */
  position: number;
  outcome: number;
  /** What the outcome is multiplied by on its way into the score. */
  factor: number;
}

/** Keep one for each router, since it remembers what each node is expected to give. */
export class Tracer {
  private readonly router: Router;
  private readonly expectedByPosition: Float64Array[] = [];

  constructor(router: Router) {
    this.router = router;
  }

  /** `cells` is by feature. An absent or empty cell is a missing value. */
  trace(cells: readonly (string | undefined)[], options: TraceOptions = {}): Trace {
    const { router } = this;
    const { model, outputs } = router;
    const { tree = 0, decimalComma } = options;
    const columns = model.features.map((_, feature) => [cells[feature]?.trim() ?? '']);
    const prepared = finish(prepareRows(router, { columns, rowCount: 1, decimalComma }, [...columns.keys()]));
    const routed = finish(routeRows(router, prepared));
    const warnings = rowsWarnings(router, prepared, routed);
    const reason = warnings.find(({ cause }) => cause === 'no prediction')?.reason;
    const results = resultsAt(router, routed, 0) ?? undefined;
    const winner = routed.classes[0];
    const output = Math.min(options.output ?? Math.max(winner, 0), outputs.count - 1);
    const visits = this.visitTrees(prepared, output);

    return {
      prediction: predictionAt(router, routed, 0),
      class: winner < 0 ? undefined : winner,
      scores: outputs.hasScores ? results : undefined,
      raw: outputs.kind === 'raw' ? results : undefined,
      reason,
      warnings: warnings.flatMap((warning) => (warning.cause === 'no prediction' ? [] : warning.reason)),
      output,
      ends: Int32Array.from(visits, ({ end }) => end),
      endings: visits.map(({ ending }) => ending),
      adds: Float64Array.from(visits, ({ outcome, factor }) => outcome * factor),
      path: { tree, steps: this.steps(visits[tree], prepared), reason: visits[tree].reason },
    };
  }

  private visitTrees(prepared: PreparedRows, output: number): Visit[] {
    const { model, outputs } = this.router;
    const walker = new Walker(this.router, prepared);
    const outcomes = new Outcomes(this.router, walker);
    const weights = new Float64Array(outputs.count);
    let isTaken = false;

    const visits = model.trees.map(({ group = 0, weight = 1 }, tree): Visit => {
      const feeds = output >= group && output < group + outputs.widths[tree];
      const position = feeds ? output - group : 0;
      const applies = !isTaken && walker.applies(tree, 0);
      if (!applies) return { end: tree, ending: 'skipped', position, outcome: 0, factor: 0 };

      const end = applies === true ? walker.descend(tree, 0) : tree;
      const halt = walker.haltAt(end);
      const obstacle = applies === true ? outcomes.take(end, 0) : applies;
      if (obstacle?.byRule && model.abstain) {
        return { end, ending: 'stuck', reason: obstacle.reason, position, outcome: 0, factor: 0 };
      }
      isTaken = model.combine === 'first' && weight !== 0;
      for (let at = 0; at < outputs.widths[tree]; at++) weights[group + at] += weight;
      const ending = obstacle ? 'stuck' : typeof halt === 'string' ? halt : 'leaf';
      const outcome = obstacle ? Number.NaN : outcomes.values[position];
      return { end, ending, reason: obstacle?.reason, position, outcome, factor: weight * (model.scale ?? 1) };
    });

    if (model.combine === 'mean' || model.combine === 'vote') {
      for (const [tree, visit] of visits.entries()) {
        visit.factor /= weights[(model.trees[tree].group ?? 0) + visit.position] || 1;
      }
    }
    if (model.combine === 'median') {
      const middle = weightedMedian(
        Float64Array.from(visits, ({ outcome }) => outcome),
        model.trees,
      );
      for (const [tree, visit] of visits.entries()) visit.factor = tree === middle ? (model.scale ?? 1) : 0;
    }
    return visits;
  }

  private expected(position: number): Float64Array {
    this.expectedByPosition[position] ??= expectedOutcomes(this.router, position);
    return this.expectedByPosition[position];
  }

  /** Visits the splits on the row's path from the bottom up. The last takes the row to the tree's actual outcome. */
  private eachStep(visit: Visit, take: (split: number, contribution: number) => void): void {
    const { flat, nodes } = this.router;
    const { end, ending, factor } = visit;
    if (ending === 'skipped') return;
    const expected = this.expected(visit.position);
    const endsAtSplit = !!nodes.at(end).children;
    let after = ending === 'stuck' && !endsAtSplit ? expected[end] : visit.outcome;
    for (let split = endsAtSplit ? end : flat.parent[end]; split >= 0; split = flat.parent[split]) {
      take(split, factor * (after - expected[split]));
      after = expected[split];
    }
  }

  private steps(visit: Visit, prepared: PreparedRows): TraceStep[] {
    const path = lineage(this.router.flat, visit.end);
    const contributions: number[] = [];
    this.eachStep(visit, (_, contribution) => contributions.push(contribution));
    return contributions.reverse().map((contribution, depth) => ({
      node: path[depth],
      next: path.at(depth + 1),
      tested: splitFeatures(this.router.nodes.at(path[depth])).map((feature) => ({
        feature,
        cell: String(prepared.cell(feature, 0)),
      })),
      contribution: Number.isFinite(contribution) ? contribution : undefined,
    }));
  }
}
