import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { download, expect, run, stored, test, viewerIn } from './support.ts';

const fixture = (name) => readFileSync(`fixtures/${name}`, 'utf8');
const [BARE, ROWS] = [fixture('rows/wine.txt'), fixture('rows/wine.csv')];
const fitted = JSON.parse(fixture('rows/wine.json'));
const table = ROWS.trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','));

const prediction = (page) => page.getByRole('status', { name: 'Prediction' });
const trueAnswer = (page) => page.getByRole('status', { name: 'True answer' });
const workHolds = (page, text) =>
  expect.poll(() => page.evaluate(() => sessionStorage.getItem('espalier-work') ?? '')).toContain(text);

async function rename(page, from, to) {
  await page.getByRole('button', { name: 'Names', exact: true }).click();
  await page.getByRole('textbox', { name: from, exact: true }).fill(to);
  await page.keyboard.press('Enter');
}

test('from a bare paste to a link that explains a misclassified row', async ({ app, page, context }) => {
  await app.paste(BARE);
  await app.ready(15);
  await app.drop('wine.csv', ROWS);
  await app.button('Rows for this model').click();
  const data = page.getByRole('region', { name: 'Your data' });
  await expect(data).toContainText('That leaves "sample" over.');
  await expect(data.getByLabel('Features start at').locator(':checked')).toHaveText('alcohol');

  await app.button('Name the features after the columns').click();
  await expect(app.card('malic_acid <= 2.96')).toBeVisible();
  await app.button('Names').click();
  await page.getByLabel('Paste all class names').fill('Barolo, Grignolino, Barbera');
  await app.button('Apply the names of the classes').click();
  await app.button('Data').click();
  await expect(data).toContainText(`Accuracy${(100 * fitted.accuracy).toFixed(1)}%`);
  await expect(data.locator('.esp-caution')).toHaveCount(0);

  const wrong = [...table.keys()].filter((row) => table[row][0] === 'Barbera' && fitted.predictions[row] === 1);
  await app.button(`${wrong.length} rows of Barbera predicted as Grignolino`).click();
  const rows = data.getByRole('table', { name: 'Rows' });
  await expect(rows.locator('tbody td:nth-child(2)')).toHaveText(wrong.map((row) => table[row][6]));
  await app.button(`Trace row ${wrong[0] + 1}`).click();
  await app.button('Next row').click();
  const [, alcohol, , , , , id] = table[wrong[1]];
  await expect(page.getByRole('heading', { name: id })).toBeVisible();
  await expect(page.getByText('178 rows of data stand in')).toBeVisible();

  await app.button('Export').click();
  await app.button('Copy a link').click();
  await expect(
    page.getByText(/The link is copied.*the traced row \(its values, sample and true answer\)/),
  ).toBeVisible();
  const link = await page.getByLabel('The link').inputValue();
  await page.getByLabel('Include the traced row').uncheck();
  await expect(page.getByLabel('The link')).toBeHidden();
  await app.button('Copy a link').click();
  const bareLink = await page.getByLabel('The link').inputValue();

  await expect.poll(async () => (await stored(page, 'state'))?.state.trace?.row).toBe(wrong[1]);
  await page.reload();
  await expect(trueAnswer(page)).toHaveText('Barbera');

  const reader = await context.newPage();
  await reader.goto(link);
  await expect(prediction(reader)).toHaveText('Grignolino');
  await expect(trueAnswer(reader)).toHaveText('Barbera');
  await expect(reader.getByRole('heading', { name: id })).toBeVisible();
  await expect(reader.getByRole('textbox', { name: 'alcohol' })).toHaveValue(alcohol);
  await expect(reader.getByText(/The chance of “Grignolino” rises/)).toBeVisible();
  await expect(reader.locator('.esp-lit').last()).toHaveAttribute('aria-label', /Grignolino/);

  await rename(reader, 'feature_1', 'acid');
  await workHolds(reader, '"acid"');
  await reader.reload();
  await expect(reader.getByRole('textbox', { name: 'acid' })).toBeVisible();
  await expect(trueAnswer(reader)).toHaveText('Barbera');

  await reader.goto(bareLink);
  await expect(viewerIn(reader).card('malic_acid <= 2.96')).toBeVisible();
  await expect(reader.locator('.esp-lit')).toHaveCount(0);
});

