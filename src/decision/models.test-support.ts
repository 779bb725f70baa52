import type { ModelDocument } from './document.ts';
import { modelDocument } from './document.ts';
import type { Model, ModelNode } from './model.ts';

/** A classifier of one tree over the features `age`, `city` and `fare` and the classes `no`, `yes` and `maybe`. */
export function modelOf(root: ModelNode, rest: Partial<Model> = {}): Model {
  return {
    task: 'classification',
    trees: [{ root }],
    features: ['age', 'city', 'fare'].map((name, column) => ({ name, column })),
    classes: [{ name: 'no' }, { name: 'yes' }, { name: 'maybe' }],
    missing: 'fail',
    ...rest,
  };
}

export const regression: Partial<Model> = { task: 'regression', classes: [] };

export function documentOf(root: ModelNode, rest?: Partial<Model>): ModelDocument {
  return modelDocument(modelOf(root, rest), { format: 'test', readAs: 'test' });
}
