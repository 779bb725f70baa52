import { pathToFileURL } from 'node:url';
import { download, EXPORT_TEXT, expect, GARDEN, sample, test } from './support.ts';

test('a dropped JSON file is drawn whole, and counted in the status line', async ({ app, page }) => {
  await expect(app.root).toHaveAttribute('data-state', 'empty');
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  await expect(page.getByRole('treeitem')).toHaveText([
    'Garden',
    'Fruit',
    'Herbs',
    'Apple',
    'Pear',
    'Mint',
    'Cox',
    'Gala',
  ]);
  await expect(page.getByRole('status')).toHaveText(/JSON.*8 nodes.*4 leaves.*depth 3/);
});

test('a pasted scikit-learn export is drawn as a decision tree', async ({ app, page }) => {
  await app.paste(EXPORT_TEXT);
  await app.ready(5);
  await expect(app.canvas.getByText('≤ 0.8', { exact: true })).toBeVisible();
  await expect(page.getByRole('list', { name: 'Legend' }).getByRole('listitem')).toHaveText([
    'large',
    'medium',
    'small',
  ]);
  const [root, left, right] = [
    await app.place('width <= 0.8'),
    await app.place('small'),
    await app.place('length <= 4.75'),
  ];
  expect(left.y).toBeGreaterThan(root.y + root.height);
  expect(left.x + left.width).toBeLessThan(right.x);
});

test('broken input names its cause and place, and the open tree stays', async ({ app, page }) => {
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  await app.paste('{\n  "name": "a"\n  "children": []\n}');
  await expect(page.getByRole('alert')).toHaveText(/comma.*Line 3, column 3.*"children": \[\]/is);
  await expect(app.root).toHaveAttribute('data-state', 'error');
  await app.card('Cox').click();
  await expect(page.getByRole('complementary')).toContainText('12.5');
  await app.button('Dismiss').click();
  await app.ready(8);
});

test('plain data opens as records, whose cells are nodes to find and select', async ({ app, page }) => {
  await app.drop('forecast.json', sample('forecast.json'));
  await app.shows(25);
  const [day, low, nextDay] = [
    await app.place('day: Monday'),
    await app.place('low: 4'),
    await app.place('day: Tuesday'),
  ];
  expect(low.cy).toBeCloseTo(day.cy, 0);
  expect(nextDay.x).toBeCloseTo(day.x, 0);
  await app.card('low: 4').click();
  await expect(page.getByText('$.days[0].low')).toBeVisible();

  await app.button('View').click();
  await page.getByRole('combobox', { name: 'Nodes as' }).selectOption('Cards');
  await expect.poll(async () => (await app.place('low: 4')).x - (await app.place('day: Monday')).x).toBeLessThan(5);
});

test('the browse button opens a chosen file', async ({ app, page }) => {
  const choosing = page.waitForEvent('filechooser');
  await app.button('Browse for a file').click();
  await (await choosing).setFiles({ name: 'garden.json', mimeType: 'application/json', buffer: Buffer.from(GARDEN) });
  await app.ready(8);
});

test('?src= loads a file with the view that is asked for', async ({ app, site }) => {
  site.routes.set('/garden.json', { body: GARDEN });
  await app.visit('?src=garden.json&depth=1&direction=right&theme=dark');
  await app.ready(8);
  await app.shows(3);
  await expect(app.root).toHaveAttribute('data-theme', 'dark');
  expect((await app.place('Fruit')).x).toBeCloseTo((await app.place('Herbs')).x, 0);
});

for (const [src, message] of [
  ['nowhere.json', /404/],
  ['data:,[1]', /not an http or https address/],
]) {
  test(`?src=${src} says why it failed`, async ({ app, page }) => {
    await app.visit(`?src=${src}`);
    await expect(page.getByRole('alert')).toHaveText(message);
  });
}

test('the one file works from disk, and opens every sample with no request', async ({ app, page }) => {
  await page.goto(pathToFileURL('dist/app/index.html').href);
  const requests = [];
  page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  const samples = page.getByRole('listitem').getByRole('button');
  await expect(samples).not.toHaveCount(0);
  for (let index = 0, end = await samples.count(); index < end; index++) {
    await samples.nth(index).click();
    await app.ready();
    expect(await page.getByRole('treeitem').count()).toBeGreaterThan(5);
    await app.button('Close and forget this tree').click();
  }
  expect(requests).toEqual([]);
});

test('the engine runs in a worker, or in the page where a policy forbids that', async ({ app, page, site }) => {
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  expect(page.workers().length).toBeGreaterThan(0);

  site.routes.get('/').headers = { 'content-security-policy': "worker-src 'none'" };
  await app.visit();
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  expect(page.workers()).toEqual([]);
});

test('a widget starts one worker, and does not run the engine itself', async ({ app, page, site }) => {
  let workers = 0;
  page.on('worker', () => workers++);
  site.routes.set('/garden.json', { body: GARDEN });
  await app.visit('?embed&src=garden.json');
  await app.ready(8);
  expect(workers).toBe(1);
  expect(await page.evaluate(() => 'serveEspalierEngine' in globalThis)).toBe(false);
});

test('a page that was exported where workers are forbidden is as the app was served', async ({ app, page, site }) => {
  const scriptsOf = (html) => html.match(/<script id="espalier-(?:engine|early|page)"[^>]*>/g);
  site.routes.get('/').headers = { 'content-security-policy': "worker-src 'none'" };
  await app.visit();
  await app.drop('garden.json', GARDEN);
  await app.button('Export').click();
  const exported = String(await download(page, app.button('Save a web page')));
  expect(scriptsOf(exported)).toEqual(scriptsOf(site.routes.get('/').body));
  expect(scriptsOf(exported)).toHaveLength(3);
});

test('labels stay text, and stay inside their cards', async ({ app, page }) => {
  const labels = [
    '<img src=x onerror=alert(1)>',
    'WWWWWWWWWWWWWWWW',
    'a -> b',
    'Ærø Straße',
    'word '.repeat(80).trim(),
  ];
  await app.drop('labels.json', JSON.stringify({ name: 'root', children: labels }));
  await app.ready(6);
  await expect(app.card(labels[0])).toHaveText(labels[0]);
  await page.evaluate(() => document.fonts.ready);
  const margins = await page.getByRole('treeitem').evaluateAll((cards) =>
    cards.flatMap((card) => {
      const width = card.querySelector('rect').width.baseVal.value;
      return [...card.querySelectorAll('text')].flatMap((text) => [
        text.getBBox().x,
        width - text.getBBox().x - text.getBBox().width,
      ]);
    }),
  );
  expect(Math.min(...margins)).toBeGreaterThan(6);
});

test('the theme follows the system until one is chosen', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(app.root).toHaveAttribute('data-theme', 'dark');
  await app.button('More').click();
  await app.button('Switch to the light theme').click();
  await expect(app.root).toHaveAttribute('data-theme', 'light');
});
