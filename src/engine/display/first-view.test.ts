import { expect, test } from 'vitest';
import { readDocument } from '../../formats/read.ts';
import { fittedCamera, fittingZoom } from '../../scene/camera.ts';
import { VIEWS } from '../../scene/views/index.ts';
import { childCount } from '../../tree/flat/flat.ts';
import { finish } from '../../tree/job.ts';
import { applyChange } from './change.ts';
import { Display } from './display.ts';
import { DisplayState } from './display-state.ts';
import { ENCODINGS } from './encodings.ts';
import { restoreView, savedView } from './saved-view.ts';

/** What a window of 1440 × 900 leaves for the tree. */
const AREA = { x: 0, y: 0, width: 1344, height: 708 };
const named = (name, ...children) => ({ name, children });
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const leaves = (count, name = 'leaf') => many(count, (index) => named(`${name} ${index}`));
const SMALL = named('a', named('b', named('c')), named('d'));
const COMPANY = named(
  'Chief',
  ...many(5, (i) => named(`Head ${i}`, ...many(4, (j) => named(`Manager ${j}`, ...leaves(6))))),
);

async function opened(input, asked = {}, area = AREA) {
  const state = new DisplayState(
    await readDocument(typeof input === 'string' ? input : JSON.stringify(input)),
    VIEWS,
    ENCODINGS,
  );
  applyChange(state, { ...asked, area, fitTo: area, isFirst: true });
  return new Display(state, finish(state.layOut()));
}

const zoomOf = (display) => fittingZoom({ bounds: display.layout().bounds, area: AREA });
const nodeNamed = ({ document }, label) => many(document.flat.size, document.label).indexOf(label);

function firstScreen(display) {
  const camera = fittedCamera({ ...display.layout(), area: AREA });
  const { cards } = display.scene({ version: display.layout().version, camera, viewport: AREA });
  return cards.flatMap(({ shapes }) => shapes.flatMap(({ text }) => text ?? []));
}

test('a small tree keeps its cards, and one of 146 nodes opens whole as lines at full size', async () => {
  expect((await opened(SMALL)).layout()).toMatchObject({ density: 'cards', records: false, direction: 'down' });
  const company = await opened(COMPANY);
  expect(company.layout()).toMatchObject({ viewId: 'tidy', density: 'compact', shown: 146, hasFolds: false });
  expect(zoomOf(company)).toBeGreaterThanOrEqual(1);
  expect((await opened(COMPANY, {}, { ...AREA, width: 340 })).layout().density).toBe('cards');
});

test.each([
  ['JSON', '{"name": "shop", "port": 80, "tags": ["a"]}'],
  ['YAML', 'name: shop\nport: 80\ntags:\n  - a\n'],
  ['XML', '<shop><port>80</port><tags><tag>a</tag></tags></shop>'],
])('plain %s opens as records', async (_, text) => {
  expect((await opened(text)).layout().records).toBe(true);
  expect((await opened(text, { records: false })).layout()).toMatchObject({ records: false, density: 'cards' });
});

test('a Newick opens to scale only if it has lengths', async () => {
  expect((await opened('((a:1,b:2):1,c:4);')).layout().viewId).toBe('dendrogram');
  expect((await opened('((a,b),c);')).layout().viewId).toBe('tidy');
});

test.each([
  [{ viewId: 'radial' }, { viewId: 'radial' }],
  [{ direction: 'down' }, { viewId: 'tidy', direction: 'down' }],
  [{ density: 'compact' }, { viewId: 'tidy', density: 'compact' }],
  [{ records: true }, { viewId: 'tidy', records: true }],
])('asking for %o wins', async (asked, expected) => {
  expect((await opened('((a:1,b:2):1,c:4);', asked)).layout()).toMatchObject(expected);
});

test('a du listing opens at what is large, not at what has many files, and says the sizes', async () => {
  const notes = many(900, (i) => `4.0K\t./notes/n${Math.floor(i / 30)}/f${i}`);
  const display = await opened(
    [...notes, '7.0G\t./films/old/long.mkv', '7.0G\t./films/old', '7.0G\t./films', '7.1G\t.'].join('\n'),
  );
  expect(firstScreen(display)).toEqual(expect.arrayContaining(['long.mkv', '7.0 GiB']));
  expect(display.stateOf(nodeNamed(display, 'notes'))).toBe('folded');
});

test('a du listing whose large folder has too many members for lines opens as areas by size', async () => {
  const listing = [...many(400, (i) => `${4 + i}K\t./p${i}`), '80M\t.'].join('\n');
  expect((await opened(listing)).layout()).toMatchObject({ viewId: 'treemap', sizeBy: 'Size' });
});

