import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { test as base, expect } from '@playwright/test';

export { expect };

export const COMMAND = 'dist/cli/espalier.js';

export const VIEWS = ['Top down', 'Left to right', 'Flow', 'Radial', 'Dendrogram', 'Icicle', 'Treemap', 'Outline'];
export const TEXT_EXPORTS = ['Text', 'JSON', 'CSV', 'DOT', 'Newick', 'Mermaid'];

export const sample = (name) => readFileSync(`public/samples/${name}`, 'utf8');

/** Runs the built command to its end. */
export const run = (input, ...args) =>
  spawnSync(process.execPath, [COMMAND, ...args], { input, encoding: 'utf8', maxBuffer: 1e8 });

/** The bytes of the file that a button saves. */
export async function download(page, button) {
  const saving = page.waitForEvent('download');
  await button.click();
  return readFileSync(await (await saving).path());
}

/** Starts the built command's server, and waits for the address that it prints. */
export async function serveCommand(args, command = COMMAND) {
  const child = spawn(process.execPath, [command, '--no-open', ...args], { stdio: ['ignore', 'pipe', 'ignore'] });
  const [line] = await once(child.stdout, 'data');
  return { url: String(line).trim(), stop: () => child.kill() };
}

/** What the page has stored of the last tree: its `tree` or its `state`. */
export const stored = (page, key) =>
  page.evaluate(
    (name) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('espalier');
        opening.onsuccess = () => {
          const asking = opening.result.transaction('last').objectStore('last').get(name);
          asking.onsuccess = () => resolve(asking.result);
        };
      }),
    key,
  );

/** The viewer in a page or a frame, handled as a user would. */
export function viewerIn(page, scope = page) {
  const root = scope.locator('[data-state]');
  const canvas = scope.locator('[data-canvas]');
  const viewer = {
    root,
    canvas,
    card: (name) => scope.getByRole('treeitem', { name, exact: true }),
    button: (name) => scope.getByRole('button', { name, exact: true }),
    ready: async (nodes?) => {
      if (nodes) await expect(root).toHaveAttribute('data-nodes', String(nodes));
      await expect(root).toHaveAttribute('data-state', 'ready');
    },
    shows: (count) => expect(root).toHaveAttribute('data-shown', String(count)),
    drop: (name, text) =>
      root.evaluate(
        (element, file) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([file.text], file.name));
          element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
        },
        { name, text },
      ),
    paste: async (text) => {
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press('ControlOrMeta+V');
    },
    /** Where a card is, once it has stopped moving. */
    place: async (name) => {
      for (let earlier = null; ; await page.waitForTimeout(200)) {
        const box = await viewer.card(name).boundingBox();
        if (JSON.stringify(box) === earlier) return { ...box, cx: box.x + box.width / 2, cy: box.y + box.height / 2 };
        earlier = JSON.stringify(box);
      }
    },
  };
  return viewer;
}

export const test = base.extend({
  permissions: ['clipboard-read', 'clipboard-write'],

  /** A static host for the built app. A test may add its own pages to `routes`. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
  site: async ({}, use) => {
    const routes = new Map([['/', { body: readFileSync('dist/app/index.html', 'utf8'), headers: {} }]]);
    const server = createServer((request, response) => {
      const route = routes.get(request.url.split('?')[0]);
      response.writeHead(route ? 200 : 404, { 'content-type': 'text/html', ...route?.headers }).end(route?.body);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    await use({ url: `http://127.0.0.1:${server.address().port}/`, routes });
    server.closeAllConnections();
    server.close();
  },

  /** The app, open and empty. An uncaught error in the page fails the test. */
  app: async ({ page, site }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    const viewer = viewerIn(page);
    const visit = async (query = '') => {
      await page.goto(site.url + query);
      await viewer.root.waitFor();
    };
    await visit();
    await use({ ...viewer, visit });
    expect(errors).toEqual([]);
  },
});

/** Eight nodes, of which Fruit holds four. */
export const GARDEN = JSON.stringify({
  name: 'Garden',
  children: [
    {
      name: 'Fruit',
      children: [{ name: 'Apple', children: [{ name: 'Cox', kg: 12.5 }, { name: 'Gala' }] }, { name: 'Pear' }],
    },
    { name: 'Herbs', children: [{ name: 'Mint' }] },
  ],
});

export const EXPORT_TEXT = `|--- width <= 0.80
|   |--- class: small
|--- width >  0.80
|   |--- length <= 4.75
|   |   |--- class: medium
|   |--- length >  4.75
|   |   |--- class: large
`;

/** What lies over the selected card, tried at its corners and its middle. Off the canvas, that is whatever is there. */
export const coveringSelected = (scope) =>
  scope.locator('[role=treeitem][aria-selected=true]').evaluate((card) => {
    const { left, top, width, height } = card.getBoundingClientRect();
    const points = [0.04, 0.5, 0.96].flatMap((x) => [0.1, 0.5, 0.9].map((y) => [left + x * width, top + y * height]));
    const found = points.map(([x, y]) => document.elementFromPoint(x, y));
    return found.filter((each) => !each?.closest('[data-canvas]')).map((each) => each?.className ?? 'the edge');
  });