test('work on a ?src= page survives a reload, which still reads the file again', async ({ app, page, site }) => {
  site.routes.set('/m.txt', { body: BARE });
  await app.visit('?src=m.txt');
  await rename(page, 'feature_0', 'alcohol');
  await workHolds(page, '"alcohol"');
  site.routes.set('/m.txt', { body: BARE.replaceAll('12.780000', '12.9') });
  await page.reload();
  await expect(app.card('alcohol <= 12.9')).toBeVisible();

  await app.visit('?src=m.txt');
  await expect(app.card('feature_0 <= 12.9')).toBeVisible();
  await app.paste('a\n  b\n  c');
  await app.ready(3);
  expect(page.url()).toBe(site.url);
});

test('a reload keeps the rows that came in a link, and no others', async ({ app, page }) => {
  await app.visit(fixture('envelopes/v1-traced-link.txt').trim());
  await expect(trueAnswer(page)).toHaveText('Barbera');
  await rename(page, 'feature_0', 'Strength');
  await workHolds(page, 'Strength');
  await page.reload();
  await expect(page.getByRole('textbox', { name: 'Strength' })).toHaveValue('12.51');
  await expect(app.button('Next row')).toBeEnabled();

  await app.drop('mine.csv', ROWS.replace('S-001', 'private'));
  await app.button('Rows for this model').click();
  await expect(page.getByText('private')).toBeVisible();
  await rename(page, '1', 'Second');
  await workHolds(page, 'Second');
  expect(await page.evaluate(() => sessionStorage.getItem('espalier-work'))).not.toContain('private');
});

test('a saved page keeps the trace, and its reader’s work across a reload', async ({ app, page, site }) => {
  await app.visit(fixture('envelopes/v1-traced-link.txt').trim());
  await expect(trueAnswer(page)).toHaveText('Barbera');
  await app.button('Export').click();
  site.routes.set('/saved', { body: String(await download(page, app.button('Save a web page'))) });
  await app.visit('saved');
  await expect(trueAnswer(page)).toHaveText('Barbera');
  await rename(page, '2', 'Third');
  await workHolds(page, 'Third');
  await page.reload();
  await expect(trueAnswer(page)).toHaveText('Third');
});

test('a model that was linked pruned stays grown back after a reload', async ({ app, page }) => {
  const steps = JSON.parse(fixture('pruning/wine-tree.json'));
  const files = [{ name: 'wine', base64: readFileSync('fixtures/pruning/wine-tree.joblib', 'base64') }];
  const { alpha, leaves } = steps.at(-6);
  const envelope = JSON.stringify({ espalier: 1, files, options: { settings: { prune: String(alpha) } } });
  await app.visit(`#data=${gzipSync(envelope).toString('base64url')}`);
  await app.ready(2 * leaves - 1);
  await app.button('Rules').click();
  await page.getByLabel('Leaves to keep').press('End');
  await workHolds(page, '"unset":["prune"]');
  await page.reload();
  await app.ready(2 * steps[0].leaves - 1);
});

test('the command warns of columns that a match by position leaves over', () => {
  const predict = (...flags) => run(ROWS, 'predict', 'fixtures/rows/wine.txt', '-', '--json', ...flags);
  expect(predict().stderr).toContain('That leaves "magnesium", "sample" over.');
  const { stdout, stderr } = predict('--features', fitted.features.join());
  expect([JSON.parse(stdout).prediction.map(Number), stderr]).toEqual([fitted.predictions, '']);
});
