// The main flows in an installed Firefox. Puppeteer drives it, since Playwright needs its own patched build.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { launch } from 'puppeteer-core';
import { findFirefox } from '../scripts/browser.ts';
import { EXPORT_TEXT, GARDEN, serveCommand } from './support.ts';

const APP = pathToFileURL('dist/app/index.html').href;

function viewerIn(page) {
  const find = (selector) => page.waitForSelector(selector, { timeout: 30_000 });
  const card = (label) => find(`[role=treeitem][aria-label="${label}"]`);
  return {
    page,
    find,
    card,
    ready: (nodes?) => find(`[data-state=ready]${nodes ? `[data-nodes="${nodes}"]` : ''}`),
    press: async (name) => (await find(`::-p-xpath(//button[@aria-label="${name}" or .="${name}"])`)).click(),
    says: (text) => find(`::-p-text(${text})`),
    choose: async (name, content) => {
      const path = base.info().outputPath(name);
      writeFileSync(path, content);
      await (await find('input[type=file]')).uploadFile(path);
    },
  };
}

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
  app: async ({}, use) => {
    const downloads = base.info().outputPath('downloads');
    mkdirSync(downloads);
    const browser = await launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      defaultViewport: { width: 1280, height: 800 },
      extraPrefsFirefox: {
        'browser.download.dir': downloads,
        'browser.download.folderList': 2,
        'browser.download.alwaysOpenPanel': false,
        'browser.download.viewableInternally.enabledTypes': '',
      },
    });
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(APP);
    const viewer = viewerIn(page);
    const save = async (button, name) => {
      const path = `${downloads}/${name}`;
      await viewer.press(button);
      await expect.poll(() => existsSync(path) && readFileSync(path).length).toBeGreaterThan(0);
      return path;
    };
    await use({ ...viewer, save });
    await browser.close();
    expect(errors).toEqual([]);
  },
});

async function withControl(page, key) {
  await page.keyboard.down('Control');
  await page.keyboard.press(key);
  await page.keyboard.up('Control');
}

test('every sample opens from disk, with its text inside its cards', async ({ app }) => {
  const count = await app.page.$$eval('li button', (buttons) => buttons.length);
  expect(count).toBeGreaterThan(5);
  for (let sample = 1; sample <= count; sample++) {
    await (await app.find(`li:nth-child(${sample}) button`)).click();
    await app.ready();
    const overflows = await app.page.$$eval('[role=treeitem] text', (texts) =>
      texts.map((text) => text.getBBox().width - text.parentNode.querySelector('rect').width.baseVal.value),
    );
    expect(overflows.length).toBeGreaterThan(5);
    expect(Math.max(...overflows)).toBeLessThan(0);
    await app.press('Close and forget this tree');
  }
});

test('a tree is folded, dragged, zoomed and searched, and comes back after a reload', async ({ app }) => {
  const { page } = app;
  const served = await serveCommand([]);
  try {
    await page.goto(served.url);
    await app.choose('garden.json', GARDEN);
    await (await app.card('Fruit')).click({ count: 2 });
    await app.find('[data-shown="4"]');
    await page.keyboard.press('Escape');
    const rootBox = async () => {
      await new Promise((resolve) => setTimeout(resolve, 900));
      return (await app.card('Garden')).boundingBox();
    };
    const before = await rootBox();
    await page.mouse.move(100, 300);
    await page.mouse.down();
    await page.mouse.move(160, 340, { steps: 4 });
    await page.mouse.up();
    expect((await rootBox()).x - before.x).toBeCloseTo(60, -1);
    await page.mouse.wheel({ deltaY: 100 });
    expect((await rootBox()).width).toBeLessThan(before.width);

    await page.reload();
    await app.find('[data-shown="4"]');
    await page.type('input[type=search]', 'gala');
    await app.find('[data-marked][aria-label=Gala]');
  } finally {
    served.stop();
  }
});

test('a pasted model is traced and exported, and its link and its page open', async ({ app }) => {
  const { page } = app;
  await page.evaluate((text) => {
    const field = document.body.appendChild(Object.assign(document.createElement('textarea'), { value: text }));
    field.select();
    field.oncopy = () => setTimeout(() => field.remove());
  }, EXPORT_TEXT);
  await withControl(page, 'c');
  await page.waitForSelector('textarea', { hidden: true });
  await withControl(page, 'v');
  await app.ready(5);
  await app.press('Trace');
  await app.find('.esp-lit');

  await app.press('Export');
  expect(readFileSync(await app.save('SVG', 'Pasted text.svg'), 'utf8')).toContain('>medium</text>');
  expect(String(readFileSync(await app.save('PNG', 'Pasted text.png')).subarray(1, 4))).toBe('PNG');
  const exported = await app.save('Save a web page', 'Pasted text.html');
  await app.press('Copy a link');
  const link = await (await app.find('[aria-label="The link"]')).evaluate((field) => field.value);
  for (const address of [pathToFileURL(exported).href, link]) {
    await page.goto(address);
    await app.ready(5);
  }
});

test('a broken file and a broken gzip are refused, and the open tree stays', async ({ app }) => {
  await app.choose('garden.json', GARDEN);
  await app.ready(8);
  await app.choose('broken.json', '[1,\n2 3]');
  await app.says('Line 2, column 3');
  await app.choose('broken.gz', Buffer.from([0x1f, 0x8b, 8, 0]));
  await app.says('damaged or cut short');
  await app.card('Fruit');
});

test('a widget in a sandboxed frame answers its host', async ({ app }) => {
  const served = await serveCommand([]);
  try {
    await app.page.goto(`${served.url}host`);
    const info = await app.page.evaluate(
      (src, data) =>
        new Promise((resolve) => {
          addEventListener('message', ({ data: message, source }) => {
            if (message.type === 'ready') source.postMessage({ espalier: 1, type: 'load', data }, '*');
            else resolve(message.info);
          });
          document.body.append(Object.assign(document.createElement('iframe'), { src, sandbox: 'allow-scripts' }));
        }),
      `${served.url}?embed`,
      GARDEN,
    );
    expect(info.nodes).toBe(8);
  } finally {
    served.stop();
  }
});
