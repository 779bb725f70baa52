import type { TreeDocument } from '../tree/document.ts';
import { lowerBound } from '../tree/flat.ts';
import { cardContent } from '../tree/look.ts';
import { renumberBreadthFirst } from '../tree/renumber.ts';
import type { ReadDocument, ReadOptions } from './format.ts';
import { InputError } from './input-error.ts';
import { listedDocument } from './listed-document.ts';
import { readDocument } from './read.ts';

export interface NamedContent {
  name: string;
  content: string | Uint8Array;
}

/** Reads each file by its own format. Several become one forest, in which each root tells its file. */
export async function readFiles(files: readonly NamedContent[], options: ReadOptions): Promise<ReadDocument> {
  if (files.length === 1) return readDocument(files[0].content, { ...options, name: files[0].name });
  const parts: TreeDocument[] = [];
  for (const [index, { name, content }] of files.entries()) {
    const onProgress = (share: number): void => options.onProgress?.((index + share) / files.length);
    const part = await readDocument(content, { ...options, name, onProgress }).catch((error) => {
      throw error instanceof InputError
        ? new InputError(`In ${name}: ${error.reason}`, error.remedy, error.place)
        : error;
    });
    parts.push(part);
  }
  return joined(
    parts,
    files.map(({ name }) => name),
  );
}

function joined(parts: TreeDocument[], names: string[]): TreeDocument {
  const starts = [0];
  for (const { flat } of parts) starts.push(starts[starts.length - 1] + flat.size);
  const parents = new Int32Array(starts[parts.length]);
  for (const [index, { flat }] of parts.entries()) {
    parents.set(
      flat.parent.map((parent) => (parent < 0 ? parent : parent + starts[index])),
      starts[index],
    );
  }
  /** Asks the part that an item came from. */
  const ask =
    <Answer>(question: (part: TreeDocument, node: number, index: number) => Answer) =>
    (item: number): Answer => {
      const index = lowerBound(starts, item + 1) - 1;
      return question(parts[index], item - starts[index], index);
    };
  const shifted = (node: number | undefined, index: number): number | undefined =>
    node === undefined ? undefined : node + starts[index];

  const tree = renumberBreadthFirst(parents);
  const document = listedDocument({
    format: 'files',
    readAs: `${parts.length} files`,
    tree,
    warnings: parts.flatMap(({ warnings }, index) =>
      warnings.map(({ message, node }) => ({ message: `${names[index]}: ${message}`, item: shifted(node, index) })),
    ),
    label: ask((part, node) => part.label(node)),
    details: ask((part, node, index) => [
      ...(node < part.flat.rootCount ? [{ name: 'File', value: names[index] }] : []),
      ...part.details(node),
    ]),
    value: ask((part, node) => part.value?.(node)),
    referenceTo: ask((part, node, index) => shifted(part.referenceTo?.(node), index)),
    branchLength: ask((part, node) => part.branchLength?.(node)),
  });
  const key = ask((part, node) => part.key?.(node));
  // Each model numbers its own classes, so with several a hue would stand for different things.
  const legend =
    parts.filter(({ look }) => look?.legend).length === 1
      ? parts.find(({ look }) => look?.legend)?.look?.legend
      : undefined;
  const card = ask((part, node) =>
    legend ? cardContent(part, node) : { ...cardContent(part, node), colour: undefined, bar: undefined },
  );
  const edge = ask((part, node) => part.look?.edge?.(node) ?? {});
  const hasEdges = parts.some(({ look }) => look?.edge);
  return {
    ...document,
    key: (node) => key(tree.source[node]),
    look: {
      legend,
      card: (node) => card(tree.source[node]),
      edge: hasEdges ? (node) => edge(tree.source[node]) : undefined,
    },
  };
}
