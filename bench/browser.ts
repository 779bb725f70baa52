import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { launchOptions } from '../scripts/browser.ts';
import { timeUntil } from './in-page.ts';
import { makeParents, type TreeShape, toJson } from './trees.ts';

export const APP = await readFile('dist/app/index.html', 'utf8');

/** The browser measures memory only for a page that is isolated, and otherwise waits for its own next collection. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const MEASURE_AT_ONCE = '--enable-blink-features=ForceEagerMeasureMemory';

/** Shows a page in a new browser, so that no run finds code already compiled. */
export async function withPage<Result>(html: string, use: (page: Page) => Promise<Result>): Promise<Result> {
  const server = createServer((_, response) =>
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', ...ISOLATED }).end(html),
  );
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const options = await launchOptions();
  const browser = await chromium.launch({ ...options, args: [...(options.args ?? []), MEASURE_AT_ONCE] });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/?depth=all`);
    await page.waitForSelector('[data-state]');
    // Nobody chooses a file within a second, and the browser is still busy starting.
    await page.waitForTimeout(1000);
    return await use(page);
  } finally {
    await browser.close();
    server.close();
  }
}

/** The time from the event that `act` causes to a painted frame in which `until` matches. */
export async function timeAction(page: Page, event: string, until: string, act: () => Promise<void>): Promise<number> {
  const watch = await page.evaluateHandle(timeUntil, { event, until });
  await act();
  return watch.evaluate(({ time }) => time);
}

export function timeOpening(page: Page, file: string): Promise<number> {
  return timeAction(page, 'change', '[data-state=ready]', () =>
    page.setInputFiles('input[type=file]', file, { timeout: 0 }),
  );
}

/** A seeded tree as nested JSON, written once. */
export async function treeFile(folder: string, shape: TreeShape, size: number): Promise<string> {
  const file = join(folder, `${shape}-${size}.json`);
  if (!existsSync(file)) await writeFile(file, toJson(makeParents(shape, size)));
  return file;
}
