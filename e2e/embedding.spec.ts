import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { COMMAND, EXPORT_TEXT, expect, GARDEN, sample, test, viewerIn } from './support.ts';

const APP = () => readFileSync('dist/app/index.html', 'utf8');
const HELPER = () => ({
  body: readFileSync('dist/app/embed.js', 'utf8'),
  headers: { 'content-type': 'text/javascript' },
});
const ANYONE = { 'access-control-allow-origin': '*' };

/** A host that speaks the messages itself, and keeps all that it hears. */
const rawHost = (frames) => `<script>
  window.heard = [];
  addEventListener('message', ({ data }) => heard.push(data));
  window.ask = (message) => new Promise((resolve) => {
    const id = Math.random();
    addEventListener('message', ({ data }) => data.id === id && resolve(data));
    frames[0].postMessage({ espalier: 1, id, ...message }, '*');
  });
</script>${frames}`;
const frame = (attributes) => `<iframe ${attributes} width="700" height="500"></iframe>`;
const ask = (page, message) => page.evaluate((each) => window.ask(each), message);
const heard = (page, type) => page.evaluate((wanted) => window.heard.filter((each) => each.type === wanted), type);

/** The same server under another name is another origin. */
const elsewhere = (site) => site.url.replace('127.0.0.1', 'localhost');

async function hostWith(page, site, frames) {
  site.routes.set('/host', { body: rawHost(frames) });
  await page.goto(`${elsewhere(site)}host`);
  await expect.poll(async () => (await heard(page, 'ready')).length).toBe(1);
  return viewerIn(page, page.frameLocator('iframe').first());
}

const FRAMES = {
  'another origin': (site) => frame(`src="${site.url}?embed"`),
  'a sandbox': (site) => frame(`sandbox="allow-scripts" src="${site.url}?embed"`),
  srcdoc: () =>
    frame(
      `sandbox="allow-scripts" srcdoc="${APP().replace('<html', '<html data-options="embed"').replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`,
    ),
};

test('a host sets the fields, and takes a model as SQL', async ({ page, site }) => {
  const widget = await hostWith(page, site, FRAMES['another origin'](site));
  await ask(page, { type: 'load', data: GARDEN });
  await ask(page, { type: 'set', options: { fields: ['sum:kg'] } });
  await expect(widget.card('Fruit')).toContainText('12.5');
  expect(await ask(page, { type: 'export', format: 'sql' })).toMatchObject({ type: 'error' });
  await ask(page, { type: 'load', data: EXPORT_TEXT });
  expect((await ask(page, { type: 'export', format: 'sql' })).data).toMatch(/SELECT.*width/s);
});

for (const [where, frameOf] of Object.entries(FRAMES)) {
  test(`a host drives a widget in ${where}`, async ({ page, site }) => {
    const widget = await hostWith(page, site, frameOf(site));
    const { info } = await ask(page, {
      type: 'load',
      data: EXPORT_TEXT,
      options: { classLabels: ['L', 'M', 'S'], theme: 'dark' },
    });
    expect(info).toMatchObject({ format: 'sklearn-text', nodes: 5 });
    await expect(widget.root).toHaveAttribute('data-theme', 'dark');
    expect(await ask(page, { type: 'trace', row: { width: 1, length: 9 } })).toMatchObject({
      type: 'done',
      prediction: 'L',
    });
    await widget.card('S').click();
    await expect
      .poll(() => heard(page, 'selected'))
      .toEqual([{ espalier: 1, type: 'selected', path: [0, 0], label: 'S' }]);
    expect(await ask(page, { type: 'set', options: { depth: 1 } })).toMatchObject({ type: 'done' });
    await widget.shows(3);
    expect((await ask(page, { type: 'export', format: 'newick' })).data).toBe(
      "(S,(M,L)'length <= 4.75')'width <= 0.8';\n",
    );
  });
}

