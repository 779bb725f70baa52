// A node's rule: the conditions on the way to it, merged feature by feature, as in `2.45 < petal length ≤ 4.95`.

import { lineage } from '../../tree/flat/flat.ts';
import { conditionText, numberText } from '../condition-text.ts';
import type { FlatModel } from '../flat-model.ts';
import type { Condition, Model, ModelNode, Operand } from '../model.ts';
import { type Cut, looksLike, shortThreshold } from '../short-threshold.ts';
import { opposite, splitFeatures, yesNoTest } from '../split.ts';

interface Bound {
  value: number;
  isIncluded: boolean;
}

/** All that the way so far demands of one feature. */
class Demand {
  private low: Bound | undefined;
  private high: Bound | undefined;
  private allowed: Operand[] | undefined;
  private readonly barred = new Set<Operand>();
  private takesValues = true;
  /** Whether a missing value is sent this way at every split so far. */
  takesMissing = true;
  zeroIsMissing = false;

  add(test: Condition): void {
    if (test.op === 'missing') this.takesValues = false;
    if ('members' in test) this.addSet(test.members, test.op === 'in');
    if (!('value' in test)) return;
    const bound = test.shown ?? Number(test.value);
    if (test.op === '=' || test.op === '!=') this.addSet([test.value], test.op === '=');
    else if (test.op === '<' || test.op === '<=') this.high = tighter(this.high, bound, test.op === '<=', -1);
    else this.low = tighter(this.low, bound, test.op === '>=', 1);
  }

  text(feature: number, model: Model, isBrief: boolean): string {
    const { name } = model.features[feature];
    const isImpossible = this.low?.value === Number.POSITIVE_INFINITY || this.allowed?.length === 0;
    if (!this.takesValues || (isImpossible && this.takesMissing)) return `${name} is missing`;
    const barred = this.zeroIsMissing && !this.takesMissing && this.admits(0) ? [...this.barred, 0] : [...this.barred];
    const parts = this.allowed
      ? [
          setText(
            feature,
            this.allowed.filter((member) => this.admits(member)),
            true,
            model,
          ),
        ]
      : [this.rangeText(feature, model, isBrief), barred.length > 0 && setText(feature, barred, false, model)].filter(
          Boolean,
        );
    const text = parts.join(' and ') || `${name} is present`;
    if (!this.takesMissing) return text;
    return `${text} (or ${this.zeroIsMissing && !this.admits(0) ? '0, or ' : ''}missing)`;
  }

  private addSet(members: readonly Operand[], isIn: boolean): void {
    if (!isIn) for (const member of members) this.barred.add(member);
    else {
      const listed = new Set(members);
      this.allowed = this.allowed?.filter((member) => listed.has(member)) ?? [...members];
    }
  }

  private admits(member: Operand): boolean {
    const { low, high } = this;
    const isAbove = !low || Number(member) > low.value || (low.isIncluded && member === low.value);
    const isBelow = !high || Number(member) < high.value || (high.isIncluded && member === high.value);
    return isAbove && isBelow && !this.barred.has(member);
  }

  private rangeText(feature: number, model: Model, isBrief: boolean): string | false {
    const { name } = model.features[feature];
    const { low } = this;
    const high = this.high?.value === Number.POSITIVE_INFINITY ? undefined : this.high;
    const cutAt = ({ value }: Bound): Cut => ({ op: '<', feature, value });
    const isAlike = looksLike(low && high ? [cutAt(low), cutAt(high)] : []);
    const text = (bound: Bound): string =>
      isBrief ? shortThreshold(cutAt(bound), model, isAlike) : numberText(bound.value, model);
    const upTo = high && `${name} ${high.isIncluded ? '≤' : '<'} ${text(high)}`;
    if (!low) return upTo ?? false;
    const from = text(low);
    return upTo ? `${from} ${low.isIncluded ? '≤' : '<'} ${upTo}` : `${name} ${low.isIncluded ? '≥' : '>'} ${from}`;
  }
}

/** `inward` is 1 for a lower bound and -1 for an upper one. */
function tighter(known: Bound | undefined, value: number, isIncluded: boolean, inward: number): Bound {
  const isTighter = !known || (value === known.value ? !isIncluded : value * inward > known.value * inward);
  return isTighter ? { value, isIncluded } : known;
}

function setText(feature: number, members: Operand[], isIn: boolean, model: Model): string {
  if (members.length !== 1) return conditionText({ op: isIn ? 'in' : 'not in', feature, members }, model);
  const { name, categories } = model.features[feature];
  const [member] = members;
  return `${name} ${isIn ? '=' : '≠'} ${typeof member === 'number' ? (categories?.[member] ?? member) : member}`;
}

/** The first true child is taken, so a branch also needs its earlier siblings to be false. */
function branchTests(split: ModelNode, position: number): { test: Condition; holds: boolean }[] {
  const children = split.children ?? [];
  const question = yesNoTest(split);
  if (question) return [{ test: question, holds: position === 0 }];
  const own = children[position]?.when;
  const excludesSiblings = own?.op === '=' && children[0].when?.op === '=' && splitFeatures(split).length === 1;
  const earlier = excludesSiblings ? [] : children.slice(0, position);
  return [
    ...earlier.flatMap(({ when }) => (when ? [{ test: when, holds: false }] : [])),
    ...(own ? [{ test: own, holds: true }] : []),
  ];
}

/**
 * The clauses that a row must all satisfy to reach `node`, and with `staysThere` to fit none of its branches.
 * With `isBrief`, thresholds are rounded as on the cards.
 */
export function ruleOf({ model, flat, nodes }: FlatModel, node: number, staysThere = false, isBrief = false): string[] {
  const demands = new Map<number, Demand>();
  const unmerged: string[] = [];
  const way = [...lineage(flat, node), ...(staysThere ? [flat.firstChild[node + 1]] : [])];
  for (let depth = 1; depth < way.length; depth++) {
    const split = nodes.at(way[depth - 1]);
    const position = way[depth] - flat.firstChild[way[depth - 1]];
    const pending = branchTests(split, position);
    for (const { test, holds } of pending) {
      const plain = holds ? test : opposite(test);
      if (test.op === 'surrogate' && test.parts.length > 0) pending.push({ test: test.parts[0], holds });
      else if (test.op === (holds ? 'and' : 'or')) for (const part of test.parts) pending.push({ test: part, holds });
      else if (!plain || 'parts' in plain || plain.op === 'opaque') {
        unmerged.push(`${holds ? '' : 'not '}(${conditionText(test, model)})`);
      } else {
        const demand = demands.get(plain.feature) ?? new Demand();
        demands.set(plain.feature, demand);
        demand.add(plain);
        demand.takesMissing &&= plain.op !== 'present' && (split.missing ?? model.missing) === position;
        demand.zeroIsMissing ||= split.zeroIsMissing === true;
      }
    }
  }
  return [...Array.from(demands, ([feature, demand]) => demand.text(feature, model, isBrief)), ...unmerged];
}