test('a tree that cannot fit opens its heavy branch, whose like children are treated alike', async () => {
  const branch = (name, size) => named(name, ...many(8, (i) => named(`${name} ${i}`, ...leaves(size + i))));
  const display = await opened(named('root', branch('light', 12), branch('heavy', 80), branch('slight', 11)));
  const statesIn = (name) => new Set(many(8, (i) => display.stateOf(nodeNamed(display, `${name} ${i}`))));
  expect(statesIn('heavy')).toEqual(new Set(['open']));
  expect([statesIn('light').size, statesIn('slight').size]).toEqual([1, 1]);
});

const binary = (depth) => (depth === 0 ? named('tip') : named('fork', binary(depth - 1), binary(depth - 1)));
const wideObject = (id) => Object.fromEntries(many(30, (field) => [`field${field}`, `value ${id}`]));

test.each([
  ['a star', named('root', ...leaves(1500))],
  ['forty small families', named('root', ...many(40, (i) => named(`family ${i}`, ...leaves(8))))],
  [
    'a broad and even tree',
    named('root', ...many(12, (i) => named(`a${i}`, ...many(12, (j) => named(`b${j}`, ...leaves(12)))))),
  ],
  ['a long list of like objects', { rows: many(300, (id) => ({ id, city: 'Ely', size: 3, tags: ['a', 'b'] })) }],
  ['a list of objects with one field', many(400, (id) => ({ id }))],
  [
    'an object of long and short parts',
    Object.fromEntries(
      [60, 12, 10, 10, 8, 5, 5, 3, 2, 1].map((count, part) => [
        `part${part}`,
        Object.fromEntries(many(count, (i) => [`a package name ${i}`, '^1.2.3'])),
      ]),
    ),
  ],
  ['a list of objects too wide for a table', { items: many(60, wideObject) }],
])('%s opens with 100 nodes or more, in lines of 11 px or more', async (_, tree) => {
  const display = await opened(tree);
  expect(display.layout().shown).toBeGreaterThanOrEqual(100);
  expect(zoomOf(display)).toBeGreaterThanOrEqual(0.91);
});

test('an even binary tree opens at least six whole levels', async () => {
  const display = await opened(binary(9));
  expect(many(63, (node) => display.stateOf(node))).not.toContain('hidden');
});

test('on a phone, a table that is most of the document is opened though it overflows', async () => {
  const rows = many(6, (id) => Object.fromEntries(many(9, (field) => [`column${field}`, id])));
  const display = await opened({ page: 1, rows }, {}, { ...AREA, width: 340 });
  expect(display.layout().hasFolds).toBe(false);
});

test('a list that was cut to fit is whole again once everything below is unfolded, or shows a node that is sought', async () => {
  const display = await opened(named('root', ...leaves(600)));
  expect(display.stateOf(590)).toBe('hidden');
  await display.change({ reveal: 590 }, 0)();
  expect(display.stateOf(590)).toBe('leaf');
  expect((await display.change({ unfoldBelow: 0 }, 0)()).layout.shown).toBe(601);
});

test('unfolding a list of like objects unfolds its rows, so that it is a table at once', async () => {
  const display = await opened({ page: 1, rows: many(3, (id) => ({ id, city: 'Ely' })) }, { depth: 1 });
  const list = [1, 2].find((node) => childCount(display.document.flat, node) === 3);
  expect((await display.change({ toggle: list }, 0)()).layout.shown).toBe(3 + 3 * 3);
});

test('a saved view keeps its density, records and cut lists, and one saved without them is of cards', async () => {
  const { state } = await opened({ rows: many(300, (id) => ({ id, city: 'Ely' })) });
  const { density, records, ...older } = savedView(state, undefined);
  const restored = (view) => {
    const again = new DisplayState(state.treeCards.document, VIEWS, ENCODINGS);
    restoreView(again, view);
    return again;
  };
  expect(restored({ ...older, density, records })).toMatchObject({ density: 'compact', records: true });
  expect(restored({ ...older, density, records }).unfolded().flat.size).toBe(state.unfolded().flat.size);
  expect(restored(older)).toMatchObject({ density: 'cards', records: false });
});

test('when a cell of a table is unfolded, it is the table that is held still, and the card hangs beside its row', async () => {
  const display = await opened(many(80, (id) => ({ id, city: 'Ely', place: { lat: 52, lng: 0 } })));
  const cell = display.nodeAtPath([0, 1, 2]);
  const row = display.locate(display.nodeAtPath([0, 1])).box;
  const { before, after } = await display.change({ toggle: cell }, cell)();
  expect(before).toEqual(row);
  const card = display.locate(display.nodeAtPath([0, 1, 2, 0])).box;
  expect(Math.abs(card.y - after.y)).toBeLessThan(row.height);
});
