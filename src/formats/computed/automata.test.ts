import { expect, test } from 'vitest';
import { AUTOMATON, AUTOMATON_TEXT, DIAGRAM, DIAGRAM_TEXT } from '../../computed/automata/examples.test-support.ts';
import { leafCount } from '../../tree/flat/flat.ts';
import { readDocument } from '../read.ts';
import { writeText } from '../writers/text.ts';

const read = (machine, settings?) => readDocument(JSON.stringify(machine), { settings });
const textOf = (document) => [...writeText(document, {})].join('');
const loaded = ({ flat, isStandIn }) => [...flat.parent.keys()].filter((node) => !isStandIn(node)).length;

test('a machine is known by its top-level type, wherever that stands', async () => {
  const { type, ...rest } = AUTOMATON;
  const automaton = await read({ note: 'x'.repeat(20_000), ...rest, type });
  expect([automaton.format, textOf(automaton), automaton.warnings]).toEqual(['automaton', AUTOMATON_TEXT, []]);
  const diagram = await read(DIAGRAM);
  expect([diagram.format, textOf(diagram)]).toEqual(['mdd', DIAGRAM_TEXT]);
  for (const other of [{ machine: AUTOMATON }, [AUTOMATON], { type: ['mdd'] }])
    expect((await read(other)).format).toBe('json');
  expect((await readDocument(JSON.stringify(DIAGRAM), { format: 'json-data' })).format).toBe('json-data');
  expect(textOf(await readDocument(JSON.stringify(rest), { format: 'automaton' }))).toBe(AUTOMATON_TEXT);
});

test('cards show accepting and shared states, and a repeat refers to its original', async () => {
  const { look, referenceTo, flat } = await read(AUTOMATON);
  const where = (holds) => [...flat.parent.keys()].filter(holds);
  // Breadth first: a, ↩ a, b, c, d, ↩ d, e, ↩ e.
  expect(where((node) => look.card(node).ring)).toEqual([6, 7]);
  expect(where((node) => look.card(node).tint)).toEqual([0, 1, 4, 5, 6, 7]);
  expect([1, 4, 5, 7].map(referenceTo)).toEqual([0, undefined, 4, 6]);
  expect([1, 2].map((node) => look.edge(node).chip)).toEqual(['0', '1']);
});

test.each([
  [
    '"automaton", "start": "a", "finish": [], "transitions": [["a", 1, "b"],\n ["a", "1", "c"]]',
    2,
    'second transition from "a" on "1"',
  ],
  ['"automaton", "start": "a", "finish": [], "transitions": [\n ["a", 1]]', 2, 'should have 3 items, but has 2'],
  ['"automaton", "start": "a", "finish": [], "transitions": [\n ["a", null, "b"]]', 8, 'a string or a number'],
  ['"automaton", "start":\n ["a", "b"], "finish": [], "transitions": []', 2, 'The start should be'],
  ['"automaton", "start": "a", "finish": [], "transitions":\n {}', 2, 'transitions should be a list'],
  ['"mdd", "levels": [[["r", 0, "a"],\n ["s", 0, "a"]]]', 2, 'no unique start'],
  ['"mdd", "levels":\n []', 2, 'no levels'],
  ['"mdd", "levels": [\n []]', 2, 'first level is empty'],
])('a fault is pointed at: %s', async (rest, column, reason) => {
  await expect(readDocument(`{"type": ${rest}}`)).rejects.toMatchObject({
    reason: expect.stringContaining(reason),
    place: { line: 2, column },
  });
});

test('a missing key and a bad setting are named', async () => {
  await expect(read({ ...AUTOMATON, finish: undefined })).rejects.toThrow('"finish" is missing');
  await expect(read(AUTOMATON, { unfold: 'yes' })).rejects.toThrow('once or full');
  await expect(read(AUTOMATON, { maxNodes: '0' })).rejects.toThrow('"maxNodes"');
});

test('what is not drawn is warned of', async () => {
  expect((await read({ ...AUTOMATON, start: 'c' })).warnings[0].message).toContain(': a, b.');
  expect((await read({ ...DIAGRAM, finish: 'n4' })).warnings[0].message).toContain('"finish" is ignored');
});

test('the verdict on the word is a detail of the root', async () => {
  expect((await read(AUTOMATON, { word: '11101' })).details(0).at(-1).value).toMatch(/^Rejected.*"c" at position 2/);
});

test('a full unfolding is whole if it fits its budget, and otherwise warns', async () => {
  const { flat, warnings, grower } = await read(DIAGRAM, { unfold: 'full' });
  expect([flat.size, leafCount(flat), warnings, grower]).toEqual([10, 3, [], undefined]);
  const loop = { ...AUTOMATON, finish: 'a', transitions: [['a', 0, 'a']] };
  const cut = await read(loop, { unfold: 'full', maxNodes: '300' });
  expect(loaded(cut)).toBe(301);
  expect(cut.warnings[0].message).toContain('stops after 301 nodes');
  expect(loaded(await read(loop, { unfold: 'full' }))).toBe(52);
});
