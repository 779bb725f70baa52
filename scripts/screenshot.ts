// Takes the pictures in the docs from the built app.

import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.ts';

const browser = await chromium.launch(await launchOptions());
const page = await browser.newPage({
  viewport: { width: 1440, height: 720 },
  deviceScaleFactor: 1.5,
  reducedMotion: 'reduce',
});
await page.goto(pathToFileURL('dist/app/index.html').href);
await page.getByRole('button', { name: 'Titanic survivors' }).click();
await page
  .getByRole('treeitem', { name: /^survived/ })
  .nth(2)
  .click();
await page.waitForTimeout(1000);
await page.screenshot({ path: 'docs/screenshot.png' });
await browser.close();
