import { checkInputSize } from '../errors/limits.ts';
import type { NamedContent } from '../formats/forest.ts';
import type { ReadOptions } from '../formats/format.ts';
import { bytesOf } from './blob-reading.ts';

/** Pasted text, or a file, which crosses to the worker without being copied. */
export type Source = Blob | string;

export interface NamedSource {
  name: string;
  content: Source;
}

/** What a tree is read from. The page keeps it, to read it again in another way or to save it. */
export interface TreeInput {
  name: string;
  files: NamedSource[];
  options: ReadOptions;
}

export async function contentOf(source: Source): Promise<string | Uint8Array> {
  if (typeof source === 'string') return source;
  checkInputSize(source.size);
  return new Uint8Array(await bytesOf(source));
}

export function contentsOf(files: NamedSource[]): Promise<NamedContent[]> {
  return Promise.all(files.map(async ({ name, content }) => ({ name, content: await contentOf(content) })));
}

export function sourceOf(content: string | Uint8Array): Source {
  return typeof content === 'string' ? content : new Blob([content as BlobPart]);
}