test('every request is answered, the last of overlapping loads wins, and bad ones say why', async ({ page, site }) => {
  const widget = await hostWith(page, site, FRAMES['another origin'](site));
  const answers = await page.evaluate(() =>
    Promise.all(
      [[1], [1, 2], new TextEncoder().encode('[1, 2, 3]').buffer].map((data) => window.ask({ type: 'load', data })),
    ),
  );
  expect(answers.map(({ type }) => type)).toEqual(['error', 'error', 'loaded']);
  await widget.ready(4);
  for (const [message, complaint] of [
    [{ type: 'load', data: '{"a": ' }, /Line 1.*ends early/],
    [{ type: 'select', path: [0, 9] }, /no node at \[0, 9\]/],
    [{ type: 'select', path: 'x' }, /list of positions/],
    [{ type: 'set', options: { theme: 'pink' } }, /light or dark/],
    [{ type: 'trace', row: {} }, /not a model/],
    [{ type: 'shout' }, /no message/],
    [{ type: 'ping', espalier: 2 }, /version 1/],
  ]) {
    expect(await ask(page, message)).toMatchObject({ type: 'error', message: expect.stringMatching(complaint) });
  }
});

test('a host reads a tree from its own origin, but not one that only the widget can reach', async ({ page, site }) => {
  site.routes.set('/private.json', { body: GARDEN });
  site.routes.set('/public.json', { body: GARDEN, headers: ANYONE });
  for (const [src, isReadable] of [
    ['private.json', false],
    [`${elsewhere(site)}public.json`, true],
  ]) {
    const widget = await hostWith(page, site, frame(`src="${site.url}?embed&src=${src}"`));
    await widget.card('Mint').click();
    await expect
      .poll(() => heard(page, 'selected'))
      .toEqual([{ espalier: 1, type: 'selected', path: [0, 1, 0], label: isReadable ? 'Mint' : undefined }]);
    expect((await ask(page, { type: 'export', format: 'text' })).type).toBe(isReadable ? 'exported' : 'error');
    if (!isReadable) expect(JSON.stringify(await page.evaluate(() => window.heard))).not.toContain('Mint');
  }
});

test('a host traces a row through a formula, and its open panel follows', async ({ page, site }) => {
  const widget = await hostWith(page, site, FRAMES['another origin'](site));
  await ask(page, { type: 'load', data: 'p ∧ ¬q' });
  await widget.button('Logic').click();
  await expect(widget.root.getByText('Result false')).toBeVisible();
  expect(await ask(page, { type: 'trace', row: { p: true, q: 0 } })).toMatchObject({ type: 'done', prediction: '⊤' });
  await expect(widget.card('∧')).toContainText('true');
  await expect(widget.root.getByText('Result true')).toBeVisible();
  expect((await ask(page, { type: 'trace', row: { p: 'maybe' } })).message).toContain('not a truth value');
});

test("a tree that the user drops in place of the host's is not the host's to read", async ({ page, site }) => {
  const widget = await hostWith(page, site, FRAMES['another origin'](site));
  await ask(page, { type: 'load', data: [1] });
  await widget.drop('mine.txt', EXPORT_TEXT);
  await widget.ready(5);
  for (const request of [
    { type: 'export', format: 'espalier' },
    { type: 'trace', row: {} },
    { type: 'set', options: { format: 'json' } },
  ]) {
    expect((await ask(page, request)).message).toContain('only a tree that this page sent');
  }
});

test("a stranger's messages are ignored: a sibling frame's, and with ?origin= another parent's", async ({
  page,
  site,
}) => {
  const widget = await hostWith(page, site, FRAMES['another origin'](site) + frame('srcdoc="a sibling"'));
  const load = { espalier: 1, type: 'load', data: [1] };
  await page.frames()[2].evaluate((message) => parent.frames[0].postMessage(message, '*'), load);
  await ask(page, { type: 'ping' });
  await expect(widget.root).toHaveAttribute('data-state', 'empty');

  site.routes.set('/host', { body: rawHost(frame(`src="${site.url}?embed&origin=${site.url}"`)) });
  await page.reload();
  await widget.root.waitFor();
  await page.evaluate((message) => frames[0].postMessage(message, '*'), load);
  await page.waitForTimeout(1000);
  await expect(widget.root).toHaveAttribute('data-state', 'empty');
  expect(await page.evaluate(() => window.heard)).toEqual([]);
});

