import { expect, test } from 'vitest';
import { readDocument } from '../read.ts';
import { writeCsv } from './csv.ts';
import { writeDot } from './dot.ts';
import { writeJson } from './json.ts';
import { writeMermaid } from './mermaid.ts';
import { writeNewick } from './newick.ts';
import { writeText } from './text.ts';

const LONG = 'x'.repeat(1e6);
const children = Array.from({ length: 10_000 }, (_, index) => `n${index}`).join(' ');
const start = (write, document, selection = {}) => write(document, selection, () => undefined).next();

const labelled = await readDocument(`digraph { node [label=${LONG}]; root -> { ${children} } }`);

test.each([writeText, writeJson, writeCsv, writeDot, writeNewick, writeMermaid])(
  '%o refuses a long label that every node shares, unless the depth is limited',
  (write) => {
    expect(() => start(write, labelled)).toThrow('about 10 GB');
    expect(start(write, labelled, { depth: 0 }).done).toBe(false);
  },
);

test('a long detail that every node shares stops only the formats that hold details', async () => {
  const document = await readDocument(`digraph { root -> { ${children} } [note=${LONG}] }`);
  for (const write of [writeJson, writeCsv]) expect(() => start(write, document)).toThrow('about 10 GB');
  expect(start(writeDot, document).done).toBe(false);
});

test('one long label among many short ones is written', async () => {
  const document = await readDocument(`digraph { root -> { ${children} } n5000 [label=${LONG}] }`);
  expect([...writeNewick(document, {})].join('').length).toBeGreaterThan(LONG.length);
});
