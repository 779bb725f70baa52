import type { TreeDocument } from '../../tree/document/document.ts';
import { checkLength } from './length.ts';
import { labelWithValue } from './node-text.ts';
import { type Selection, visits } from './selection.ts';

/** Other programs read a bare underscore as a space, so it is quoted too. */
const BARE = /^[\p{L}\p{N}.\-+/]*$/u;

export function* writeNewick(document: TreeDocument, selection: Selection): Generator<string> {
  checkLength(document, selection);
  for (const { node, parent, isFirst, hasChildren, isLeaving } of visits(document, selection)) {
    if (!isLeaving) {
      yield `${isFirst || parent < 0 ? '' : ','}${hasChildren ? '(' : ''}`;
      continue;
    }
    const key = document.key?.(node);
    const text = `${key === undefined ? '' : `${key}: `}${labelWithValue(document, node)}`;
    // A lone root is quoted, since a bare word and a semicolon could be anything.
    const label = BARE.test(text) && (hasChildren || parent >= 0) ? text : `'${text.replaceAll("'", "''")}'`;
    const length = document.branchLength?.(node);
    yield `${hasChildren ? ')' : ''}${label}${length === undefined ? '' : `:${length}`}${parent < 0 ? ';\n' : ''}`;
  }
}
