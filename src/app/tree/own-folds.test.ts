import { expect, test, vi } from 'vitest';
import { GARDEN, named, startViewer } from '../viewer/viewer.test-support.ts';

const branching = (name, levels) =>
  named(name, ...(levels ? [0, 1, 2].map((index) => branching(`${name}${index}`, levels - 1)) : []));
/** 364 nodes, which fit no screen. Breadth first, n0, n1 and n2 are 1, 2 and 3. */
const BUSH = JSON.stringify(branching('n', 5));

const splits = (levels, indent = '') =>
  levels === 0
    ? `${indent}|--- class: ${indent.length % 3}\n`
    : ['<= ', '>  ']
        .map((test) => `${indent}|--- feature_0 ${test}${levels}.50\n${splits(levels - 1, `${indent}|   `)}`)
        .join('');

const shown = (tree) => tree.state.layout.shown;

test('new names do not fold a tree that was whole', async () => {
  const viewer = startViewer('layout=tidy&direction=down');
  const tree = await viewer.open('model.txt', splits(3));
  expect(shown(tree)).toBe(15);
  tree.openPanel('names');
  viewer.resize({ width: 500, height: 400 });
  const { controller } = viewer.state.kind.panels[0].render().props;
  await controller.renameByList('features', 'a_very_long_name_for_the_only_feature_that_there_is');
  expect(shown(tree)).toBe(15);
});

test('the user’s folds outlast any number of views, a focus and another reading', async () => {
  const viewer = startViewer();
  const tree = await viewer.open('bush.json', BUSH);
  await tree.layout.refold(2);
  await tree.layout.toggle(1);
  for (const change of [{ direction: 'down' }, { density: 'cards' }, { density: 'compact' }, { viewId: 'radial' }]) {
    await tree.layout.showAs(change);
    expect(shown(tree)).toBe(10);
  }
  await tree.layout.focusOn(2);
  await tree.layout.refold(1);
  await tree.layout.focusOn(undefined);
  expect(shown(tree)).toBe(10);
  await tree.layout.focusOn(2);
  expect(shown(tree)).toBe(4);
  await tree.layout.focusOn(undefined);
  expect(shown(await viewer.reread({}, { format: 'json' }))).toBe(10);
});

test('each tree of an ensemble keeps its own folds', async () => {
  const booster = (index) =>
    `booster[${index}]:\n0:[f0<1] yes=1,no=2,missing=1\n\t1:leaf=0.5\n\t2:[f0<2] yes=3,no=4,missing=3\n\t\t3:leaf=1\n\t\t4:leaf=2\n`;
  const tree = await startViewer().open('dump.txt', booster(0) + booster(1));
  await tree.layout.stepDepth(-1);
  await tree.layout.showTree(1);
  expect(shown(tree)).toBe(5);
  await tree.layout.showTree(0);
  expect(shown(tree)).toBe(3);
});

test('the depth steps down and up past a search’s hit, whose way stays open', async () => {
  const tree = await startViewer().open('garden.json', GARDEN);
  await tree.search.find('cox');
  const counts = [];
  for (const by of [-1, -1, 1]) {
    await tree.layout.stepDepth(by);
    expect(await tree.engine.display.stateOf(6)).toBe('leaf');
    counts.push(shown(tree));
  }
  // At depth 1 only Herbs can fold, since Fruit is on the way to Cox.
  expect(counts).toEqual([7, 6, 7]);
});

test('a search that was made in a focus goes on in the whole tree', async () => {
  const tree = await startViewer().open('garden.json', GARDEN);
  await tree.layout.focusOn(2);
  await tree.search.find('t');
  expect(tree.state.search.count).toBe(1);
  await tree.layout.focusOn(undefined);
  await vi.waitFor(() => expect(tree.state.search.count).toBe(2));
});

test('a step down in depth is saved as a depth, and not as a list of folds', async () => {
  const tree = await startViewer('depth=all').open('bush.json', BUSH);
  await tree.layout.stepDepth(-1);
  expect((await tree.engine.output.state({})).view).toMatchObject({ depth: 4, toggled: [] });
});
