import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spelled } from '../../../tree/document/spelling.test-support.ts';
import { levelCount } from '../../../tree/flat/flat.ts';
import { Input } from '../../input.ts';
import { jsonDataFormat } from '../format.ts';

const read = (text) => jsonDataFormat.read(Input.fromText(text), {});
const eachNode = (document, ask) => Array.from({ length: document.flat.size }, (_, node) => ask(node));
const texts = fc.oneof(fc.json(), fc.json({ stringUnit: 'binary' }));

test('every value that JSON.parse finds is a node, under its key or index', () => {
  const property = fc.property(texts, (text) => {
    const document = read(text);
    const queue = [[undefined, JSON.parse(text)]];
    for (const [node, [key, value]] of queue.entries()) {
      const isList = Array.isArray(value);
      const entries = isList ? [...value.entries()] : value && typeof value === 'object' && Object.entries(value);
      const label = isList ? `[${value.length}]` : entries ? `{${entries.length}}` : String(value);
      expect([document.key(node), document.label(node)]).toEqual([key, label]);
      if (entries) queue.push(...entries);
    }
    expect(document.flat.size).toBe(queue.length);
    expect(document.warnings).toEqual([]);
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

test('a node is spelled as the key and title on its card', () => {
  const property = fc.property(fc.oneof(texts, fc.constant(`[${'"",'.repeat(120)} 'a '\n 'b']`)), (text) => {
    const document = read(text);
    const expected = eachNode(document, (node) => {
      const { key, title } = document.look.card(node);
      return [key, title];
    });
    expect(eachNode(document, (node) => spelled(document, node))).toEqual(expected);
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
});

test('a card shows the key, and the value as typed in the tone of its type', () => {
  const document = read('{"2": 1.50, "1": "", s: "null", t: (None, NaN)}');
  expect(eachNode(document, document.look.card)).toEqual([
    { title: '{4}', tone: 'container' },
    { key: '2', title: '1.50', tone: 'number' },
    { key: '1', title: '""', tone: 'string' },
    { key: 's', title: 'null', tone: 'string' },
    { key: 't', title: '[2]', tone: 'container' },
    { key: '0', title: 'None', tone: 'literal' },
    { key: '1', title: 'NaN', tone: 'number' },
  ]);
});

test('details give the path and the type', () => {
  expect(read('{"a": [{"b c": true}]}').details(3)).toEqual([
    { name: 'path', value: '$.a[0]["b c"]' },
    { name: 'type', value: 'boolean' },
  ]);
});

test('JSON Lines is the array of its lines', () => {
  const document = read('{"a": 1}\n{}');
  expect(eachNode(document, document.label)).toEqual(['[2]', '{1}', '{0}', '1']);
  expect(document.readAs).toBe('JSON Lines, plain data');
});

test('a repeated key warns, however it is spelt, but only within one object', () => {
  const { warnings } = read('[{"a": 1, "A": 2}, {"a": 1, "\\u0061": 2}, {é: 1, "\\u00e9": 2}]');
  expect(warnings).toEqual([
    { message: expect.stringContaining('"a" is repeated in $[1]'), node: 7 },
    { message: expect.stringContaining('"é" is repeated in $[2]'), node: 9 },
  ]);
});

test('many repeats are counted, not listed', () => {
  const members = Array.from({ length: 100_000 }, (_, i) => `"k${i % 60_000}": 0`);
  const { flat, warnings } = read(`{${members}}`);
  expect(flat.size).toBe(100_001);
  expect(warnings).toHaveLength(6);
  expect(warnings[5].message).toContain('39995 more');
});

test('depth is unbounded, and a deep path is cut at its start', () => {
  const depth = 100_000;
  const document = read('['.repeat(depth) + ']'.repeat(depth));
  expect(levelCount(document.flat)).toBe(depth);
  expect(document.details(depth - 1)[0].value).toBe(`$…${'[0]'.repeat(64)}`);
});
