/** What the conditions of a split's children say about the split as a whole. */
import type { Condition, Model, ModelNode } from './model.ts';

/** A condition that is not made of others. */
export type Test = Exclude<Condition, { parts: unknown }>;

const OPPOSITE = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '=': '!=',
  '!=': '=',
  in: 'not in',
  'not in': 'in',
  missing: 'present',
  present: 'missing',
} as const;

/** The opposite of a plain test. Compound and opaque conditions have none. */
export function opposite(test: Condition): Condition | undefined {
  if ('parts' in test || test.op === 'opaque') return undefined;
  // Each operator's opposite takes the same operands, which the compiler cannot see through the table.
  return { ...test, op: OPPOSITE[test.op] } as Condition;
}

function areOpposite(a: Condition, b: Condition): boolean {
  if ('parts' in a || 'parts' in b || a.op === 'opaque') return false;
  if (OPPOSITE[a.op] !== b.op || a.feature !== b.feature) return false;
  if ('value' in a && 'value' in b) return a.value === b.value;
  if (!('members' in a && 'members' in b)) return true;
  return a.members.length === b.members.length && a.members.every((member, index) => member === b.members[index]);
}

/** The one test of a split whose first child means yes and whose second means no, or of a split that was cut off. */
export function yesNoTest(node: ModelNode): Condition | undefined {
  if (node.children?.length !== 2) return node.cut?.test;
  const yes = node.children[0].when;
  const no = node.children[1].when;
  return yes && (!no || areOpposite(yes, no)) ? yes : undefined;
}

/** The condition of the child at `index`, spelled out for a "no" branch. Undefined means "otherwise". */
export function branchCondition(split: ModelNode, index: number): Condition | undefined {
  const own = split.children?.[index].when;
  if (own) return own;
  const test = yesNoTest(split);
  return test && opposite(test);
}

/** The features that a split tests, in order of appearance. Surrogates, which only stand in, are left out. */
export function splitFeatures(split: ModelNode): number[] {
  const features = new Set<number>();
  const note = ({ feature }: Test, standsIn: boolean): void => {
    if (!standsIn && feature !== undefined) features.add(feature);
  };
  for (const { when } of split.children ?? [{ when: split.cut?.test }]) if (when) eachTest(when, note);
  return [...features];
}

/** Whether the split's own outcome serves as a last, unwritten branch, as in compacted PMML. */
export function hasOwnElse(split: ModelNode, model: Model): boolean {
  return (split.noMatch ?? model.noMatch) === 'stop' && !!split.children?.at(-1)?.when && !yesNoTest(split);
}

/** Visits the tests of a condition in order, telling of each whether it is a surrogate. */
export function eachTest(condition: Condition, visit: (test: Test, standsIn: boolean) => void): void {
  if (!('parts' in condition)) {
    visit(condition, false);
    return;
  }
  const pending: [Condition, boolean][] = [[condition, false]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [part, standsIn] = next;
    if (!('parts' in part)) visit(part, standsIn);
    else {
      for (let index = part.parts.length - 1; index >= 0; index--) {
        pending.push([part.parts[index], standsIn || (part.op === 'surrogate' && index > 0)]);
      }
    }
  }
}
