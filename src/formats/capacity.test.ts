import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test } from 'vitest';
import { CAPACITY } from './capacity.ts';
import { openDocument } from './open.ts';

const real = structuredClone(CAPACITY);
afterEach(() => Object.assign(CAPACITY, structuredClone(real)));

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
