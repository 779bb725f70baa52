/** How R prints the thresholds and factor levels of a tree. */
import type { Comparison, Condition } from '../../../decision/model.ts';
import { isNumber, numberOf } from '../printouts/branch-text.ts';

/** R's `digits` option, unless the user changed it. */
export const DEFAULT_DIGITS = 7;

/** The most significant digits that any of the numbers shows. */
export function mostDigits(numbers: readonly string[], least: number): number {
  const digits = (text: string): number => Math.abs(Number(text)).toExponential().replace('.', '').indexOf('e');
  return numbers.reduce((most, text) => Math.max(most, digits(text)), least);
}

/** Cuts at each `separator` that is not in brackets, as the comma of the level `(0,10]` is. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if ('(['.includes(text[at])) depth++;
    else if (')]'.includes(text[at])) depth = Math.max(0, depth - 1);
    else if (depth === 0 && text.startsWith(separator, at)) {
      parts.push(text.slice(start, at));
      start = at + separator.length;
    }
  }
  return depth > 0 ? text.split(separator) : [...parts, text.slice(start)];
}

/** A list of levels as ctree prints it. */
export function levelTest(feature: number, list: string): Condition {
  return { op: 'in', feature, members: splitOutsideBrackets(list, ', ').map((level) => level.trim()) };
}

/** A cut as ctree prints it: at a number, or at a level of an ordered factor. */
export function cutTest(feature: number, op: Comparison, operand: string): Condition {
  if (isNumber(operand)) return { op, feature, value: numberOf(operand) };
  const reason = 'The printout does not give the order of the levels of an ordered factor.';
  return { op: 'opaque', feature, text: `${op} ${operand}`, reason };
}
