/** The ever smaller trees that pruning passes through, and how well each does on a table of rows. */
import { bisectLeft } from 'd3-array';
import type { Job } from '../../tree/job.ts';
import type { RoutedTable } from '../data/routed-table.ts';
import type { ModelDocument } from '../document.ts';
import { Outcomes } from '../routing/outcomes.ts';
import { Walker } from '../routing/walker.ts';
import type { CutAlphas } from './weakest-links.ts';

export interface PruningStep {
  /** A short number that gives this tree. */
  alpha: number;
  /** Of all the trees together. */
  leaves: number;
}

/** About as many as a slider in a panel can tell apart. */
const MOST_STEPS = 120;
const ROWS_PER_STEP = 64;

/** From the whole model to its roots alone. Of many steps only some are kept, and always the one at `present`. */
export function pruningSteps({ flat, nodes }: ModelDocument, alphas: CutAlphas, present: number): PruningStep[] {
  // A split's further branches go when it, or anything above it, is cut.
  const goneAt = alphas.slice();
  const splits: number[] = [];
  let leaves = flat.rootCount;
  for (const [node, { children }] of nodes.all().entries()) {
    if (node >= flat.rootCount) goneAt[node] = Math.min(goneAt[node], goneAt[flat.parent[node]]);
    if (children) splits.push(node);
    leaves += (children?.length ?? 1) - 1;
  }
  splits.sort((a, b) => goneAt[a] - goneAt[b]);

  const steps = [{ from: 0, until: Number.MIN_VALUE, leaves }];
  for (const [at, split] of splits.entries()) {
    leaves -= (nodes.at(split).children?.length ?? 1) - 1;
    const [from, until = Number.POSITIVE_INFINITY] = [goneAt[split], goneAt[splits[at + 1]]];
    if (at === 0) steps[0].until = Math.max(from, Number.MIN_VALUE);
    if (until > from) steps.push({ from: Math.max(from, Number.MIN_VALUE), until, leaves });
  }

  const ratio = steps.length > MOST_STEPS ? (steps[0].leaves / flat.rootCount) ** (1 / MOST_STEPS) : 1;
  const kept: PruningStep[] = [];
  for (const [at, { from, until, leaves }] of steps.entries()) {
    const isPresent = from <= present && present < until;
    const isDue = at === 0 || at === steps.length - 1 || leaves * ratio <= kept[kept.length - 1].leaves;
    if (isPresent || isDue) kept.push({ alpha: isPresent ? present : shortNumberIn(from, until), leaves });
  }
  return kept;
}

/** Well inside the stretch, so that it gives the same tree in a tool that rounds a little otherwise. */
function shortNumberIn(from: number, until: number): number {
  if (from === 0) return 0;
  const middle = Number.isFinite(until) ? from / 2 + until / 2 : Math.max(1.5 * from, 1e-9);
  const reach = 0.9 * (middle - from);
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(middle.toPrecision(digits));
    if (Math.abs(short - middle) < reach) return short;
  }
  return from;
}

export interface PruningFit {
  /** How many rows have a true answer and a prediction from the whole model. Every step is judged on those. */
  judged: number;
  /** By step: the accuracy, or for a regression the root of the mean squared error. */
  scores: number[];
}

/** `table` was routed through the whole model. Each row goes down each tree once, and not once for each step. */
export function* pruningFit(
  { router, prepared, routed, target }: RoutedTable,
  alphas: CutAlphas,
  steps: readonly PruningStep[],
): Job<PruningFit | undefined> {
  if (!target) return undefined;
  const { flat, model, outputs } = router;
  const { count } = outputs;
  const stepAlphas = steps.map(({ alpha }) => alpha);
  const firstStepAsLeaf = Int32Array.from(alphas, (alpha) => Math.max(1, bisectLeft(stepAlphas, alpha)));
  const walker = new Walker(router, prepared);
  const atEnd = new Outcomes(router, walker);
  // A walker that never moves has no halt to report, so each split gives its own outcome.
  const atSplit = new Outcomes(router, new Walker(router, prepared));
  const sums = new Float64Array(steps.length * count);
  const named = new Int32Array(steps.length);
  const totals = new Float64Array(steps.length);

  function addTree(tree: number, row: number): void {
    const end = walker.descend(tree, row);
    const weight = model.trees[tree].weight ?? 1;
    // The further up a node is, the later the steps at which the row stops there.
    const way: number[] = [];
    for (let node = end; node >= 0; node = flat.parent[node]) way.push(node);
    let until = steps.length;
    for (const node of way.reverse()) {
      const from = node === end ? 0 : firstStepAsLeaf[node];
      if (from >= until) continue;
      const outcomes = node === end ? atEnd : atSplit;
      outcomes.take(node, row);
      for (let step = from; step < until; step++) {
        for (let at = 0; at < count; at++) sums[step * count + at] += weight * outcomes.values[at];
        named[step] = model.trees.length === 1 ? (outcomes.ownClass ?? -1) : -1;
      }
      until = from;
    }
  }

  function judge(row: number, truth: number): void {
    sums.fill(0);
    for (let tree = 0; tree < flat.rootCount; tree++) addTree(tree, row);
    for (let step = 0; step < steps.length; step++) {
      const mean = (output: number): number => sums[step * count + output] / outputs.weights[output];
      let best = 0;
      for (let output = 1; output < count; output++) if (mean(output) > mean(best)) best = output;
      if (outputs.kind === 'class') totals[step] += Number((named[step] < 0 ? best : named[step]) === truth);
      else totals[step] += (mean(0) - truth) ** 2;
    }
  }

  let judged = 0;
  for (const [row, truth] of target.values.entries()) {
    if (routed.obstacles[row] || !Number.isFinite(truth)) continue;
    judge(row, truth);
    if (++judged % ROWS_PER_STEP === 0) yield row / prepared.rowCount;
  }
  const scores = Array.from(totals, (total) => (outputs.kind === 'class' ? total / judged : Math.sqrt(total / judged)));
  return judged > 0 ? { judged, scores } : undefined;
}
