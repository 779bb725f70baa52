import { InputError } from '../../errors/input-error.ts';
import type { Job } from '../../tree/job.ts';
import type { PreparedRows } from '../routing/prepare.ts';
import { Walker } from '../routing/walker.ts';
import { POINTS, passesFor, ShapPass } from './shap-pass.ts';
import { Players, planOf, type TreePlan } from './shap-plan.ts';
import type { TreeSum } from './tree-sum.ts';

/** About how many branches are visited between pauses. */
const WORK_PER_STEP = 100_000;

/** Exact SHAP values. Keep one for each model, since it prepares every tree. */
export class Shap {
  readonly model: TreeSum;
  private readonly players: Players;
  private readonly plans: Map<number, TreePlan>;
  private readonly bases: number[] = [];

  /** Throws an `InputError` if the export lacks the counts. */
  constructor(model: TreeSum) {
    const used = [...model.router.model.trees.entries()].filter(([, { weight }]) => weight !== 0);
    this.model = model;
    this.players = new Players(model);
    this.plans = new Map(used.map(([tree]) => [tree, planOf(model, this.players, tree)]));
  }

  /** The output that is expected of a row about which nothing is known. */
  base(output: number): number {
    this.bases[output] ??= [...this.plans].reduce((total, [tree, plan]) => {
      const factor = this.model.factor(tree, output);
      return factor === 0 ? total : total + factor * expectation(plan, this.model.values(tree, output));
    }, this.model.router.model.base?.[output] ?? 0);
    return this.bases[output];
  }

  /** For each of `rows` and each of `outputs`, a value for each input's slot. NaN for a row that some tree cannot take. */
  *values(prepared: PreparedRows, rows: ArrayLike<number>, outputs: readonly number[]): Job<Float64Array> {
    const { model } = this;
    const width = this.players.slots.length;
    const byPlayer = new Float64Array(rows.length * outputs.length * width);
    const walker = new Walker(model.router, prepared);
    const pass = new ShapPass();
    const mayBlend = !model.isByVerdict && model.router.model.combine !== 'vote';
    let done = 0;
    for (const [tree, plan] of this.plans) {
      const fed = outputs.flatMap((output, index) => {
        const factor = model.factor(tree, output);
        return factor === 0 ? [] : { index, values: leafValues(plan, model.values(tree, output), factor) };
      });
      const explain = (from: number, to: number): void => {
        for (let row = from; row < to; row++) {
          const start = row * outputs.length * width;
          if (!pass.weigh(plan, walker, rows[row], mayBlend))
            byPlayer.fill(Number.NaN, start, start + outputs.length * width);
          else for (const { index, values } of fed) pass.credit(plan, values, byPlayer, start + index * width);
        }
      };
      const step = Math.ceil(WORK_PER_STEP / plan.nodes.length);
      const passes = fed.length > 0 ? passesFor(plan) : 0;
      for (let turn = 0; turn < passes; turn++) {
        pass.turnTo(plan, turn);
        for (let from = 0; from < rows.length; from += step) {
          explain(from, Math.min(from + step, rows.length));
          yield (done + (turn + from / rows.length) / passes) / this.plans.size;
        }
      }
      done++;
    }
    return this.bySlot(byPlayer, rows.length * outputs.length);
  }

  /** Features that were tested together share their value evenly. */
  private bySlot(byPlayer: Float64Array, count: number): Float64Array {
    const { slots } = this.players;
    const width = this.model.router.inputs.list.length;
    if (slots.length === width) return byPlayer;
    const bySlot = new Float64Array(count * width);
    for (let at = 0; at < count; at++)
      for (const [player, team] of slots.entries())
        for (const slot of team) bySlot[at * width + slot] += byPlayer[at * slots.length + player] / team.length;
    return bySlot;
  }
}

/** By branch and point. A leaf without an outcome has no training rows, and a row that reaches it has no prediction. */
function leafValues({ nodes }: TreePlan, byNode: Float64Array, factor: number): Float64Array {
  const values = new Float64Array(POINTS * nodes.length);
  for (let at = 0; at < values.length; at++) values[at] = factor * byNode[nodes[Math.floor(at / POINTS)]] || 0;
  return values;
}

function expectation({ nodes, splits, parents, shares }: TreePlan, values: Float64Array): number {
  const reached = shares.slice();
  for (let branch = 0; branch < nodes.length; branch++) reached[branch] *= reached[parents[branch]];
  for (const branch of splits) reached[branch] = 0;
  const total = reached.reduce((sum, share, branch) => (share > 0 ? sum + share * values[nodes[branch]] : sum), 0);
  if (Number.isNaN(total))
    throw new InputError('Some leaves of this export have no outcome.', 'Open the saved model instead.');
  return total;
}
