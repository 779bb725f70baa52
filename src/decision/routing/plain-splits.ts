/** The yes/no splits on a number, which are nearly all splits, laid out in typed arrays for the walker's fast path. */
import type { ModelNodes } from '../flat-model.ts';
import type { Model } from '../model.ts';
import { BY_THRESHOLD, IRREGULAR, MODELS_RULE, OPERATORS } from '../node-arrays.ts';
import { holdsAbove, lowerSideLimit, roundingMargin } from './thresholds.ts';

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

export function plainSplits(model: Model, nodes: ModelNodes, slotOf: Int32Array): PlainSplits {
  const { rounding, slack = 0 } = model;
  const { arrays, rows } = nodes;
  const slots = new Int32Array(rows.length);
  const limits = new Float64Array(rows.length);
  const flips = new Uint8Array(rows.length);
  const margins = new Float32Array(rows.length);
  const missingSides = new Int8Array(rows.length);

  for (let node = 0; node < rows.length; node++) {
    const row = rows[node];
    const form = arrays.forms[row];
    if (form < BY_THRESHOLD) {
      slots[node] = nodes.isSplit(node) || (form === IRREGULAR && nodes.at(node).cut) ? GENERAL : LEAF;
      continue;
    }
    const op = OPERATORS[form - BY_THRESHOLD];
    slots[node] = slotOf[arrays.features[row]];
    limits[node] = lowerSideLimit(op, arrays.numbers[row], slack);
    flips[node] = Number(holdsAbove(op));
    // Generous, since it only decides which numbers get a closer look.
    margins[node] = rounding ? 2 * (roundingMargin(arrays.numbers[row], rounding) + slack) : -1;
    const rule = arrays.missing[row] === MODELS_RULE ? model.missing : arrays.missing[row];
    if (rule === 'zero' && !rounding) missingSides[node] = Number(!(limits[node] >= 0)) ^ flips[node];
    else missingSides[node] = rule === 0 || rule === 1 ? rule : -1;
  }
  return { slots, limits, flips, margins, missingSides };
}
