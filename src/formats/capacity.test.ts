import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test } from 'vitest';
import { allowMemory } from '../errors/limits.ts';
import { CAPACITY } from './capacity.ts';
import { openDocument } from './open.ts';

const real = structuredClone(CAPACITY);
afterEach(() => {
  Object.assign(CAPACITY, structuredClone(real));
  allowMemory({});
});

const packedFile = { name: 'a', base64: gzipSync('(a,b);').toString('base64') };
const pmml = (body) =>
  `<PMML><DataDictionary><DataField name="y"/></DataDictionary><TreeModel functionName="classification"><MiningSchema><MiningField name="y" usageType="target"/></MiningSchema>${body}</TreeModel></PMML>`;
const leaf = (name) => `<Node score="${name}"><True/><ScoreDistribution value="${name}" recordCount="1"/></Node>`;

test.each([
  ['lines', 3, 'a\n b\n c\n'],
  ['lines', 3, 'a\r b\r c\r'],
  ['lines', 3, 'a\r\n b\r\n c\r\n'],
  ['drawnLines', 3, 'a\n├── b\n└── c\n'],
  ['yamlEntries', 4, 'a: [1, 2]\nb: 3\n'],
  ['documents', 2, 'a: 1\n---\nb: 2\n'],
  ['documents', 2, 'digraph { a } digraph { b }'],
  ['xmlMarkup', 4, '<a><b c="d"/></a>'],
  ['rows', 3, 'id,parent\n1,\n2,1\n'],
  ['cells', 6, 'id,parent\n1,\n2,1\n'],
  ['columns', 3, 'id,parent,size\n1,,5\n2,1,5\n'],
  ['text', 5, 'a\n b\n'],
  ['details', 2, '{"name": "a", "b": 1, "c": 2, "children": [{"name": "d"}]}'],
  ['edges', 2, 'graph { a -- b -- c }'],
  ['dotMarkup', 2, 'digraph { a -> b [c=d] }'],
  ['newickNodes', 3, '(a,b,c);'],
  ['transitions', 3, '{"type": "mdd", "levels": [[["r", 0, "t"]]]}'],
  ['bytesOfFiles', 12, JSON.stringify({ espalier: 1, files: [packedFile, packedFile] })],
  ['modelNodes', 73, readFileSync('fixtures/models/xgboost/model-titanic-binary.ubj')],
  ['leafValues', 2 * 2, pmml(`<Node><True/>${leaf('a')}${leaf('b')}</Node>`)],
])('%s: an input with %i opens at that limit, and is refused at one less', async (name, count, input) => {
  CAPACITY[name].most = count;
  expect((await openDocument(input)).flat.size).toBeGreaterThan(0);
  CAPACITY[name].most--;
  await expect(openDocument(input)).rejects.toThrow(`more than ${count - 1} ${CAPACITY[name].of}`);
});

const nested = (inside) => `{"name": "root", "children": [{"name": "a"}, ${inside}]}`;
const many = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join();

// A heap of 166 MB leaves a hundredth of the usual room.
test.each([
  ['a huge label', () => nested(`{"name": "${'x'.repeat(1.1e6)}"}`), '1,000,000 characters in one'],
  ['a huge line', () => `a\n  b\n  ${'x '.repeat(6e5)}\n`, '1,000,000 characters in one'],
  ['a huge cell', () => `id,parent\na,\nb,a\n"${'""x'.repeat(4e5)}",a\n`, '1,000,000 characters in one'],
  ['a huge YAML value', () => `a:\n  b: 1\n  c: "${'x\\n'.repeat(4e5)}"\n`, '1,000,000 characters in one'],
  ['a huge Newick label', () => `(a,'${"x''".repeat(4e5)}');`, '1,000,000 characters in one'],
  [
    'a huge DOT label',
    () => `digraph { a -> b -> c; b [label="${'x\\n'.repeat(4e5)}"] }`,
    '1,000,000 characters in one',
  ],
  ['very many details', () => nested(`{"name": "b", ${many(51_000, (key) => `"k${key}": 1`)}}`), '50,000 details'],
  ['very many records', () => `[${many(360_000, (id) => `{"id":${id + 1},"parent":${id}}`)}]`, '350,000 rows'],
])('%s opens with the usual heap, and is refused with a small one', async (_, make, count) => {
  const labelsOf = async (input) => {
    const { flat, label } = await openDocument(input);
    return Array.from(flat.parent, (_, node) => label(node));
  };
  const input = make();
  expect((await labelsOf(input)).length).toBeGreaterThan(2);
  allowMemory({ heap: 166e6 });
  await expect(labelsOf(input)).rejects.toThrow(new RegExp(`more than ${count}.* A computer with more memory`));
});

test.each([
  [2.9e6, '720,000 bytes'],
  [5.6e6, '100,000 JSON values'],
  [12.8e6, '100,000 nodes'],
])('on a device of %i bytes, JSON is refused past %s', async (device, count) => {
  const input = new TextEncoder().encode(`[${many(150_000, () => '1234')}]`);
  allowMemory({ device });
  await expect(openDocument(input)).rejects.toThrow(`more than ${count}`);
});

test.each([
  ['XML', '<a><b c="1" d="2" e="3"/></a>'],
  ['Newick', '(b[&&NHX:c=1:d=2:e=3])a;'],
])('in %s, too many details of one node are refused when they are asked for', async (_, input) => {
  const document = await openDocument(input);
  expect(document.details(1)).toHaveLength(3);
  CAPACITY.details.most = 2;
  expect(() => document.details(1)).toThrow('more than 2 details on one node');
});

test('a long value with escapes, and a long list, read as short ones do', async () => {
  const [text, list] = ['"é\n\\'.repeat(5000), Array.from({ length: 5000 }, (_, index) => index)];
  const document = await openDocument(nested(JSON.stringify({ name: text, list })));
  expect([document.label(2), document.details(2)]).toEqual([text, [{ name: 'list', value: `[${list.join(', ')}]` }]]);
});
