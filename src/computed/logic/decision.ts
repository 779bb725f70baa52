/** A formula as a decision tree, in the type that all models share. */
import { type ModelDocument, modelDocument } from '../../decision/document.ts';
import type { Model, ModelNode } from '../../decision/model.ts';
import type { Table } from './table.ts';

/** A subtree, which stands for all that are identical to it. */
type Shape = { id: number; test?: { feature: number; sides: Shape[] } };

/** Their ids are their classes. */
const [TRUE, FALSE]: Shape[] = [{ id: 0 }, { id: 1 }];

/** Pairs the table's rows off, from the last variable to the first. */
function rootShape({ results, variables }: Table, isReduced: boolean): Shape {
  const shapes = new Map<string, Shape>();
  let level = Array.from(results, (result) => (result ? TRUE : FALSE));
  for (let feature = variables.length - 1; feature >= 0; feature--) {
    const below = level;
    level = Array.from({ length: below.length / 2 }, (_, index) => {
      const sides = below.slice(2 * index, 2 * index + 2);
      if (isReduced && sides[0] === sides[1]) return sides[0];
      const key = `${feature} ${sides[0].id} ${sides[1].id}`;
      const shape = shapes.get(key) ?? { id: shapes.size + 2, test: { feature, sides } };
      shapes.set(key, shape);
      return shape;
    });
  }
  return level[0];
}

export function decisionDocument(table: Table, isReduced: boolean): ModelDocument {
  const root: ModelNode = {};
  const pending: [ModelNode, Shape][] = [[root, rootShape(table, isReduced)]];
  for (const [node, { id, test }] of pending) {
    if (!test) node.class = id;
    else {
      node.children = ['true', 'false'].map((value) => ({ when: { op: '=', feature: test.feature, value } }));
      pending.push([node.children[0], test.sides[0]], [node.children[1], test.sides[1]]);
    }
  }
  const ifInvalid = { reason: 'Write true, false, 1 or 0.' };
  const model: Model = {
    task: 'classification',
    trees: [{ root }],
    features: table.variables.map((name) => ({
      name,
      column: table.syntax.variables.indexOf(name),
      categories: ['false', 'true'],
      ifInvalid,
    })),
    classes: [{ name: '⊤' }, { name: '⊥' }],
    missing: { reason: 'A variable that the tree tests has no value.' },
  };
  return modelDocument(model, {
    format: 'logic',
    readAs: `Logic formula, ${isReduced ? 'reduced' : 'full'} decision tree`,
  });
}
