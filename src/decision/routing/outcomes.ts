/** What a tree gives for a row, once the walker has found where the row ends. */
import type { ModelNode } from '../model.ts';
import { sum } from '../numbers.ts';
import { indexOfLargest, predictedClass, valuesOf } from '../outcome.ts';
import type { Conditions, Obstacle } from './conditions.ts';
import { hasValue } from './outputs.ts';
import type { Router } from './router.ts';
import type { Walker } from './walker.ts';

const NO_OUTCOME: Obstacle = { reason: 'The export holds no prediction for the node that is reached.' };
const NO_SIZES: Obstacle = { reason: 'A value is missing, and the export lacks the counts to blend the branches by.' };
const TOO_CLOSE: Obstacle = {
  reason: "A value is missing, and the export gives too little of each leaf's classes to blend the branches.",
};
const TIED: Obstacle = {
  reason: 'A value is missing, and two classes tie across the branches. The export does not tell which would win.',
};
/** Shares that differ by less are equal but for the error of adding fractions. */
export const SUM_ERROR = 1e-9;
/** A printout gives a leaf's weight to two decimals. */
const PRINTED_WEIGHT_ERROR = 0.005;
const MOST_KEPT = 2 ** 24;

export class Outcomes {
  /** The latest outcome: a number for each output that the tree feeds. */
  readonly values: Float64Array;
  /** The class that the tree itself names in the latest outcome, whatever its shares say. */
  ownClass: number | undefined;
  private readonly router: Router;
  private readonly walker: Walker;
  /** The share of the latest outcome whose class the file does not tell. */
  private untold = 0;
  /** The latest outcome is a formula of the row. */
  private isLinear = false;
  /** For the leaves that rows have come to: the own class or -1, then the values. */
  private readonly kept: number[] = [];
  private readonly keptAt = new Map<number, number>();

  constructor(router: Router, walker: Walker) {
    this.router = router;
    this.walker = walker;
    this.values = new Float64Array(router.outputs.count);
  }

  /** Works out the outcome at `end`, where the walker's latest descent ended, or tells why there is none. */
  take(end: number, row: number): Obstacle | undefined {
    const halt = this.walker.haltAt(end);
    if (halt) return typeof halt === 'object' ? halt : this.takeAt(end, row, halt === 'blended');
    const { values, kept } = this;
    const start = this.keptAt.get(end);
    if (start !== undefined) {
      this.ownClass = kept[start] < 0 ? undefined : kept[start];
      for (let output = 0; output < values.length; output++) values[output] = kept[start + 1 + output];
      return undefined;
    }
    const obstacle = this.takeAt(end, row);
    if (obstacle || kept.length > MOST_KEPT || this.isLinear) return obstacle;
    this.keptAt.set(end, kept.push(this.ownClass ?? -1) - 1);
    for (const value of values) kept.push(value);
    return undefined;
  }

  /** The same for a row that stays at `end`, or else goes down all its branches. */
  takeAt(end: number, row: number, isBlended = false): Obstacle | undefined {
    const { values, router } = this;
    values.fill(0);
    this.untold = 0;
    this.ownClass = isBlended ? undefined : router.nodes.glance(end).class;
    const obstacle = isBlended ? this.blend(end, row) : this.add(end, row, 1);
    if (obstacle || router.model.combine !== 'vote') return obstacle;
    const vote = this.ownClass ?? indexOfLargest([...values]);
    values.fill(0)[vote] = 1;
    return undefined;
  }

  private blend(top: number, row: number): Obstacle | undefined {
    const { router, walker } = this;
    const splits = [{ split: top, weight: 1 }];
    for (const { split, weight } of splits) {
      const shares = router.branchShares(split);
      if (!shares) return NO_SIZES;
      for (const [position, share] of shares.entries()) {
        if (share === 0) continue;
        const end = walker.descend(router.flat.firstChild[split] + position, row);
        const halt = walker.haltAt(end);
        if (halt === 'blended') splits.push({ split: end, weight: weight * share });
        else {
          const obstacle = typeof halt === 'object' ? halt : this.add(end, row, weight * share);
          if (obstacle) return obstacle;
        }
      }
    }
    const { task, trees } = router.model;
    if (this.untold < SUM_ERROR && (task !== 'classification' || trees.length > 1)) return undefined;
    // The winner stands only if it would still win were all the untold rows of the runner-up's class.
    const [first, second = 0] = this.values.toSorted().reverse();
    if (first - second > this.untold + SUM_ERROR) return undefined;
    return this.untold < SUM_ERROR ? TIED : TOO_CLOSE;
  }

  private add(index: number, row: number, weight: number): Obstacle | undefined {
    const node = this.router.nodes.glance(index);
    this.isLinear = node.linear !== undefined;
    if (!hasValue(node)) return this.addClasses(index, weight);
    const linear = linearValue(node, row, this.walker.conditions);
    if (typeof linear === 'object') return linear;
    const values = linear === undefined ? valuesOf(node) : [linear];
    for (let output = 0; output < values.length; output++) this.values[output] += weight * values[output];
    return values.length > 0 ? undefined : NO_OUTCOME;
  }

  private addClasses(index: number, weight: number): Obstacle | undefined {
    const { values, router } = this;
    const node = router.nodes.glance(index);
    if (router.model.rounding && node.cover && !Number.isInteger(node.cover)) {
      this.untold += (weight * PRINTED_WEIGHT_ERROR) / node.cover;
    }
    const distribution = node.shares ?? node.counts;
    const total = distribution ? sum(distribution) : 0;
    if (distribution && total > 0) {
      for (let at = 0; at < distribution.length; at++) values[at] += weight * (distribution[at] / total);
      return undefined;
    }

    const winner = predictedClass(node);
    if (winner === undefined) return NO_OUTCOME;
    const size = node.samples ?? node.cover;
    const parent = router.flat.parent[index];
    const inherited = (distribution || size === 0) && parent >= 0 ? router.totals.classShares(parent) : undefined;
    const shares = inherited ?? [[winner, size && node.matches !== undefined ? node.matches / size : 1]];
    let rest = 1;
    for (const [known, share] of shares) {
      values[known] += weight * share;
      rest -= share;
    }
    if (router.model.classes.length !== 2) this.untold += weight * rest;
    else values[1 - winner] += weight * Math.max(rest, 0);
    return undefined;
  }
}

/** Undefined where the leaf is not linear, or one of its features is missing. */
function linearValue({ linear }: ModelNode, row: number, conditions: Conditions): number | Obstacle | undefined {
  if (!linear) return undefined;
  let value = linear.constant;
  for (const { feature, coefficient } of linear.terms) {
    const number = conditions.number(feature, row);
    if (typeof number === 'object') return number;
    if (Number.isNaN(number)) return undefined;
    value += coefficient * number;
  }
  return value;
}
