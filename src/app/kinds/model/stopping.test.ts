import { expect, onTestFinished, test, vi } from 'vitest';
import { fixture, openModel } from './model.test-support.ts';

test('dropped rows tell their progress while they are read, and can be stopped then', async () => {
  const { tree, controller, state } = await openModel(fixture('rows/wine.txt'));
  const [header, ...rows] = fixture('rows/wine.csv').trim().split('\n');
  const content = [header, ...Array(200).fill(rows).flat()].join('\n');
  // Every slice of the work is over at once, however fast the machine is.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  onTestFinished(() => clock.mockRestore());
  tree.store.subscribe(({ work }) => work.find(({ doing, share }) => doing === 'Reading the rows' && share)?.cancel());
  await expect(controller.offer({ name: 'rows.csv', content })).rejects.toThrow('cancelled');
  expect([state().data, state().unclear]).toEqual([undefined, undefined]);
});
