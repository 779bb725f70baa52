/** scikit-learn's printouts list a weight for every class, but name only the class that wins in each node. */
import { unnamedClass } from '../../../decision/build.ts';
import type { ModelClass, ModelNode } from '../../../decision/model.ts';
import { largest } from '../../../decision/numbers.ts';

/** A label's position is that of the largest weight in its nodes. Undefined without weights, or if they disagree. */
export function classesFromWeights(labels: ReadonlyMap<ModelNode, string>): ModelClass[] | undefined {
  // Rounding can make weights equal that were not, so a leaf may only narrow its label's position down.
  const candidates = new Map<string, number[]>();
  let count = 0;
  for (const [node, label] of labels) {
    const counts = node.counts ?? node.shares;
    if (!counts) return undefined;
    count = counts.length;
    const top = largest(counts);
    const positions = (candidates.get(label) ?? [...counts.keys()]).filter((position) => counts[position] === top);
    candidates.set(label, positions);
  }

  const classes = Array.from({ length: count }, (_, position) => unnamedClass(position));
  const positionByLabel = new Map<string, number>();
  for (const [name, positions] of [...candidates].sort(([, a], [, b]) => a.length - b.length)) {
    const position = positions.find((at) => classes[at].placeholder);
    if (position === undefined) return undefined;
    classes[position] = { name };
    positionByLabel.set(name, position);
  }
  for (const [leaf, label] of labels) leaf.class = positionByLabel.get(label);

  // Among the labels 1, 2 and 3, a class called 1 for its position would pass for another.
  if (classes.every(({ name, placeholder }, position) => placeholder || Number(name) === position)) return classes;
  return classes.map((known) => (known.placeholder ? { ...known, name: `Unnamed class ${known.name}` } : known));
}
