import type { TreeDocument } from '../../tree/document/document.ts';
import { checkLength } from './length.ts';
import { edgeLabel, labelWithValue } from './node-text.ts';
import { type Selection, visits } from './selection.ts';

function dotString(text: string): string {
  return `"${text
    .replace(/["\\]/g, '\\$&')
    .replace(/\r?\n/g, '\\n')
    .replace(/&(?=#?\w+;)/g, '&amp;')}"`;
}

export function* writeDot(document: TreeDocument, selection: Selection): Generator<string> {
  checkLength(document, selection);
  yield 'digraph {\n  ordering=out;\n  node [shape=box, style=rounded];\n';
  for (const { node, parent, isLeaving } of visits(document, selection)) {
    if (isLeaving) continue;
    yield `  n${node} [label=${dotString(labelWithValue(document, node))}];\n`;
    const label = edgeLabel(document, node);
    if (parent >= 0) yield `  n${parent} -> n${node}${label === undefined ? '' : ` [label=${dotString(label)}]`};\n`;
  }
  yield '}\n';
}
