import type { TreeDocument } from '../../tree/document/document.ts';
import { jsonText } from './controls.ts';
import { checkLength, lengthWithDetails } from './length.ts';
import { fieldsOf } from './node-text.ts';
import { type Selection, selectedRoots, visits } from './selection.ts';

const RESERVED = /^(name|_?children|nodes|items|contents|kids|left|right)$/i;
const SCALAR = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|null)$/;

/** Nested `{name, children, …details}`, a node to a line. It is not indented, which would be quadratic in the depth. */
export function* writeJson(document: TreeDocument, selection: Selection): Generator<string> {
  checkLength(document, selection, (node) => lengthWithDetails(document, node));
  const { first, end } = selectedRoots(document, selection);
  const isForest = end - first > 1;
  if (isForest) yield '[';
  for (const { node, parent, isFirst, hasChildren, isLeaving } of visits(document, selection)) {
    // Even a bare root has its list of children, by which it is known for a tree.
    const hasList = hasChildren || parent < 0;
    if (isLeaving) {
      yield hasList ? ']}' : '}';
      continue;
    }
    const fields = fieldsOf(document, node, RESERVED).map(
      ({ name, value }) => `, ${jsonText(name)}: ${SCALAR.test(value) ? value : jsonText(value)}`,
    );
    const lead = isFirst ? (parent < 0 ? '' : '\n') : ',\n';
    yield `${lead}{"name": ${jsonText(document.label(node))}${fields.join('')}${hasList ? ', "children": [' : ''}`;
  }
  yield isForest ? ']\n' : '\n';
}
