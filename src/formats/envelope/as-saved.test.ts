import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DocumentEngine } from '../../engine/engine.ts';
import { openDocument, openFiles } from '../open.ts';
import { asRead } from './as-saved.ts';

const AREA = { x: 0, y: 0, width: 900, height: 600 };
const frozen = (name) => JSON.parse(readFileSync(`fixtures/envelopes/v1-${name}.espalier.json`, 'utf8'));
const formatOf = async (envelope, options?) => (await openDocument(JSON.stringify(envelope), options)).format;

async function savedAgain(content, options = {}) {
  const engine = new DocumentEngine();
  const given = { name: 'tree', files: [{ name: 'tree', content }], options };
  const { input = given } = await engine.open(given, { asked: {}, fitTo: AREA })();
  return JSON.parse(await (await engine.output.envelope(input, {})).text());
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

test('what was detected is recorded, and a chosen format wins', async () => {
  const [{ text }] = frozen('automaton-as-data').files;
  expect((await savedAgain(text)).files[0].detected).toBe('automaton');
  const chosen = await savedAgain(text, { format: 'json-data' });
  expect([chosen.files[0].detected, await formatOf(chosen)]).toEqual(['json-data', 'json-data']);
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

test('a text that the first release drew as an outline stays one', async () => {
  expect(await formatOf({ espalier: 1, files: [{ name: '', text: 'graph TD\n  a --> b' }] })).toBe('indented');
});

test.each([
  ['an indented report', 'Account,Sum\nIn,\n  Sales,9\n  Fees,5', 4, 3],
  ['grouped amounts', 'Kind,Item,Cost\nFood,Tea,"1,200"\nFood,Jam,"8,000"', 5, 3],
  ['parents in lists', '[{"id": "a", "parents": []}, {"id": "b", "parents": ["a"]}]', 8, 2],
])('a file of the first release with %s keeps the nodes that it had', async (_, text, then, now) => {
  const saved = JSON.stringify({ espalier: 1, files: [{ name: '', text }] });
  expect([(await openDocument(saved)).flat.size, (await openDocument(text)).flat.size]).toEqual([then, now]);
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
  expect((await openDocument(JSON.stringify(again))).files.map(({ format }) => format)).toEqual([
    'json',
    'newick',
    'automaton',
  ]);
});

const everyNode = (document) =>
  Array.from(document.flat.parent, (parent, node) => [parent, document.label(node), document.details(node)]);

test.each(readdirSync('fixtures/trees', { recursive: true }).filter((name) => /\.\w+$/.test(name)))(
  'what is recorded of %s reads it the same',
  async (name) => {
    const content = readFileSync(`fixtures/trees/${name}`);
    const first = await openDocument(content).catch(() => undefined);
    if (!first) return expect(savedAgain(content)).rejects.toThrow();
    const again = await openDocument(JSON.stringify({ espalier: 1, ...asRead([{ name, content }], first) }));
    expect([again.format, again.readAs, everyNode(again)]).toEqual([first.format, first.readAs, everyNode(first)]);
  },
);

describe('a record', () => {
  const open = (envelope, options = {}) => openFiles([{ name: '', content: JSON.stringify(envelope) }], options);

  test('wins over what detection would guess', async () => {
    const { document, kept } = await open(frozen('recorded'));
    expect([document.label(0), document.label(1), kept.view.selected]).toEqual(['r', 'x', [0, 0, 0]]);
    const outline = { name: '', text: 'a: 1\nb: 2', detected: 'indented' };
    expect((await open({ espalier: 1, files: [outline] })).document.label(0)).toBe('a: 1');
  });

  test('gives way to options, and the view goes only where they change the shape', async () => {
    const relabelled = await open(frozen('recorded'), { settings: { label: 'name' } });
    expect([relabelled.document.label(0), relabelled.kept.view.selected]).toEqual(['Root', [0, 0, 0]]);
    expect((await open(frozen('recorded'), { format: 'json-data' })).kept.view).toBeUndefined();
  });
});
