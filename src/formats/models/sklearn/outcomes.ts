/** A node's `value` in scikit-learn: a row for each output, with an entry for each class or one for regression. */
import { unnamedClass } from '../../../decision/build.ts';
import type { Model, ModelNode } from '../../../decision/model.ts';
import { indexOfLargest } from '../../../decision/outcome.ts';
import type { Warning } from '../../../tree/document/document.ts';

export type ValueRows = readonly (readonly number[])[];

export interface ValueShape {
  outputs: number;
  /** 1 for regression. */
  classes: number;
}

export const NO_MISSING_RULE = { reason: 'The export does not say where a missing value goes.' };

/** Undefined unless the rows are equally long and hold numbers. */
export function shapeOf(rows: ValueRows): ValueShape | undefined {
  const classes = rows[0]?.length;
  const isSound = classes > 0 && rows.every((row) => row.length === classes && !row.some(Number.isNaN));
  return isSound ? { outputs: rows.length, classes } : undefined;
}

export function isSameShape(a: ValueShape | undefined, b: ValueShape): boolean {
  return a?.outputs === b.outputs && a.classes === b.classes;
}

export function setOutcome(node: ModelNode, rows: ValueRows, areShares: boolean): void {
  const [first] = rows;
  if (first.length === 1) node.value = rows.length === 1 ? first[0] : rows.map(([value]) => value);
  else if (rows.length === 1) node[areShares ? 'shares' : 'counts'] = first;
  else {
    // A `Model` has one list of classes, so each output shows the position of its winner.
    node.value = rows.map(indexOfLargest);
    node.notes = rows.map((row, output) => ({ name: `Class weights of output ${output}`, value: row.join(', ') }));
  }
}

export function taskOf({ outputs, classes }: ValueShape): Pick<Model, 'task' | 'classes'> {
  if (classes === 1 || outputs > 1) return { task: classes === 1 ? 'regression' : 'raw', classes: [] };
  return { task: 'classification', classes: Array.from({ length: classes }, (_, position) => unnamedClass(position)) };
}

export function shapeWarnings(shape: ValueShape): Warning[] {
  const message = `This classifier has ${shape.outputs} outputs. Each node shows the position of the winning class in each.`;
  return taskOf(shape).task === 'raw' ? [{ message }] : [];
}
