import { expect, test, vi } from 'vitest';
import { editSource } from './edit-source.ts';
import { broadTree, GARDEN, startViewer } from './viewer.test-support.ts';

const STUMP = '|--- feature_0 <= 9.50\n|   |--- class: yes\n|--- feature_0 >  9.50\n|   |--- class: no\n';
const ROWS = 'age,answer\n4,yes\n30,no\n50,yes\n';
const OTHER = '(a,b)c;';

const labels = (viewer) => viewer.state.tree.state.scene.cards.map(({ label }) => label);
const nameOnShow = (viewer) => viewer.state.tree?.state.input.name;
const undoStore = (viewer) => viewer.undo.store.getState();
const controllerOf = (viewer) => viewer.state.kind.panels[0].render().props.controller;
const modelState = (viewer) => viewer.state.tree.service().state();
const paste = (viewer, content, name = 'Pasted text') => viewer.receive([{ name, content }]);
const edit = (viewer, content) => editSource(viewer, { files: [{ name: 'garden.json', content }] }, { isSmall: true });

async function garden(query = '') {
  const viewer = startViewer(query);
  return { viewer, tree: await viewer.open('garden.json', GARDEN) };
}

test('undoing a replacement brings back the folds, even hidden ones, the camera, the selection and the search', async () => {
  const { viewer, tree } = await garden();
  await tree.layout.toggle(3);
  await tree.layout.toggle(1);
  await tree.search.find('mint');
  tree.selection.select(2);
  tree.camera.drag({ x: 0, y: 0 }, { x: 40, y: 25 }, 1.2);
  const camera = tree.camera.saved();
  await paste(viewer, OTHER);
  expect(undoStore(viewer).notice.text).toBe('Replaced garden.json.');

  await viewer.undo.take('past');
  const back = viewer.state.tree;
  expect(labels(viewer)).toEqual(['Garden', 'Fruit', 'Herbs', 'Mint']);
  for (const part of ['x', 'y', 'zoom']) expect(back.camera.saved()[part]).toBeCloseTo(camera[part]);
  await vi.waitFor(() => expect(back.state).toMatchObject({ selected: 2, search: { query: 'mint', count: 1 } }));
  await back.layout.change({ toggle: 1 }, 'whole');
  expect(await back.engine.display.stateOf(3)).toBe('folded');
});

test('folds, a replacement and a closing are undone in turn, and done again', async () => {
  const { viewer, tree } = await garden();
  const seen = () => `${nameOnShow(viewer)} ${viewer.state.tree?.state.layout.shown}`;
  const states = ['garden.json 7', 'garden.json 4', 'garden.json 3', 'other 3', 'other 1', 'undefined undefined'];
  await tree.layout.toggle(1);
  await tree.layout.stepDepth(-1);
  await (await viewer.open('other', OTHER)).layout.toggle(0);
  viewer.closeTree();
  for (const [side, expected] of [
    ['past', states.toReversed()],
    ['future', states],
  ]) {
    for (const state of expected) {
      expect(seen()).toBe(state);
      await viewer.undo.take(side);
    }
    expect(viewer.undo.has(side)).toBe(false);
  }
});

test('a filter comes back with the folds inside and outside it', async () => {
  const { viewer, tree } = await garden();
  await tree.layout.toggle(2);
  await tree.search.find('cox');
  await tree.search.setOnlyMatches(true);
  await tree.layout.toggle(3);
  viewer.closeTree();
  await viewer.undo.take('past');
  await vi.waitFor(() => expect(labels(viewer)).toEqual(['Garden', 'Fruit', 'Apple']));
  await viewer.state.tree.search.setOnlyMatches(false);
  expect(viewer.state.tree.state.layout.shown).toBe(6);
});

test('a model comes back with its names and rows, and those can be undone in their turn', async () => {
  const viewer = startViewer();
  await paste(viewer, STUMP);
  await controllerOf(viewer).renameByList('features', 'age');
  await paste(viewer, ROWS, 'people.csv');
  await paste(viewer, GARDEN);
  await viewer.undo.take('past');
  expect(await modelState(viewer)).toMatchObject({ features: ['age'], data: { rowCount: 3 } });
  await viewer.undo.take('past');
  expect(await modelState(viewer)).toMatchObject({ features: ['age'], data: undefined });
  await viewer.undo.take('past');
  expect((await modelState(viewer)).features).toEqual(['feature_0']);
});

test('a traced row comes back with its panel, and leaves the camera where it was', async () => {
  const viewer = startViewer();
  await paste(viewer, STUMP.replaceAll('feature_0', 'age'));
  await paste(viewer, ROWS, 'people.csv');
  await controllerOf(viewer).traceRow(2);
  viewer.state.tree.camera.drag({ x: 0, y: 0 }, { x: 300, y: 200 }, 1);
  const camera = viewer.state.tree.camera.saved();
  await paste(viewer, GARDEN);
  await viewer.undo.take('past');
  const { tree } = viewer.state;
  await vi.waitFor(() => expect(tree.state).toMatchObject({ traced: { node: 2 }, panel: 'trace' }));
  await tree.layout.restyle();
  expect([tree.camera.saved().zoom, tree.camera.isFlying]).toEqual([expect.closeTo(camera.zoom), false]);
});

