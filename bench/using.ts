import { stat } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { APP, timeAction, timeOpening, treeFile, withPage } from './browser.ts';
import { heldBytes, timeFrames, timeSharpening, watchLongTasks } from './in-page.ts';
import { median, quantile, type Row, sizeName } from './statistics.ts';

const SETTLE_MS = 1000;
const LEAST_LONG_TASK_MS = 50;

/** Dives from the overview down to cards in ten stages, and pans to and fro after each. */
async function gestureRows(page: Page, size: string): Promise<Row[]> {
  const theirs = median(await page.evaluate(timeFrames, { frames: 30 }));
  const gaps: Record<'Zoom' | 'Pan', number[]> = { Zoom: [], Pan: [] };
  for (let stage = 0; stage < 10; stage++) {
    gaps.Zoom.push(...(await page.evaluate(timeFrames, { frames: 20, deltaY: -18 })));
    // A pause ends the swipe, so that the next one can be of the other kind.
    await page.waitForTimeout(200);
    gaps.Pan.push(...(await page.evaluate(timeFrames, { frames: 20, deltaX: stage % 2 ? 15 : -15 })));
    await page.waitForTimeout(200);
  }
  return Object.entries(gaps).map(([gesture, times]) => ({
    measure: `${gesture} frame, ${size}, 95th percentile`,
    ours: quantile(times, 0.95),
    peer: 'an idle frame',
    theirs,
  }));
}

/** Among the cards around a search hit. The page waits a moment to be sure that the gesture is over, and that counts. */
async function sharpeningRow(page: Page, size: number): Promise<Row> {
  const theirs = median(await page.evaluate(timeFrames, { frames: 30 }));
  await page.getByRole('searchbox').fill(`n${size - 1}`);
  await page.getByRole('treeitem', { name: `n${size - 1}`, exact: true }).waitFor();
  const times: number[] = [];
  while (times.length < 5) {
    await page.waitForTimeout(2 * SETTLE_MS);
    times.push(await page.evaluate(timeSharpening));
  }
  const measure = `End of a zoom to sharp cards, ${sizeName(size)}`;
  return { measure, ours: median(times), peer: 'an idle frame', theirs };
}

export async function gesturesRows(folder: string): Promise<Row[]> {
  const rows: Row[] = [];
  for (const size of [1_000_000, 10_000_000]) {
    const file = await treeFile(folder, 'random', size);
    await withPage(APP, async (page) => {
      await timeOpening(page, file);
      await page.waitForTimeout(SETTLE_MS);
      rows.push(...(await gestureRows(page, sizeName(size))), await sharpeningRow(page, size));
    });
  }
  return rows;
}

/** Opens a file, folds and unfolds a small branch, so that nearly all must be laid out again, and searches. */
async function timeUse(page: Page, file: string, size: number): Promise<Record<string, number>> {
  const longTasks = await page.evaluateHandle(watchLongTasks);
  const settled = async (time: Promise<number>): Promise<number> => {
    const taken = await time;
    await page.waitForTimeout(SETTLE_MS);
    return taken;
  };
  const load = await settled(timeOpening(page, file));
  await page.getByRole('treeitem', { name: 'n111', exact: true }).click();
  await page.waitForTimeout(SETTLE_MS);
  const toggle = (until: string): Promise<number> =>
    settled(timeAction(page, 'keydown', until, () => page.keyboard.press('Enter')));
  const Fold = await toggle(`[data-shown]:not([data-shown="${size}"])`);
  const Unfold = await toggle(`[data-shown="${size}"]`);
  // The camera's flight to a hit takes its time on purpose.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const last = `n${size - 1}`;
  const Search = await settled(
    timeAction(page, 'input', `[role=treeitem][aria-label="${last}"]`, () => page.getByRole('searchbox').fill(last)),
  );
  return { load, Fold, Unfold, Search, task: Math.max(LEAST_LONG_TASK_MS, ...(await longTasks.jsonValue())) };
}

export async function responseRows(folder: string): Promise<Row[]> {
  const size = 1_000_000;
  const file = await treeFile(folder, 'random', size);
  const runs: Record<string, number>[] = [];
  while (runs.length < 3) runs.push(await withPage(APP, (page) => timeUse(page, file, size)));
  const typical = (name: string): number => median(runs.map((run) => run[name]));
  const row = (measure: string, name: string): Row => ({
    measure,
    ours: typical(name),
    peer: 'opening the file',
    theirs: typical('load'),
  });
  return [
    ...['Fold', 'Unfold', 'Search'].map((name) => row(`${name}, 1M`, name)),
    row('Longest task of the page, 1M', 'task'),
  ];
}

export async function memoryRows(folder: string): Promise<Row[]> {
  const size = 1_000_000;
  const file = await treeFile(folder, 'random', size);
  const [before, open, closed] = await withPage(APP, async (page) => {
    const held = async (): Promise<number> => {
      await page.waitForTimeout(3 * SETTLE_MS);
      return (await page.evaluate(heldBytes)) / 1e6;
    };
    const empty = await held();
    await timeOpening(page, file);
    const full = await held();
    await page.getByRole('button', { name: /^Close/ }).click();
    return [empty, full, await held()];
  });
  const allowance = ((await stat(file)).size + 80 * size) / 1e6;
  return [
    { measure: 'Memory added, 1M', ours: open - before, peer: 'file + 80 B a node', theirs: allowance, unit: 'MB' },
    { measure: 'Memory after closing', ours: closed, peer: 'before opening', theirs: before, unit: 'MB' },
  ];
}
