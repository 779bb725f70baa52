import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { EngineClient } from './client.ts';
import { serveInThread } from './in-thread.ts';
import { serve } from './server.ts';

afterEach(() => vi.restoreAllMocks());

function clientOf(serving) {
  const client = EngineClient.inThread(serving);
  onTestFinished(() => client.close());
  return client;
}

async function progressOfOpening(content, options = {}) {
  // Each look at the clock finds that a long silence has passed.
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const told = [];
  await clientOf(serveInThread)
    .remote({ report: (progress) => told.push(progress) })
    .open({ name: 'a', files: [{ name: 'a', content }], options }, { asked: { depth: 1 } });
  return told;
}

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test.each([
  ['lines', () => `id,parent\n${lines(17_000, (node) => `${node + 1},${node}`)}`],
  ['names', () => `digraph {${lines(17_000, (node) => `a -> n${node}`)}}`],
  ['elements', () => `<a>${lines(17_000, () => '<b/>')}</a>`],
  ['nodes', () => `a\n${lines(17_000, () => ' b')}`],
])('a reader that never pauses still counts its %s', async (of, make) => {
  expect(await progressOfOpening(make())).toContainEqual(expect.objectContaining({ of, count: expect.any(Number) }));
});

test('dividing points into balls tells a share that rises from none to nearly all', async () => {
  const points = lines(300, (point) => `${(point * 37) % 101},${(point * 53) % 103}`);
  const told = await progressOfOpening(points, { format: 'points', settings: { shape: 'ball' } });
  const shares = told.flatMap(({ doing, share }) => (doing === 'Dividing' ? share : []));
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0], shares.at(-1) > 0.95]).toEqual([0, true]);
});

test('a slow call that nobody reports on is shown until it is answered', async () => {
  const events = [];
  let answer = () => undefined;
  const slow = new Promise((resolve) => {
    answer = resolve;
  });
  const client = clientOf((port) => serve({ formatIds: () => slow }, port));
  client.onSlow = () => {
    events.push('shown');
    answer(['csv']);
    return { report: () => undefined, end: () => events.push('gone') };
  };
  expect([await client.remote().formatIds(), events]).toEqual([['csv'], ['shown', 'gone']]);
});
