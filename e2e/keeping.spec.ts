import { readFileSync } from 'node:fs';
import { download, EXPORT_TEXT, expect, GARDEN, stored, test, viewerIn } from './support.ts';

const frozen = (name) => readFileSync(`fixtures/envelopes/${name}`, 'utf8');

/** How many exceptions to its folds the stored view has. */
const storedToggles = async (page) => (await stored(page, 'state'))?.state.view.toggled.length;

test('pictures and text are exported under the names given in the page', async ({ app, page }) => {
  await app.paste(EXPORT_TEXT);
  await app.button('Names').click();
  await page.getByRole('textbox', { name: 'width' }).fill('幅 <cm>');
  await page.keyboard.press('Enter');
  await expect(app.card('幅 <cm> <= 0.8')).toBeVisible();
  await app.button('Export').click();

  const svg = String(await download(page, app.button('SVG')));
  expect(svg).toContain('>幅 &#60;cm&#62;</text>');
  expect(svg.match(/>medium<\/text>/g)).toHaveLength(2);
  expect(svg).not.toContain('foreignObject');
  const png = await download(page, app.button('PNG'));
  const size = /width="(\d+)" height="(\d+)"/.exec(svg).slice(1);
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(size.map((side) => 2 * side));
  await app.button('Copy the picture').click();
  await expect(page.getByText('The picture is copied.')).toBeVisible();
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);
  for (const format of ['Text', 'JSON', 'CSV', 'DOT', 'Newick', 'Mermaid'])
    expect(String(await download(page, app.button(format)))).toContain('幅');
});

test('a tree too large for a picture or a link gets an offer, not a hang', async ({ app, page }) => {
  await app.visit('?depth=all');
  await app.drop('long.json', JSON.stringify(Array.from({ length: 60_000 }, (_, index) => (index * 7919) % 100_003)));
  await app.ready(60_001);
  await app.button('Export').click();
  await app.button('SVG').click();
  expect((await download(page, app.button('The overview'))).length).toBeLessThan(1e6);
  await app.button('Copy a link').click();
  await expect(page.getByText('too large for a link')).toBeVisible();
});

test('a saved file and a link both bring back the tree and its view', async ({ app, page }) => {
  await app.drop('garden.json', GARDEN);
  await app.card('Fruit').dblclick();
  await app.shows(4);
  await app.button('Export').click();
  const saved = String(await download(page, app.button('Save a file')));
  expect(JSON.parse(saved).files).toMatchObject([{ name: 'garden.json', text: GARDEN, detected: 'json' }]);
  await app.button('Copy a link').click();
  const link = await page.getByLabel('The link').inputValue();
  await page.keyboard.press('Escape');

  for (const reopen of [() => app.drop('garden.espalier.json', saved), () => page.goto(link)]) {
    await app.button('Close and forget this tree').click();
    await reopen();
    await app.shows(4);
    await expect(app.card('Fruit')).toHaveAttribute('aria-selected', 'true');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('garden.json');
  }
  await page.goto(link.slice(0, -20));
  await expect(page.getByRole('alert')).toContainText('cut short');
});

test('a reload restores the tree and its folds, until it is forgotten', async ({ app, page }) => {
  await app.drop('garden.json', GARDEN);
  await app.card('Fruit').dblclick();
  await expect.poll(() => storedToggles(page)).toBe(1);
  await page.reload();
  await app.shows(4);
  await app.button('Forget it').click();
  await expect.poll(() => storedToggles(page)).toBeUndefined();
  await page.reload();
  await page.waitForTimeout(500);
  await expect(app.root).toHaveAttribute('data-state', 'empty');
});

test('each of two tabs gets its own tree back from a reload', async ({ app, page, context, site }) => {
  const turnTo = async (tab, name) => {
    // A browser without a window tells every tab that it has the focus.
    await tab.evaluate(() => dispatchEvent(new Event('focus')));
    await expect.poll(async () => (await stored(tab, 'tree'))?.name).toBe(name);
  };
  await app.drop('garden.json', GARDEN);
  await app.card('Fruit').dblclick();
  await expect.poll(() => storedToggles(page)).toBe(1);

  const second = await context.newPage();
  const other = viewerIn(second);
  await second.goto(site.url);
  await other.ready(8);
  await other.drop('list.json', '[1, 2]');
  await turnTo(second, 'list.json');

  await turnTo(page, 'garden.json');
  await page.reload();
  await app.ready(8);
  await app.shows(4);
  await expect(page.getByText('Replaced')).toHaveCount(0);

  await turnTo(second, 'list.json');
  await second.reload();
  await other.ready(3);
});

test('forbidden storage costs only the restore', async ({ app, page }) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
  });
  await app.visit();
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
});

test('a link of version 1 opens', async ({ app, page }) => {
  await app.visit(frozen('v1-link.txt').trim());
  await expect(app.card('tiny')).toContainText('1 row');
  await expect(page.getByRole('treeitem', { selected: true })).toHaveAttribute('aria-label', 'length <= 4.75');
});

test('a tree stored in version 1 is restored', async ({ app, page }) => {
  await page.evaluate(
    ({ database, version, store, records }) =>
      new Promise((resolve) => {
        const opening = indexedDB.open(database, version);
        opening.onupgradeneeded = () => opening.result.createObjectStore(store);
        opening.onsuccess = () => {
          const writing = opening.result.transaction(store, 'readwrite');
          writing
            .objectStore(store)
            .put({ ...records.tree, envelope: new Blob([JSON.stringify(records.tree.envelope)]) }, 'tree');
          writing.objectStore(store).put(records.state, 'state');
          writing.oncomplete = resolve;
        };
      }),
    JSON.parse(frozen('v1-stored.json')),
  );
  await page.reload();
  await app.ready(4);
  await expect(page.getByRole('treeitem', { selected: true })).toHaveText(/src.*\+1/);
});
