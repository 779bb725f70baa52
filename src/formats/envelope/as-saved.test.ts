import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Engine } from '../../engine/engine.ts';
import { openDocument } from '../open.ts';

const AREA = { x: 0, y: 0, width: 900, height: 600 };
const frozen = (name) => JSON.parse(readFileSync(`fixtures/envelopes/v1-${name}.espalier.json`, 'utf8'));
const formatOf = async (envelope, options?) => (await openDocument(JSON.stringify(envelope), options)).format;

async function savedAgain(content, options = {}) {
  const engine = new Engine();
  const given = { name: 'tree', files: [{ name: 'tree', content }], options };
  const { input = given } = await engine.open(given, { asked: {}, fitTo: AREA }, () => undefined);
  return JSON.parse(await (await engine.envelope(input, {})).text());
}

test.each([
  ['automaton-as-data', 'json'],
  ['formula-as-newick', 'newick'],
  ['formula-as-path', 'paths'],
  ['automaton-detected', 'automaton'],
])('%s opens as %s, and still does when saved again', async (name, format) => {
  expect(await formatOf(frozen(name))).toBe(format);
  const again = await savedAgain(JSON.stringify(frozen(name)));
  expect([again.options.format, await formatOf(again)]).toEqual([undefined, format]);
});

test('what was detected is recorded, unless a format was chosen', async () => {
  const [{ text }] = frozen('automaton-as-data').files;
  expect((await savedAgain(text)).files[0].detected).toBe('automaton');
  const chosen = await savedAgain(text, { format: 'json-data' });
  expect([chosen.files[0].detected, await formatOf(chosen)]).toEqual([undefined, 'json-data']);
  expect(await formatOf(frozen('automaton-detected'), { format: 'json-data' })).toBe('json-data');
});

test('the computed formats are tried where the earlier ones fail', async () => {
  expect(await formatOf({ ...frozen('automaton-as-data'), options: { settings: { children: 'none' } } })).toBe(
    'automaton',
  );
  const outcome = (content) => openDocument(content).then(({ format }) => format, String);
  const formula = frozen('formula-only');
  expect(await outcome(JSON.stringify(formula))).toBe(await outcome(formula.files[0].text));
});

test('JSON that only resembles a machine still opens as data', async () => {
  expect(await formatOf({ espalier: 1, files: [{ name: '', text: '{"type": "mdd", "size": 3}' }] })).toBe('json');
});

test('a recorded format that is unknown, or does not fit, gives way to detection', async () => {
  const [file] = frozen('automaton-detected').files;
  for (const detected of ['of-the-future', 'xml'])
    expect(await formatOf({ espalier: 1, files: [{ ...file, detected }] })).toBe('automaton');
});

test('each file of a forest keeps its own format, also when saved again', async () => {
  const names = ['automaton-as-data', 'formula-as-newick', 'automaton-detected'];
  const again = await savedAgain(JSON.stringify({ espalier: 1, files: names.flatMap((name) => frozen(name).files) }));
  expect((await openDocument(JSON.stringify(again))).formatsOfFiles).toEqual(['json', 'newick', 'automaton']);
});
