import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { launchOptions } from '../scripts/browser.ts';
import { timeUntil, watchFromNavigation } from './in-page.ts';
import { makeParents, type TreeShape, toJson } from './trees.ts';

export const APP = await readFile('dist/app/index.html', 'utf8');

/** The browser measures memory only for a page that is isolated, and otherwise waits for its own next collection. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const MEASURE_AT_ONCE = '--enable-blink-features=ForceEagerMeasureMemory';

const SETTLE_MS = 1000;

interface Setup {
  /** The browser's flags, in place of the one that turns off its GPU process. */
  flags?: string[];
  /** Added to the page's address. */
  query?: string;
}

/** Gives a blank page in a new browser, so that no run finds code already compiled. `file` is served as `/tree`. */
async function withBrowser<Result>(
  html: string,
  file: string | undefined,
  use: (page: Page, address: string) => Promise<Result>,
  flags?: string[],
): Promise<Result> {
  const app = Buffer.from(html);
  const others: Record<string, Buffer> = { '/blank': Buffer.from('<p>') };
  if (file) others['/tree'] = await readFile(file);
  const server = createServer(({ url = '' }, response) => {
    const body = others[url] ?? app;
    const type = url === '/tree' ? 'application/json' : 'text/html; charset=utf-8';
    response.writeHead(200, { 'content-type': type, 'content-length': body.length, ...ISOLATED }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const options = await launchOptions();
  const usual = (options.args ?? []).filter((flag) => !flags || flag !== '--disable-gpu');
  const browser = await chromium.launch({ ...options, args: [...usual, ...(flags ?? []), MEASURE_AT_ONCE] });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    return await use(page, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  } finally {
    await browser.close();
    server.close();
  }
}

/** Gives a warm page: it has stood empty for a second, in which Espalier starts its worker and rehearses. */
export function withPage<Result>(
  html: string,
  use: (page: Page) => Promise<Result>,
  { flags, query = '' }: Setup = {},
): Promise<Result> {
  const warmed = async (page: Page, address: string): Promise<Result> => {
    await page.goto(`${address}?depth=all${query}`, { timeout: 90_000 });
    await page.waitForSelector('[data-state]');
    await page.waitForTimeout(SETTLE_MS);
    return use(page);
  };
  return withBrowser(html, undefined, warmed, flags);
}

/** The time from navigation to a painted tree. `ending` ends the page's address, and may name `file` as `tree`. */
export function timeCold(html: string, ending: string, file?: string): Promise<number> {
  return withBrowser(html, file, async (page, address) => {
    // The start of the browser and of its process for this site would pad both sides, and hide the difference.
    await page.goto(`${address}blank`);
    await page.addInitScript(watchFromNavigation);
    await page.waitForTimeout(SETTLE_MS);
    await page.goto(address + ending, { waitUntil: 'commit' });
    return page.evaluate<number>('timeToTree');
  });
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
