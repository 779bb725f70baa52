// The least change to one value of a row that gives it another class.

import { finish, type Job } from '../../tree/job.ts';
import type { FeatureInput } from '../explain/inputs.ts';
import { type Cell, cellNumber } from '../routing/cells.ts';
import { LEAF } from '../routing/plain-splits.ts';
import { prepareRows } from '../routing/prepare.ts';
import { routeRows } from '../routing/route.ts';
import type { Router } from '../routing/router.ts';
import type { Threshold } from '../routing/thresholds.ts';
import { Walker } from '../routing/walker.ts';
import { type Boundary, cutsOn, stepsBetween } from './steps.ts';

export interface ClassChange {
  feature: number;
  /** A value that brings it about. */
  cell: string;
  /** For a number: the threshold that it has to pass. */
  passes?: Threshold;
  class: number;
}

export interface Sample {
  /** By feature. */
  cells: readonly (string | undefined)[];
  decimalComma?: boolean;
}

const MOST_CHOICES_TOLD = 3;

/** Copies of the sample, one for each value that `feature` is given. */
export function variedSample(
  router: Router,
  { cells, decimalComma }: Sample,
  feature = -1,
  values: readonly Cell[] = [''],
): ReturnType<typeof prepareRows> {
  const columns = router.model.features.map((_, each) =>
    each === feature
      ? values
      : router.inputs.slotOf[each] < 0
        ? []
        : new Array(values.length).fill(cells[each]?.trim() ?? ''),
  );
  return prepareRows(router, { columns, rowCount: values.length, decimalComma }, [...columns.keys()]);
}

/** The nodes that the row can come to, or just miss, while only this feature changes. */
function nodesWithinReach(router: Router, walker: Walker, feature: number): number[] {
  const { flat, splits, inputs, model } = router;
  const seen: number[] = [];
  const pending = [...model.trees.keys()];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    seen.push(node);
    const slot = splits.slots[node];
    if (slot === LEAF) continue;
    const choice = slot >= 0 && slot !== inputs.slotOf[feature] ? walker.branch(node, 0) : undefined;
    if (typeof choice === 'number') pending.push(flat.firstChild[node] + choice);
    else for (let child = flat.firstChild[node]; child < flat.firstChild[node + 1]; child++) pending.push(child);
  }
  return seen;
}

const beyond = (cut: Boundary, isAbove: boolean): Threshold => {
  const isLowerOpen = cut.op === '<' || cut.op === '>=';
  return {
    feature: cut.feature,
    value: cut.value,
    shown: cut.shown,
    op: isAbove ? (isLowerOpen ? '>=' : '>') : isLowerOpen ? '<' : '<=',
  };
};

/** For each feature, the nearest number on either side that changes the class, or some categories that do. */
export function* classChanges(router: Router, sample: Sample, inputs: readonly FeatureInput[]): Job<ClassChange[]> {
  const prepared = finish(variedSample(router, sample));
  const present = finish(routeRows(router, prepared)).classes[0];
  const walker = new Walker(router, prepared);
  const changes: ClassChange[] = [];
  for (const [index, { feature, choices }] of present < 0 ? [] : inputs.entries()) {
    yield index / inputs.length;
    const cuts = choices ? [] : cutsOn(router, feature, nodesWithinReach(router, walker, feature));
    const steps = cuts.length > 0 ? stepsBetween(cuts, router.model.features[feature]) : [];
    const values = choices ?? steps.map(({ first }) => first);
    const { classes } = finish(routeRows(router, finish(variedSample(router, sample, feature, values))));
    const differing = [...classes.keys()].filter((at) => classes[at] >= 0 && classes[at] !== present);
    if (choices) {
      for (const at of differing.slice(0, MOST_CHOICES_TOLD))
        changes.push({ feature, cell: choices[at], class: classes[at] });
      continue;
    }
    const now = cellNumber(sample.cells[feature]?.trim() ?? '', sample.decimalComma);
    // A value that is missing has no sides, so the lowest that makes a difference is told.
    const lower = differing.findLast((at) => steps[at].last < now || (at === 0 && Number.isNaN(now)));
    const higher = differing.find((at) => at > 0 && !(steps[at].first <= now) && !(lower === 0 && Number.isNaN(now)));
    const tell = (at: number | undefined, isAbove: boolean): void => {
      const cut = at === undefined ? undefined : steps[at][isAbove ? 'below' : 'above'];
      if (at === undefined || !cut) return;
      const number = String(steps[at][isAbove ? 'first' : 'last']);
      changes.push({
        feature,
        cell: sample.decimalComma ? number.replace('.', ',') : number,
        passes: beyond(cut, isAbove),
        class: classes[at],
      });
    };
    tell(lower, false);
    tell(higher, true);
  }
  return changes;
}
