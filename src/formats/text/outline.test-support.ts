import type { TreeDocument } from '../../tree/document/document.ts';
import type { ReadOptions } from '../format.ts';
import { readDocument } from '../read.ts';

/** A small document on one line, as in `a(b key=c) d`. */
export function outlineOf(document: TreeDocument): string {
  const { firstChild, rootCount, size } = document.flat;
  const texts: string[] = [];
  for (let node = size - 1; node >= 0; node--) {
    const key = document.key?.(node);
    const children = texts.slice(firstChild[node], firstChild[node + 1]);
    texts[node] = `${key === undefined ? '' : `${key}=`}${document.label(node)}`;
    if (children.length > 0) texts[node] += `(${children.join(' ')})`;
  }
  return texts.slice(0, rootCount).join(' ');
}

/** The format that the source is read as, and its outline. */
export async function readOutline(source: string | Uint8Array, options?: ReadOptions): Promise<string> {
  const document = await readDocument(source, options);
  return `${document.format}: ${outlineOf(document)}`;
}
