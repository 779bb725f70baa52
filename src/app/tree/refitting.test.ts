import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { boxToScreen } from '../../scene/camera.ts';
import { startViewer } from '../viewer/viewer.test-support.ts';

const [DESK, PHONE, SHORT, HIDDEN] = [
  [1440, 820],
  [360, 388],
  [700, 200],
  [0, 0],
].map(([width, height]) => ({ width, height }));
const sample = (name) => readFileSync(`public/samples/${name}`, 'utf8');
const open = async (content, size, query = 'embed') => {
  const viewer = startViewer(query, size);
  return { viewer, tree: await viewer.open('tree', content) };
};
const viewOf = ({ state: { layout }, camera }) => {
  const { viewId, direction, density, shown } = layout;
  return { viewId, direction, density, shown, zoom: camera.position.scaleX.toFixed(2) };
};

async function savedOnDesk(content, arrange?) {
  const { tree } = await open(content, DESK, '');
  await arrange?.(tree);
  return (await tree.engine.output.envelope(tree.state.input, tree.saveOptions)).text();
}

const becomes = (tree, view) => vi.waitFor(() => expect(viewOf(tree)).toEqual(view), { timeout: 20_000 });

test.each(['titanic.txt', 'orchard.json'])(
  '%s, saved on a desk, opens in a small frame as it would afresh',
  async (name) => {
    const saved = await savedOnDesk(sample(name));
    for (const [size, query] of [
      [PHONE, 'embed'],
      [SHORT, 'embed'],
      [PHONE, ''],
      [PHONE, 'embed&direction=right'],
    ]) {
      const { tree } = await open(saved, size, query);
      expect(viewOf(tree)).toEqual(viewOf((await open(sample(name), size, query)).tree));
      expect(tree.camera.position.scaleX).toBeGreaterThan(size === PHONE ? 0.76 : 0.66);
    }
  },
);

test('a saved view that can be read in the frame is kept, and so is a depth that is asked for', async () => {
  const saved = await savedOnDesk(sample('orchard.json'), ({ layout }) => layout.refold(0));
  expect((await open(saved, PHONE)).tree.state.layout.shown).toBe(1);
  const { layout, summary } = (await open(saved, PHONE, 'embed&depth=all')).tree.state;
  expect(layout.shown).toBe(summary.info.nodes);
});

test('the focus and the selection outlast a refit, and a camera that is far out does not', async () => {
  const saved = await savedOnDesk(sample('orchard.json'), async (tree) => {
    await tree.layout.focusOn(1);
    tree.selection.select(await tree.engine.display.nodeAtPath([0, 0, 0, 0, 0]));
    tree.zoomBy(0.1);
  });
  const { tree } = await open(saved, PHONE);
  expect([tree.state.layout.top, await tree.engine.display.stateOf(tree.state.selected)]).toEqual([1, 'leaf']);
  expect(tree.camera.position.scaleX).toBeGreaterThan(0.76);
});

test('a frame that gets its size late, or another size, is fitted anew', async () => {
  const content = sample('titanic.txt');
  const [onPhone, onDesk] = [viewOf((await open(content, PHONE)).tree), viewOf((await open(content, DESK)).tree)];
  expect([onPhone.viewId, onDesk.viewId]).toEqual(['flow', 'tidy']);
  for (const input of [content, await savedOnDesk(content)]) {
    const { viewer, tree } = await open(input, HIDDEN);
    viewer.resize(PHONE);
    await becomes(tree, onPhone);
    viewer.resize(DESK);
    await becomes(tree, onDesk);
  }
});

test('a reader’s own folds outlast a change of size', async () => {
  const { viewer, tree } = await open(sample('orchard.json'), DESK);
  await tree.layout.refold(2);
  const { shown } = tree.state.layout;
  const before = tree.camera.position;
  viewer.resize(PHONE);
  await vi.waitFor(() => expect(tree.camera.position).not.toBe(before));
  expect(tree.state.layout.shown).toBe(shown);
});

test('on a phone, a heavy folder whose cards would overflow stays folded', async () => {
  const files = Array.from({ length: 9 }, (_, index) => `shop/src/a-module-with-a-long-name-${index}/index.ts`);
  const { tree } = await open(['shop/docs/a.md', ...files, 'shop/test/a.ts'].join('\n'), PHONE);
  expect(tree.camera.showsAll).toBe(true);
});

test('on a phone, the children of a node that unfolds come into sight beside it', async () => {
  const { tree } = await open(sample('orchard.json'), PHONE);
  await tree.layout.toggle(1);
  for (const node of [1, await tree.engine.display.nodeAfter(1, 'child')]) {
    const { x, width } = boxToScreen(tree.camera.position, (await tree.engine.display.locate(node)).box);
    expect([x >= 0, x + width <= PHONE.width]).toEqual([true, true]);
  }
});
