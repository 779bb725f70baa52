import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from '@playwright/test';
import { launchOptions } from '../scripts/browser.ts';
import { bundled } from '../scripts/vite-one-file.ts';
import { timeFirstFrame, timeFrames } from './in-page.ts';
import { quantile, type Row, race } from './statistics.ts';
import { makeParents, toJson } from './trees.ts';

const APP = `${pathToFileURL('dist/app/index.html')}?depth=all`;

async function peerPage(folder: string): Promise<string> {
  const { code } = await bundled('bench/d3-page.ts', 'iife');
  await writeFile(join(folder, 'd3.html'), `<!doctype html><body><script>${code}</script>`);
  return pathToFileURL(join(folder, 'd3.html')).href;
}

/** Opens a file in a new browser, so that no run finds code already compiled. */
async function withFile<Result>(
  url: string,
  file: string,
  then: (page: Page, firstFrame: number) => Promise<Result>,
): Promise<Result> {
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(url);
    await page.waitForSelector('[data-state]');
    // Nobody chooses a file within a second, and the browser is still busy starting.
    await page.waitForTimeout(1000);
    const timing = page.evaluate(timeFirstFrame);
    await page.setInputFiles('input[type=file]', file, { timeout: 0 });
    return await then(page, await timing);
  } finally {
    await browser.close();
  }
}

export async function pageRows(folder: string): Promise<Row[]> {
  const [small, large] = [join(folder, '100k.json'), join(folder, '1M.json')];
  await writeFile(small, toJson(makeParents('random', 100_000)));
  await writeFile(large, toJson(makeParents('random', 1_000_000)));
  const firstFrame = (url: string, file: string) => (): Promise<number> => withFile(url, file, async (_, time) => time);
  const [theirs, at100k, at1M] = await race(3, [
    firstFrame(await peerPage(folder), small),
    firstFrame(APP, small),
    firstFrame(APP, large),
  ]);
  const [idle, zooming] = await withFile(APP, large, async (page) => [
    await page.evaluate(timeFrames, { frames: 30, deltaY: 0 }),
    await page.evaluate(timeFrames, { frames: 200, deltaY: -18 }),
  ]);
  return [
    { measure: 'First frame, 100k nodes', ours: at100k, peer: 'd3 to SVG, 100k', theirs },
    { measure: 'First frame, 1M nodes', ours: at1M, peer: 'd3 to SVG, 100k', theirs },
    {
      measure: 'Zoom frame at 1M, median',
      ours: quantile(zooming, 0.5),
      peer: 'idle frame',
      theirs: quantile(idle, 0.5),
    },
    {
      measure: 'Zoom frame at 1M, 95th percentile',
      ours: quantile(zooming, 0.95),
      peer: 'idle frame',
      theirs: quantile(idle, 0.5),
    },
  ];
}
