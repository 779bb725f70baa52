import { expect, test, vi } from 'vitest';
import { editSource } from './edit-source.ts';
import { phaseOf } from './state.ts';
import { GARDEN, startViewer } from './viewer.test-support.ts';

const BROKEN = '{"name": "a", "children": [{"name": "b"} {"name": "c"}]}';
const STUMP = '|--- age <= 9.50\n|   |--- class: yes\n|--- age >  9.50\n|   |--- class: no\n';
const ROWS = 'age,answer\n4,yes\n30,no\n50,yes\n';

test('a tree is shown with its first scene, and not before', async () => {
  const viewer = startViewer();
  const phases = new Set();
  viewer.store.subscribe((state) => phases.add(`${phaseOf(state)} ${state.tree?.state.scene.cards.length}`));
  await viewer.open('garden.json', GARDEN);
  expect([...phases].slice(-2)).toEqual(['loading undefined', 'ready 7']);
});

test('input that cannot be read leaves the open tree, and is kept with its problem', async () => {
  const viewer = startViewer();
  const tree = await viewer.open('garden.json', GARDEN);
  await expect(viewer.open('broken.json', BROKEN)).rejects.toThrow('Line 1, column 42');
  expect(viewer.state.tree).toBe(tree);
  expect(viewer.state.problem).toMatchObject({
    title: 'Cannot open broken.json',
    input: { files: [{ content: BROKEN }] },
  });
  expect((await tree.engine.display.report(6)).label).toBe('Cox');
});

test('of loads that overlap the last wins, and the other can be taken up again', async () => {
  const viewer = startViewer();
  const [first, second] = await Promise.allSettled([viewer.open('first', GARDEN), viewer.open('second', '(a,b)c;')]);
  expect([first.status, second.status]).toEqual(['rejected', 'fulfilled']);
  expect([viewer.state.tree.state.input.name, viewer.state.problem]).toEqual(['second', undefined]);
  expect((await viewer.load(viewer.state.stopped)).state.summary.info.nodes).toBe(7);
});

test('calls to the engine of a closed tree reject, and nobody is told', async () => {
  const viewer = startViewer();
  const tree = await viewer.open('garden.json', GARDEN);
  const underWay = tree.engine.summary();
  viewer.closeTree();
  await expect(underWay).rejects.toThrow('closed');
  await expect(tree.layout.toggle(1)).rejects.toThrow('closed');
  expect(phaseOf(viewer.state)).toBe('empty');
});

test('an edit that breaks the source is a draft, until another mends it', async () => {
  const viewer = startViewer();
  const tree = await viewer.open('garden.json', GARDEN);
  const edit = (content) => editSource(viewer, { files: [{ name: 'garden.json', content }] }, { isSmall: true });
  await expect(edit(BROKEN)).rejects.toThrow();
  expect([viewer.state.tree, viewer.state.problem, viewer.state.draft.problem.place.line]).toEqual([
    tree,
    undefined,
    1,
  ]);
  await edit(BROKEN.replace('} {', '}, {'));
  expect([viewer.state.tree.state.summary.info.nodes, viewer.state.draft]).toEqual([3, undefined]);
});

test('a kind takes a file that comes with its tree, in either order', async () => {
  const files = [
    { name: 'stump.txt', content: STUMP },
    { name: 'people.csv', content: ROWS },
  ];
  for (const dropped of [files, files.toReversed()]) {
    const viewer = startViewer();
    await viewer.receive(dropped);
    const { data } = await viewer.state.tree.service().state();
    expect([data.rowCount, data.fit.accuracy]).toEqual([3, 2 / 3]);
    expect(viewer.state.kind.addedFiles()).toBeDefined();
  }
});

test('two files for which no kind has a use are a forest', async () => {
  const viewer = startViewer();
  await viewer.receive([
    { name: 'garden.json', content: GARDEN },
    { name: 'staff.csv', content: 'id,parent\na,\nb,a\n' },
  ]);
  expect(viewer.state.tree.state.summary.info).toMatchObject({ trees: 2, nodes: 9 });
});

test('a host’s row is traced, and its path is lit', async () => {
  const viewer = startViewer('embed');
  const tree = await viewer.open('stump.txt', STUMP);
  expect((await viewer.state.kind.trace({ age: 30 })).prediction).toBe('no');
  await vi.waitFor(() =>
    expect(tree.state.scene.cards.map(({ isLit }) => Boolean(isLit))).toEqual([true, false, true]),
  );
});

const fileOf = (content) => ({ name: 'tree', files: [{ name: 'tree', content }] });

test('the options density and records override the first view, and can be changed later', async () => {
  const viewer = startViewer('density=compact&records=off');
  await viewer.load(fileOf('{"port": 80, "tags": ["a"]}'));
  expect(viewer.state.tree.state.layout).toMatchObject({ density: 'compact', records: false });
  await viewer.applyOptions({ records: true });
  expect(viewer.state.tree.state.layout).toMatchObject({ density: 'compact', records: true });
});

test('read another way, a tree gets a first view of its own, but for what the user chose', async () => {
  const viewer = startViewer();
  await viewer.load(fileOf(GARDEN));
  await viewer.state.tree.layout.showAs({ direction: 'down' });
  await viewer.reread({}, { format: 'json-data' });
  expect(viewer.state.tree.state.layout).toMatchObject({ records: true, direction: 'down' });
});

const STAFF = 'id,name,parent,title\n1,Ann,,Chief\n2,Bo,1,Cook\n3,Cy,1,Clerk\n4,Di,2,Cook';
const savedAs = ({ engine, state, saveOptions }) => engine.output.envelope(state.input, saveOptions);

test('the page adds a telling field, but not to a widget, against an option or to a saved view', async () => {
  const viewer = startViewer();
  const tree = await viewer.open('staff', STAFF);
  expect(tree.state.layout.fields).toEqual(['title']);
  await tree.layout.showField('title', false);
  expect((await viewer.open('saved', await savedAs(tree))).state.layout.fields).toEqual([]);
  for (const query of ['embed', 'fields='])
    expect((await startViewer(query).open('staff', STAFF)).state.layout.fields).toEqual([]);
});

test('a saved view keeps its filter, and no search that is not one', async () => {
  const tree = await startViewer().open('staff', STAFF);
  await tree.search.find('Clerk');
  expect(await (await savedAs(tree)).text()).not.toContain('"filter"');
  await tree.search.setOnlyMatches(true);
  const again = await startViewer().open('saved', await savedAs(tree));
  await expect.poll(() => again.state.layout.shown).toBe(2);
  expect(again.state.search).toMatchObject({ query: 'Clerk', onlyMatches: true, count: 1 });
});