test('input that can no longer be read does not bar the way to earlier steps', async () => {
  const { viewer } = await garden();
  await viewer.open('gone', OTHER);
  await paste(viewer, STUMP);
  Object.assign((await undoStore(viewer).past[1].moment).load.files[0], { content: '(a,b' });
  await viewer.undo.take('past');
  expect(viewer.state.problem.title).toBe('Cannot open gone');
  viewer.dismissProblem();
  await viewer.undo.take('past');
  expect(nameOnShow(viewer)).toBe('garden.json');
});

test('a model and its rows that are dropped together are one step', async () => {
  const { viewer } = await garden();
  await viewer.receive([
    { name: 'stump.txt', content: STUMP.replaceAll('feature_0', 'age') },
    { name: 'people.csv', content: ROWS },
  ]);
  await viewer.undo.take('past');
  expect(nameOnShow(viewer)).toBe('garden.json');
});

test('a file that has changed on the disk since it was opened still comes back', async () => {
  const viewer = startViewer();
  const file = new File([GARDEN], 'garden.json');
  const reading = vi.spyOn(file, 'arrayBuffer');
  await viewer.open('garden.json', file);
  await reading.mock.results[0].value;
  await paste(viewer, OTHER);
  expect((await undoStore(viewer).past[0].moment).load.files[0].content).not.toBe(file);
  await viewer.undo.take('past');
  expect(labels(viewer)).toContain('Cox');
});

test('undo stops a load or dismisses its complaint before it takes anything back', async () => {
  const { viewer, tree } = await garden();
  await tree.layout.toggle(1);
  await Promise.allSettled([viewer.open('broad.json', broadTree(100)), viewer.undo.take('past')]);
  await paste(viewer, '{"name": "a" "b"}').catch(() => undefined);
  await viewer.undo.take('past');
  expect([viewer.state.tree, viewer.state.problem, tree.state.layout.shown]).toEqual([tree, undefined, 4]);
});

test('a spell of typing is one step, and keeps the search', async () => {
  const { viewer, tree } = await garden();
  await tree.search.find('pe');
  await edit(viewer, GARDEN.replace('Mint', 'Pep'));
  await edit(viewer, GARDEN.replace('Mint', 'Pepper'));
  await vi.waitFor(() => expect(viewer.state.tree.state.search).toMatchObject({ query: 'pe', count: 2 }));
  await viewer.undo.take('past');
  expect([labels(viewer).includes('Mint'), viewer.undo.has('past')]).toEqual([true, false]);
});

test('edits that do not parse yet are not lost with their panel', async () => {
  const { viewer } = await garden();
  const broken = GARDEN.slice(0, -1);
  await edit(viewer, broken).catch(() => undefined);
  viewer.closePanel();
  await viewer.undo.take('past');
  expect(viewer.state.draft.input.files[0].content).toBe(broken);
});

test('a text that is mended beside an open tree is read for itself, and replaces that tree', async () => {
  const { viewer } = await garden();
  await paste(viewer, '(a,(b,c)d;').catch(() => undefined);
  viewer.mend(viewer.state.problem.input, viewer.state.problem);
  await edit(viewer, '(a,(b,c))d;');
  expect([viewer.state.tree.state.summary.info.format, undoStore(viewer).notice.text]).toEqual([
    'newick',
    'Replaced garden.json.',
  ]);
});

test('what a host loads is not the reader’s to undo', async () => {
  const { viewer, tree } = await garden('embed');
  await tree.layout.toggle(1);
  expect(viewer.undo.has('past')).toBe(true);
  await viewer.update({ name: 'garden.json', files: [{ name: '', content: GARDEN.replace('Cox', 'Gala') }] });
  expect(viewer.undo.has('past')).toBe(false);
  await viewer.load({ name: 'other', files: [{ name: '', content: OTHER }], deed: 'host' });
  viewer.closeTree('host');
  expect(viewer.undo.has('past')).toBe(false);
});

test('old inputs are let go once they are large together, but never the latest', async () => {
  const viewer = startViewer();
  const claiming = (size) => Object.defineProperty(new Blob([OTHER]), 'size', { value: size });
  for (const [name, size] of Object.entries({ a: 9e7, b: 9e7, c: 9e7, d: 9e8, e: 10 })) {
    await viewer.open(name, claiming(size));
    await undoStore(viewer).past.at(-1)?.moment;
    if (name === 'd') expect(undoStore(viewer).past.map((step) => step.name)).toEqual(['replacing b', 'replacing c']);
  }
  expect(undoStore(viewer).past.map((step) => step.name)).toEqual(['replacing d']);
});
