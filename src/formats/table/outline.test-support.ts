import type { TreeDocument } from '../../tree/document/document.ts';
import { readDocument } from '../read.ts';

/** The labels of a small tree, as `root(child, child)`. A reference is marked with `*`. */
export function outline(document: TreeDocument, from = 0, to = document.flat.rootCount): string {
  const { firstChild } = document.flat;
  return Array.from({ length: to - from }, (_, offset) => {
    const node = from + offset;
    const inside = outline(document, firstChild[node], firstChild[node + 1]);
    return document.label(node) + (document.referenceTo?.(node) === undefined ? '' : '*') + (inside && `(${inside})`);
  }).join(', ');
}

export async function outlineOf(text: string, settings?: Record<string, string>): Promise<string> {
  return outline(await readDocument(text, { settings }));
}

/** Every truncation of `text`, and seeded changes of one character. */
export function damaged(text: string): string[] {
  let seed = 7;
  const below = (limit: number): number => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const marks = ',;\t\n"./01a []{}:';
  const changed = Array.from({ length: 150 }, () => {
    const at = below(text.length);
    return text.slice(0, at) + (marks[below(marks.length + 3)] ?? '') + text.slice(at + below(2));
  });
  return [...Array.from(text, (_, end) => text.slice(0, end + 1)), ...changed];
}
