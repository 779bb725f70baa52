import { InputError } from '../../errors/input-error.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { documentAdapter } from '../../tree/document/document-nodes.ts';
import { levelCount, lineage } from '../../tree/flat/flat.ts';
import { printTreeLines } from '../../tree/printing/print.ts';
import { terminalSafe } from './controls.ts';
import { checkLength } from './length.ts';
import { labelWithValue } from './node-text.ts';
import { type Selection, selectedLevels, selectedRoots } from './selection.ts';

/** Each line repeats its ancestors' guides, so the text of a very deep tree grows with the square of its depth. */
const MOST_GUIDES = 2e8;

/** Every tree as `printTree` draws it, with an empty line between trees. */
export function* writeText(document: TreeDocument, selection: Selection): Generator<string> {
  const { flat } = document;
  const maxDepth = selection.depth ?? Number.POSITIVE_INFINITY;
  let guides = 0;
  let level = 0;
  for (const { first, end } of selectedLevels(document, selection)) guides += level++ * (end - first);
  if (guides > MOST_GUIDES) {
    const reason = `The tree is ${levelCount(flat) - 1} levels deep, so its indentation alone would take gigabytes.`;
    throw new InputError(reason, 'Write it as JSON, or limit its depth.');
  }
  // A node is indented past the keys of all its ancestors.
  const keyLength = (node: number): number => String(document.key?.(node) ?? '').length;
  checkLength(document, selection, (node) =>
    lineage(flat, node).reduce((length, step) => length + keyLength(step), labelWithValue(document, node).length),
  );
  const adapter = {
    ...documentAdapter(document),
    label: (node: number): string => terminalSafe(labelWithValue(document, node)),
    key: (node: number): string | undefined => {
      const key = document.key?.(node);
      return key === undefined ? undefined : terminalSafe(String(key));
    },
  };
  const { first, end } = selectedRoots(document, selection);
  for (let root = first; root < end; root++) {
    if (root > first) yield '\n';
    yield* printTreeLines(root, { adapter, maxDepth, charset: selection.charset });
  }
}
