/** Takes a row down a tree. */
import type { ModelNode, Unsettled } from '../model.ts';
import { splitFeatures } from '../split.ts';
import { quoted } from './cells.ts';
import { Conditions, type Obstacle } from './conditions.ts';
import { LEAF } from './plain-splits.ts';
import { MISSING, type PreparedRows } from './prepare.ts';
import type { Router } from './router.ts';

/** Why a row stays at a split: to take its outcome, to go down all its branches, or for want of a way on. */
export type Halt = 'stopped' | 'blended' | Obstacle;

const CUT_OFF: Obstacle = { reason: 'The export cuts off the branch that leads on from here.' };

export class Walker {
  readonly conditions: Conditions;
  private readonly router: Router;
  private readonly rows: PreparedRows;
  private latestHalt: Halt = 'stopped';

  constructor(router: Router, rows: PreparedRows) {
    this.router = router;
    this.rows = rows;
    this.conditions = new Conditions(router, rows);
  }

  /** Whether the tree is meant for the row. */
  applies(tree: number, row: number): boolean | Obstacle {
    const when = this.router.nodes.when(tree);
    const truth = !when || this.conditions.truth(when, row);
    return truth === 'unknown' ? false : truth;
  }

  /** The node at which the row ends up. Plain splits are decided from the typed arrays alone. */
  descend(start: number, row: number): number {
    const { slots } = this.router.splits;
    const { firstChild } = this.router.flat;
    let node = start;
    while (slots[node] !== LEAF) {
      const choice = this.branch(node, row);
      if (typeof choice !== 'number') {
        this.latestHalt = choice;
        break;
      }
      node = firstChild[node] + choice;
    }
    return node;
  }

  /** One step of a descent: the position of the child that the row goes to from a split, wherever that is. */
  branch(split: number, row: number): number | Halt {
    const { slots, limits, flips, margins, missingSides } = this.router.splits;
    const { numbers, states, rowCount } = this.rows;
    if (slots[split] >= 0) {
      const at = slots[split] * rowCount + row;
      // False for NaN too.
      if (Math.abs(numbers[at] - limits[split]) > margins[split]) return +(numbers[at] > limits[split]) ^ flips[split];
      if (states[at] === MISSING && missingSides[split] >= 0) return missingSides[split];
    }
    return this.choose(this.router.nodes.at(split), row);
  }

  /** Why the latest descent ended at `end`. Undefined at a leaf. */
  haltAt(end: number): Halt | undefined {
    return this.router.splits.slots[end] === LEAF ? undefined : this.latestHalt;
  }

  /** The position of the child that the row goes to. */
  private choose(split: ModelNode, row: number): number | Halt {
    const { model } = this.router;
    const { children } = split;
    if (!children) return CUT_OFF;
    const missing = split.missing ?? model.missing;
    const zero = missing === 'zero' ? 'missing is zero' : split.zeroIsMissing ? 'zero is missing' : undefined;

    for (let position = 0; position < children.length; position++) {
      const { when } = children[position];
      const truth = !when || this.conditions.truth(when, row, zero);
      if (truth === true) return position;
      if (typeof truth === 'object') return truth;
      if (truth === false || missing === 'fail' || missing === 'zero') continue;
      if (typeof missing === 'number') return missing;
      if (typeof missing === 'string') return missing === 'stop' ? 'stopped' : 'blended';
      const name = quoted(model.features[this.conditions.missingFeature].name);
      return { reason: `${name} is missing. ${missing.reason}`, byRule: !missing.isFinal };
    }
    const noMatch = split.noMatch ?? model.noMatch;
    return noMatch === 'stop' ? 'stopped' : this.noBranch(split, noMatch);
  }

  private noBranch(split: ModelNode, rule: Unsettled | undefined): Obstacle {
    const features = splitFeatures(split);
    const names = features.map((feature) => quoted(this.router.model.features[feature].name)).join(' and ');
    const reason = `No branch takes ${names ? `this value of ${names}` : 'the row'}. ${rule?.reason ?? ''}`.trim();
    return { reason, feature: features.length === 1 ? features[0] : undefined, byRule: !rule?.isFinal };
  }
}
