import { download, expect, test } from './support.ts';

const orders = Array.from({ length: 9000 }, (_, index) => ({
  id: index,
  customer: { name: `Customer ${index}`, city: ['Leeds', 'Ghent', 'Malmö'][index % 3] },
  tags: ['new'],
}));
/** 1.5 MB in 90,005 lines, as Windows saves it. Each order takes ten lines, from line 4 on. */
const SOUND = JSON.stringify({ shop: 'Corner shop', orders }, null, 2).replaceAll('\n', '\r\n');
const BROKEN = SOUND.replace('"Customer 6526",', '"Customer 6526"').replace('"id": 8800,', '"id": 8800');
/** The root, the shop, the list, and seven for each order. */
const NODES = 3 + 7 * orders.length;

const atCaret = (field) =>
  field.evaluate(({ value, selectionStart }) => value.slice(selectionStart, value.indexOf('\n', selectionStart)));

test('from broken JSON to a copied path', async ({ app, page }) => {
  const field = page.getByLabel('Source text');
  const addCommaToLineAbove = async () => {
    for (const key of ['ArrowUp', 'End', ',']) await page.keyboard.press(key);
  };
  await app.drop('orders.json', BROKEN);
  await expect(page.getByRole('alert')).toContainText('Line 65,268, column 9');
  await app.button('Edit it, or read it another way').click();
  await expect(field).toBeFocused();
  expect(await atCaret(field)).toBe('"city": "Ghent"');
  await addCommaToLineAbove();

  await app.button('Line 88,006, column 7:').click();
  await expect(field).toHaveValue(/"id": 8800\n/);
  expect(await atCaret(field)).toBe('"customer": {');
  await addCommaToLineAbove();
  await app.ready(NODES);
  expect(String(await download(page, app.button('Save the edited text'))) === SOUND).toBe(true);

  await page.getByRole('searchbox').fill('Customer 6526');
  await app.card('name: Customer 6526').click();
  await app.button('Copy the path').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('$.orders[6526].customer.name');
});

test('a long source that is open is edited where a text is found, and the search goes on', async ({ app, page }) => {
  await app.drop('orders.json', JSON.stringify({ shop: 'Corner shop', orders }));
  await page.getByRole('searchbox').fill('Zanzibar');
  await expect(page.getByText('No matches')).toBeVisible();
  await page.getByRole('status').getByRole('button').click();
  const finder = page.getByLabel('Go to a line, or find text');
  await finder.fill('Customer 9000');
  await finder.press('Enter');
  await expect(page.getByText('That is not in the text.')).toBeVisible();
  await finder.fill('Customer 7000');
  await finder.press('Enter');
  await expect(page.getByLabel('Source text')).toHaveValue(/Customer 7000/);
  await page.getByLabel('Source text').focus();
  await page.keyboard.insertText('Zanzibar');
  await expect(page.getByText('1 of 1')).toBeVisible();
  await app.ready(NODES);
});

test('on a phone the text to mend has the screen, and leaving it half mended asks first', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await app.drop('list.json', '{"a": [1 2 3]}');
  await app.button('Edit it, or read it another way').click();
  const field = page.getByLabel('Source text');
  expect((await field.boundingBox()).height).toBeGreaterThan(350);
  await field.fill('{"a": [1, 2 3]}');
  await expect(app.button('Line 1, column 13:')).toBeVisible();

  const asking = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  const question = await asking;
  expect(question.type()).toBe('beforeunload');
  await question.dismiss();
  await expect(field).toHaveValue('{"a": [1, 2 3]}');

  await field.fill('{"a": [1, 2, 3]}');
  await app.shows(5);
  await expect(page.getByRole('treeitem').last()).toBeInViewport();
});
