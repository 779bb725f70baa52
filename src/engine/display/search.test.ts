import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDocument } from '../../formats/read.ts';
import { finish } from '../../tree/job.ts';
import { Search } from './search.ts';

const PIECES = ['a', 'A', 'b', 'e', 'é', 'É', 'ﬁ', 'fi', '1', ' ', '"', '\n', '😀', 'ab'.repeat(20), 'b'.repeat(700)];
const textOf = (most) => fc.array(fc.constantFrom(...PIECES), { maxLength: most }).map((pieces) => pieces.join(''));
const leaves = fc.array(fc.record({ name: textOf(4), note: textOf(4), size: fc.nat(120) }), { minLength: 1 });

const plain = (text) => String(text).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

function hitsIn(document, query) {
  const search = new Search(document, query);
  finish(search.until(Number.POSITIVE_INFINITY));
  return search.hits;
}

test('the shortcut through spelled text finds each node whose label or details hold the query', async () => {
  for (const [children, query] of fc.sample(fc.tuple(leaves, textOf(2).filter(Boolean)), { seed: 1, numRuns: 300 })) {
    const settings = { children: 'children', label: 'name' };
    const document = await readDocument(JSON.stringify({ name: 'z', children }), { settings });
    const holds = (child) => Object.values(child).some((value) => plain(value).includes(plain(query)));
    expect(hitsIn(document, query)).toEqual(children.flatMap((child, index) => (holds(child) ? [index + 1] : [])));
  }
});

test('in plain data it finds keys and values, and passes over paths and types', async () => {
  const document = await readDocument('{"Pear": [1, "pea"], "b": "p\\u0065a", "c": "x"}', { format: 'json-data' });
  expect(hitsIn(document, 'PEA').map(document.label)).toEqual(['[2]', 'pea', 'pea']);
  expect(hitsIn(document, 'string')).toEqual([]);
});
