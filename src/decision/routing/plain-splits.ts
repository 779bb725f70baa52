/** The yes/no splits on a number, which are nearly all splits, laid out in typed arrays for the walker's fast path. */
import type { Model, ModelNode } from '../model.ts';
import { yesNoTest } from '../split.ts';
import { holdsAbove, isThreshold, lowerSideLimit, roundingMargin } from './thresholds.ts';

export const LEAF = -1;
/** A split that must be worked out from its conditions, or a branch that was cut off. */
const GENERAL = -2;

/** Each array is by node. */
export interface PlainSplits {
  /** The input tested, or `LEAF`, or `GENERAL`. */
  slots: Int32Array;
  /** The highest number on the lower side. */
  limits: Float64Array;
  /** 1 where the first child is the upper side. */
  flips: Uint8Array;
  /** A number no further than this from the limit may be within the threshold's rounding. */
  margins: Float32Array;
  /** The position of the child that takes a missing value, or -1 where the rule is not that simple. */
  missingSides: Int8Array;
}

export function plainSplits(model: Model, nodes: readonly ModelNode[], slotOf: Int32Array): PlainSplits {
  const { rounding, slack = 0 } = model;
  const slots = new Int32Array(nodes.length);
  const limits = new Float64Array(nodes.length);
  const flips = new Uint8Array(nodes.length);
  const margins = new Float32Array(nodes.length);
  const missingSides = new Int8Array(nodes.length);

  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const test = node.children && !node.zeroIsMissing ? yesNoTest(node) : undefined;
    if (!isThreshold(test)) {
      slots[index] = node.children || node.cut ? GENERAL : LEAF;
      continue;
    }
    slots[index] = slotOf[test.feature];
    limits[index] = lowerSideLimit(test.op, test.value, slack);
    flips[index] = Number(holdsAbove(test.op));
    // Generous, since it only decides which numbers get a closer look.
    margins[index] = rounding ? 2 * (roundingMargin(test.value, rounding) + slack) : -1;
    const rule = node.missing ?? model.missing;
    if (rule === 'zero' && !rounding) missingSides[index] = Number(!(limits[index] >= 0)) ^ flips[index];
    else missingSides[index] = rule === 0 || rule === 1 ? rule : -1;
  }
  return { slots, limits, flips, margins, missingSides };
}
