import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { download, expect, GARDEN, run, sample, TEXT_EXPORTS, test, VIEWS } from './support.ts';

test('loading, searching, tracing and exporting ask for nothing but the app and its src', async ({
  app,
  page,
  site,
}) => {
  const asked = [];
  // The context hears its workers' requests too. A request that the policy blocks shows as a violation instead.
  page.context().on('request', (request) => asked.push(request.url()));
  page.on('websocket', (socket) => asked.push(socket.url()));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && asked.push(message.text()));
  site.routes.set('/wine.txt', { body: sample('wine.txt') });

  await app.visit('?src=wine.txt');
  await app.ready();
  await app.drop('wine.csv', sample('wine.csv'));
  await expect(page.getByRole('region', { name: 'Your data' })).toContainText('178');
  await page.getByRole('searchbox').fill('proline');
  await expect(page.locator('[data-marked]').first()).toBeVisible();
  for (const panel of ['Trace', 'Rules', 'Features', 'Names']) await app.button(panel).click();
  await app.button('View').click();
  for (const view of VIEWS.toReversed()) await app.button(view).click();
  await page.keyboard.press('Escape');
  await app.button('Export').click();
  for (const kind of ['SVG', 'PNG', ...TEXT_EXPORTS, 'Save a file', 'Save a web page'])
    await download(page, app.button(kind));
  await app.button('Copy a link').click();
  await page.goto(await page.getByLabel('The link').inputValue());
  await app.ready();

  // These name things on the test's own site, which a careless reader or view would fetch.
  for (const text of [
    `<!DOCTYPE a SYSTEM "${site.url}a.dtd"><a><img src="${site.url}a.png"/></a>`,
    `# a\n- ![picture](${site.url}b.png)\n- <img src="${site.url}c.png">`,
    `digraph { a [image="${site.url}d.png"]; a -> b -> c -> d }`,
    `${site.url}e/f\n${site.url}e/g`,
  ]) {
    await app.button('Close and forget this tree').click();
    await app.paste(text);
    await app.ready();
    await page.getByRole('treeitem').last().click();
  }
  const sent = asked.filter((url) => !/^(blob|data):/.test(url));
  expect(sent).toEqual([`${site.url}?src=wine.txt`, `${site.url}wine.txt`, site.url]);
});

test('the app and the pages that it exports allow only their own scripts, by hash', async ({ app, page }) => {
  await app.drop('garden.json', GARDEN);
  await app.button('Export').click();
  const pages = [
    readFileSync('dist/app/index.html', 'utf8'),
    String(await download(page, app.button('Save a web page'))),
    run(GARDEN, 'convert', '-', '--to', 'html').stdout,
  ];
  for (const html of pages) {
    const { policy, scripts } = await page.evaluate((text) => {
      const parsed = new DOMParser().parseFromString(text, 'text/html');
      return {
        policy: parsed.head.querySelector('meta[http-equiv=Content-Security-Policy]').content,
        scripts: [...parsed.querySelectorAll('script:not([type="application/json"])')].map(({ text }) => text),
      };
    }, html);
    const rules = Object.fromEntries(policy.split('; ').map((rule) => [rule.split(' ')[0], rule.split(' ').slice(1)]));
    expect(rules['default-src']).toEqual(["'none'"]);
    expect(rules['script-src']).toEqual(
      scripts.map((code) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`),
    );
    expect(policy).not.toContain('unsafe-eval');
  }
});
