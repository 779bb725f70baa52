// Path-dependent TreeSHAP for one tree and one row, by the integral form of the Shapley value.
//
// Let each player be known with chance t. On the way to a leaf, a player then weighs (1 − t) × share + t × taken, where
// `share` is of the training rows and `taken` is 1 if the row goes that way. The leaf's weight is the product over the
// players. A player's Shapley value is the integral over t of what knowing it adds, which is a polynomial in t. So a few
// points give it exactly, in time linear in the size of the tree (Yu, Xu, Bifet and Read, "Linear TreeShap", 2022).
//
// The points do not depend on each other, so a pass takes three, which it keeps in variables. A branch's factors depend
// only on whether its player lets the row in, there and earlier, so they are worked out once for all rows.

import type { Walker } from '../routing/walker.ts';
import { gaussLegendre, type Quadrature } from './quadrature.ts';
import type { TreePlan } from './shap-plan.ts';

/** The points of one pass. The inner loops write this and `CASES` out, since engines check a name at each use. */
export const POINTS = 3;
/** Exact for 128 different features on one path, and beyond that closer than any export's own rounding. */
const MOST_POINTS = 64;
/** The row's value does not choose a branch, so it goes as the training rows did. */
const UNDECIDED = -1;
/** A branch's case is how many of it and its player's earlier branch take the row, or this where they take a part. */
const IN_PART = 3;
const CASES = 4;

const pointsFor = ({ mostPlayers }: TreePlan): number => Math.min(MOST_POINTS, Math.ceil(mostPlayers / 2));

export const passesFor = (plan: TreePlan): number => Math.ceil(pointsFor(plan) / POINTS);

export class ShapPass {
  private readonly rules: Quadrature[] = [];
  private rule = gaussLegendre(POINTS);
  private firstPoint = 0;
  /** By branch: how much of the row its player lets in, and where the factors of its case start. */
  private taken = new Float64Array(0);
  private factorsAt = new Int32Array(0);
  /** By branch and case: for each point what it multiplies the path's weight by, and then that times its player's gain. */
  private factors = new Float64Array(0);
  private hasFactors = new Uint8Array(0);
  /** By branch and point, for those that lead to splits: the weight of the path. */
  private weights = new Float64Array(0);

  /** Gets ready for one of a tree's passes. */
  turnTo(plan: TreePlan, pass: number): void {
    const [count, size] = [pointsFor(plan), plan.nodes.length];
    this.rules[count] ??= gaussLegendre(count);
    this.rule = this.rules[count];
    this.firstPoint = pass * POINTS;
    if (this.taken.length < size) {
      this.taken = new Float64Array(size).fill(1);
      this.factorsAt = new Int32Array(size);
      // The root changes no weight.
      this.factors = new Float64Array(size * CASES * 2 * POINTS).fill(1, 0, POINTS);
      this.hasFactors = new Uint8Array(size * CASES);
      this.weights = new Float64Array(size * POINTS).fill(1, 0, POINTS);
    }
    this.hasFactors.fill(0, 0, size * CASES);
  }

  /** From the root down. False if the row itself gets stuck, or is blended where `mayBlend` is not set. */
  weigh(plan: TreePlan, walker: Walker, row: number, mayBlend: boolean): boolean {
    const { nodes, parents, shares, splits, firsts, earlier } = plan;
    const { taken, factorsAt, factors, hasFactors, weights } = this;
    let isBlended = false;
    for (let split = 0; split < splits.length; split++) {
      const branch = splits[split];
      const above = 3 * parents[branch];
      const ratios = factorsAt[branch];
      weights[3 * branch] = weights[above] * factors[ratios];
      weights[3 * branch + 1] = weights[above + 1] * factors[ratios + 1];
      weights[3 * branch + 2] = weights[above + 2] * factors[ratios + 2];

      const first = firsts[split];
      const end = firsts[split + 1];
      const choice = walker.branch(nodes[branch], row);
      const chosen = typeof choice === 'number' ? first + choice : choice === 'stopped' ? end - 1 : UNDECIDED;
      if (chosen === UNDECIDED) {
        if (!(choice === 'blended' && mayBlend) && this.isReached(plan, branch)) return false;
        isBlended = true;
      }
      const before = earlier[split];
      const takenBefore = taken[before];
      for (let child = first; child < end; child++) {
        const own = takenBefore * (chosen === UNDECIDED ? shares[child] : +(child === chosen));
        const slot = 4 * child + (isBlended ? IN_PART : (takenBefore + own) | 0);
        taken[child] = own;
        factorsAt[child] = 6 * slot;
        if (isBlended || hasFactors[slot] === 0) this.workOut(plan, child, before, slot);
      }
    }
    return true;
  }

  /**
   * From the leaves up, after `weigh`. Adds each player's value to `into`, from `start` on. `totals` is by branch and
   * point. It comes with the leaves' values, and a split gets the sum of those below it, weighted from there down.
   */
  credit({ splits, firsts, players }: TreePlan, totals: Float64Array, into: Float64Array, start: number): void {
    const { factorsAt, factors, weights } = this;
    for (let split = splits.length - 1, end = firsts[splits.length]; split >= 0; split--) {
      let total0 = 0;
      let total1 = 0;
      let total2 = 0;
      let gain0 = 0;
      let gain1 = 0;
      let gain2 = 0;
      const first = firsts[split];
      for (let child = first; child < end; child++) {
        const at = factorsAt[child];
        const below0 = totals[3 * child];
        const below1 = totals[3 * child + 1];
        const below2 = totals[3 * child + 2];
        total0 += below0 * factors[at];
        total1 += below1 * factors[at + 1];
        total2 += below2 * factors[at + 2];
        gain0 += below0 * factors[at + 3];
        gain1 += below1 * factors[at + 4];
        gain2 += below2 * factors[at + 5];
      }
      end = first;
      const own = 3 * splits[split];
      totals[own] = total0;
      totals[own + 1] = total1;
      totals[own + 2] = total2;
      into[start + players[split]] += gain0 * weights[own] + gain1 * weights[own + 1] + gain2 * weights[own + 2];
    }
  }

  private isReached({ parents }: TreePlan, branch: number): boolean {
    let at = branch;
    while (at > 0 && this.taken[at] > 0) at = parents[at];
    return at === 0;
  }

  private workOut({ playerShares }: TreePlan, branch: number, before: number, slot: number): void {
    const { taken, factors, rule, firstPoint } = this;
    const difference = taken[branch] - playerShares[branch];
    const differenceBefore = taken[before] - playerShares[before];
    for (let point = 0; point < POINTS; point++) {
      // The last pass may have points to spare, which weigh nothing.
      const chance = rule.points.at(firstPoint + point) ?? 1;
      const weight = playerShares[branch] + difference * chance;
      const weightBefore = playerShares[before] + differenceBefore * chance;
      const isWeighty = weight > 0 && weightBefore > 0;
      const ratio = isWeighty ? weight / weightBefore : 0;
      // The earlier branch of the same player is credited for these leaves too, with a gain that no longer holds.
      const gain = isWeighty ? difference / weight - differenceBefore / weightBefore : 0;
      factors[2 * POINTS * slot + point] = ratio;
      factors[2 * POINTS * slot + POINTS + point] = ratio * gain * (rule.weights.at(firstPoint + point) ?? 0);
    }
    this.hasFactors[slot] = 1;
  }
}
