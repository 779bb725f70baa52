import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startViewer } from '../../viewer/viewer.test-support.ts';
import { pruningReading } from './charts/pruning.ts';
import { ModelController } from './controller.ts';

const bytesOf = (name: string) => readFileSync(new URL(`../../../../fixtures/pruning/${name}`, import.meta.url));
const fitted = JSON.parse(bytesOf('wine-tree.json').toString());

test('the tree follows the last of many slides, keeps its names and rows, and is saved so', async () => {
  const viewer = startViewer();
  const tree = await viewer.open('wine', new Blob([bytesOf('wine-tree.joblib')]));
  const controller = new ModelController(tree, viewer);
  await controller.loadRows({ name: 'rows', content: new Blob([bytesOf('wine-tree.csv')]) });
  await controller.renameByList('features', 'a,b,c');
  await controller.traceRow(0);
  const { alpha, leaves, score } = fitted.at(-6);
  await Promise.all([fitted[3], fitted.at(-1), fitted.at(-6)].map((each) => controller.prune(each.alpha)));
  await controller.renameByList('classes', 'x,y,z');

  expect(tree.state.summary.info.leaves).toBe(leaves);
  expect(tree.state.traced?.node).toBeLessThan(2 * leaves - 1);
  expect(controller.store.getState().model).toMatchObject({
    features: ['a', 'b', 'c'],
    data: { fit: { accuracy: score } },
  });

  const again = await viewer.open('saved', await tree.engine.output.envelope(tree.state.input, tree.saveOptions));
  const restored = new ModelController(again, viewer);
  expect(again.state.summary.info.leaves).toBe(leaves);
  expect(await restored.service.state()).toMatchObject({ alpha, classes: ['x', 'y', 'z'] });
  await restored.prune(0);
  expect(again.state.summary.info.leaves).toBe(fitted[0].leaves);
  expect(again.state.input.options.settings).toEqual({});
});

test('a fold made by hand outlasts pruning', async () => {
  const viewer = startViewer();
  const tree = await viewer.open('wine', new Blob([bytesOf('wine-tree.joblib')]));
  const controller = new ModelController(tree, viewer);
  await tree.layout.unfoldAll();
  await tree.layout.toggle(1);
  await controller.prune(fitted[1].alpha);
  expect(tree.state.summary.info.leaves).toBe(fitted[1].leaves);
  expect([await tree.engine.display.stateOf(1), await tree.engine.display.stateOf(2)]).toEqual(['folded', 'open']);
});

test('the reading compares the chosen size with the whole tree and the best', () => {
  const steps = [20, 8, 4, 1].map((leaves, alpha) => ({ leaves, alpha }));
  const reading = (at: number, isClassifier = true) =>
    pruningReading({ steps, isClassifier }, { judged: 50, scores: [0.8, 0.9, 0.9, 0.4] }, at);
  expect(reading(0)).toBe('With all 20 leaves it is right for 80% of your 50 rows; the best is 90%, with 4 leaves.');
  expect(reading(1)).toMatch(/90% of your 50 rows, against 80% with all 20; it does as well with 4 leaves/);
  expect(reading(3, false)).toMatch(/^With 1 leaf it is typically off by 0.4 .* no size on the chart does better/);
});