test('a src that does not allow the widget to read it says so', async ({ page, site }) => {
  site.routes.set('/private.json', { body: GARDEN });
  const widget = await hostWith(page, site, frame(`src="${site.url}?embed&src=${elsewhere(site)}private.json"`));
  await expect(widget.root.getByRole('alert')).toContainText('CORS');
});

test('the demo page loads, hears selections and traces through the helper, under a sub-path', async ({
  page,
  site,
}) => {
  site.routes.set('/a/b/index.html', { body: APP() });
  site.routes.set('/a/b/embed.js', HELPER());
  site.routes.set('/a/b/embed-demo.html', { body: readFileSync('dist/app/embed-demo.html', 'utf8') });
  site.routes.set('/a/b/samples/wine.txt', { body: sample('wine.txt') });
  await page.goto(`${site.url}a/b/embed-demo.html`);
  await expect(page.locator('#loaded')).toHaveText('9 nodes, read as sklearn-text');
  await page.getByRole('button', { name: 'Trace this row' }).click();
  await expect(page.locator('#traced')).toHaveText('cultivar A');
  await viewerIn(page, page.frameLocator('iframe')).card('proline <= 755').click();
  await expect(page.locator('#selected')).toHaveText('proline <= 755 at [0]');
});

test('a host on disk can send a tree and read it back', async ({ page }) => {
  const host = test.info().outputPath('host.html');
  writeFileSync(host, rawHost(frame(`src="${pathToFileURL('dist/app/index.html')}?embed"`)));
  await page.goto(pathToFileURL(host).href);
  await expect.poll(async () => (await heard(page, 'ready')).length).toBe(1);
  await ask(page, { type: 'load', data: '(a,b)c;' });
  expect((await ask(page, { type: 'export', format: 'text' })).data).toBe('c\n├─ a\n└─ b\n');
});

const AWKWARD = JSON.stringify({ name: '</script><script>alert(1)</script>', children: ['<!--', '$& $1'] });

async function expectOfflinePage(browser, path) {
  for (const javaScriptEnabled of [true, false]) {
    const context = await browser.newContext({ javaScriptEnabled, offline: true });
    const page = await context.newPage();
    await page.goto(pathToFileURL(path).href);
    if (javaScriptEnabled) await viewerIn(page).ready(3);
    await expect(page.locator('svg text').filter({ hasText: /script|<!--|\$/ })).toContainText([
      '</script>',
      '<!--',
      '$& $1',
    ]);
    await context.close();
  }
}

test('the app exports a page that opens from disk, with scripts or without', async ({ app, page, browser }) => {
  await app.drop('awkward.json', AWKWARD);
  await app.button('Export').click();
  const saving = page.waitForEvent('download');
  await app.button('Save a web page').click();
  await (await saving).saveAs(test.info().outputPath('saved.html'));
  await expectOfflinePage(browser, test.info().outputPath('saved.html'));
});

test('so does the command', async ({ browser }) => {
  const out = test.info().outputPath('converted.html');
  expect(spawnSync(process.execPath, [COMMAND, 'convert', '-', '-o', out], { input: AWKWARD }).status).toBe(0);
  await expectOfflinePage(browser, out);
});

test('the Embed dialog previews the widget, and its snippet works', async ({ app, page, site }) => {
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  await app.button('More').click();
  await app.button('Embed…').click();
  await viewerIn(page, page.frameLocator('iframe')).ready(8);
  await page.getByRole('radio', { name: 'The address' }).check();
  site.routes.set('/blog', { body: await page.getByLabel('The snippet', { exact: true }).inputValue() });
  await page.goto(`${elsewhere(site)}blog`);
  await viewerIn(page, page.frameLocator('iframe')).ready(8);
});
