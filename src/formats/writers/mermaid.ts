import type { TreeDocument } from '../../tree/document/document.ts';
import { checkLength } from './length.ts';
import { edgeLabel, labelWithValue } from './node-text.ts';
import { type Selection, visits } from './selection.ts';

/** Mermaid reads HTML, Markdown and its own directives inside quotes, so their marks are written as entity codes. */
function mermaidString(text: string): string {
  const inert = text.replace(/["#&<>`*_%$\\|:{}[\]]/g, (mark) => `#${mark.charCodeAt(0)};`);
  return `"${inert.replace(/\r?\n/g, '<br>') || ' '}"`;
}

export function* writeMermaid(document: TreeDocument, selection: Selection): Generator<string> {
  checkLength(document, selection);
  yield 'flowchart TD\n';
  for (const { node, parent, isLeaving } of visits(document, selection)) {
    if (isLeaving) continue;
    const label = edgeLabel(document, node);
    const edge = parent < 0 ? '' : `n${parent} -->${label === undefined ? '' : `|${mermaidString(label)}|`} `;
    yield `  ${edge}n${node}[${mermaidString(labelWithValue(document, node))}]\n`;
  }
}
