// Takes the pictures in the docs from the built app.

import { pathToFileURL } from 'node:url';
import { chromium, type Page } from '@playwright/test';
import { makeParents, toJson } from '../bench/trees.ts';
import { launchOptions } from './browser.ts';

const browser = await chromium.launch(await launchOptions());

async function take(
  name: string,
  query: string,
  prepare: (page: Page) => Promise<unknown>,
  deviceScaleFactor = 1,
): Promise<void> {
  const page = await browser.newPage({
    viewport: { width: 1360, height: 800 },
    deviceScaleFactor,
    reducedMotion: 'reduce',
  });
  await page.goto(`${pathToFileURL('dist/app/index.html')}${query}`);
  await prepare(page);
  await page.waitForSelector('[data-state=ready]');
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2000);
  await page.screenshot({ path: `docs/pictures/${name}.png` });
  await page.close();
}

const press = (page: Page, name: string): Promise<void> => page.getByRole('button', { name }).click();

await take(
  'screenshot',
  '',
  (page) => page.setInputFiles('input[type=file]', 'fixtures/pictures/breast-cancer.dot'),
  1.5,
);
await take('data', '', (page) => press(page, 'Wine cultivars'), 1.5);
await take('why', '', async (page) => {
  await press(page, 'Titanic survivors');
  await press(page, 'Trace');
  await press(page, 'Try sex_female = 1');
});
await take('search', '', async (page) => {
  await press(page, 'An orchard');
  await page.getByRole('searchbox').fill('France');
  await page.getByText('1 of').waitFor();
  await press(page, 'Only matches');
});
await take('team', '?fields=Site,Budget,sum:Budget', async (page) => {
  await page.setInputFiles('input[type=file]', 'fixtures/pictures/departments.csv');
  await page.getByRole('treeitem').filter({ hasText: 'Growing' }).click();
  await press(page, 'Focus');
});
await take('records', '', (page) => press(page, 'An API response'));
await take('radial', '?layout=radial&theme=dark', async (page) => {
  await press(page, 'An orchard');
  await press(page, 'View');
  await page.getByRole('combobox', { name: 'Colour by' }).selectOption('Depth');
});
await take('overview', '?depth=all', (page) => {
  const buffer = Buffer.from([...toJson(makeParents('random', 1_000_000))].join(''));
  return page.setInputFiles('input[type=file]', { name: 'million.json', mimeType: 'application/json', buffer });
});
await browser.close();
