// Whether readers and writers are linear: each beside itself on a tenth of the input.

import { writers } from '../src/engine/output/writers.ts';
import { readDocument } from '../src/formats/read.ts';
import { lightgbmText, xgboostJson } from './boosters.ts';
import { type Row, race, timed } from './statistics.ts';
import { makeParents, type Notation, toJson, written } from './trees.ts';

const SIZES = [100_000, 1_000_000];

type Writing = (parents: Int32Array) => Iterable<string>;

const nested =
  (notation: Notation): Writing =>
  (parents) =>
    written(parents, notation);

const listed =
  (head: string, line: (node: number, parent: number) => string, foot = ''): Writing =>
  (parents) => [head, ...Array.from(parents, (parent, node) => line(node, parent)), foot];

function* paths(parents: Int32Array): Iterable<string> {
  const names: string[] = [];
  yield* written(parents, {
    open: ({ node, depth }) => {
      names.length = depth;
      names.push(`n${node}`);
      return `${names.join('/')}\n`;
    },
  });
}

const INPUTS: Record<string, Writing> = {
  json: toJson,
  csv: listed('id,parent\n', (node, parent) => `n${node},${parent < 0 ? '' : `n${parent}`}\n`),
  dot: listed('digraph {\n', (node, parent) => (parent < 0 ? '' : `n${parent} -> n${node};\n`), '}'),
  newick: nested({
    open: ({ isLeaf }) => (isLeaf ? '' : '('),
    close: ({ node, isLeaf, isLast }) => `${isLeaf ? '' : ')'}n${node}:0.5${node === 0 ? ';' : isLast ? '' : ','}`,
  }),
  xml: nested({ open: ({ node }) => `<node name="n${node}">`, close: () => '</node>' }),
  paths,
  indented: nested({ open: ({ node, depth }) => `${'\t'.repeat(depth)}n${node}\n` }),
  markdown: nested({ open: ({ node, depth }) => `${'  '.repeat(depth)}- n${node}\n` }),
  yaml: nested({ open: ({ node, depth }) => `${' '.repeat(depth)}n${node}:\n` }),
  'xgboost-json': ({ length }) => xgboostJson(length),
  'lightgbm-text': ({ length }) => lightgbmText(length),
};

const inputOf = (writing: Writing, size: number): Uint8Array =>
  new TextEncoder().encode([...writing(makeParents('random', size))].join(''));

async function timeReading(format: string, bytes: Uint8Array, size: number): Promise<number> {
  const start = performance.now();
  const { flat } = await readDocument(bytes, { format });
  if (flat.size < size) throw new Error(`The ${format} reader found ${flat.size} of ${size} nodes.`);
  return performance.now() - start;
}

async function growthRow(measure: string, atSizes: (() => number | Promise<number>)[]): Promise<Row> {
  const [tenth, ours] = await race(3, atSizes);
  return { measure, ours, peer: '10 × itself at 100k', theirs: 10 * tenth };
}

export async function formatRows(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [format, writing] of Object.entries(INPUTS)) {
    const inputs = SIZES.map((size) => inputOf(writing, size));
    const readings = inputs.map((bytes, index) => () => timeReading(format, bytes, SIZES[index]));
    rows.push(await growthRow(`Read ${format}, 1M`, readings));
  }
  const rivals = ['csv', 'json'].map((format) => [format, inputOf(INPUTS[format], SIZES[1])] as const);
  const [ours, theirs] = await race(
    5,
    rivals.map(
      ([format, bytes]) =>
        () =>
          timeReading(format, bytes, SIZES[1]),
    ),
  );
  rows.push({ measure: 'Read csv, 1M', ours, peer: 'the same tree as nested JSON', theirs });
  const documents = await Promise.all(SIZES.map((size) => readDocument(inputOf(toJson, size))));
  for (const { id, write } of writers) {
    const writings = documents.map((document) => () => timed(() => [...write(document, {}, () => undefined)]));
    rows.push(await growthRow(`Write ${id}, 1M`, writings));
  }
  return rows;
}
