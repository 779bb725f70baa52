import AxeBuilder from '@axe-core/playwright';
import { expect, sample, test } from './support.ts';

const EXAMPLE = 'p ∧ q ∨ ¬s';

const toggle = (page, name, value) =>
  page.getByRole('radiogroup', { name, exact: true }).getByRole('radio', { name: value });
const fillOf = (card) =>
  card
    .locator('rect')
    .first()
    .evaluate((rect) => getComputedStyle(rect).fill);
const litLabels = (page) => page.locator('.esp-lit').evaluateAll((cards) => cards.map((card) => card.ariaLabel).sort());

test('toggles and rows recolour the syntax tree, which stays still', async ({ app, page }) => {
  await app.paste(EXAMPLE);
  await app.ready(6);
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(/Contingent.*5 of 8/);
  await expect(app.card('∨')).toContainText('true');
  const [place, whenTrue] = [await app.place('s'), await fillOf(app.card('∨'))];

  await toggle(page, 'q', 'false').check();
  await expect(app.card('∨')).toContainText('false');
  expect(await fillOf(app.card('∨'))).not.toBe(whenTrue);
  await toggle(page, 's', 'unknown').check();
  await expect(app.card('∨')).toContainText('?');
  expect(await app.place('s')).toEqual(place);

  await app.button('Row 6').click();
  await expect(toggle(page, 'p', 'false')).toBeChecked();
  await expect(app.card('¬')).toContainText('true');
  await app.button('p, ¬q, s').click();
  await expect(app.button('Row 3')).toHaveAttribute('aria-pressed', 'true');
  await page.getByLabel('Subformulas').check();
  await expect(page.getByRole('columnheader')).toHaveText(['Row', 'p', 'q', 's', 'p ∧ q', '¬s', 'Result']);
});

test('the decision tree lights the current path, and a link keeps every choice', async ({ app, page }) => {
  await app.paste(EXAMPLE);
  await page.getByRole('radio', { name: 'In full' }).check();
  await app.ready(15);
  await page.getByRole('radio', { name: 'Decision tree' }).check();
  await app.ready(9);
  await expect.poll(() => litLabels(page)).toEqual(['p', 'p = true: q', 'q = true: ⊤']);
  await app.button('Test s earlier').click();
  await expect(page.getByRole('columnheader')).toHaveText(['Row', 'p', 's', 'q', 'Result']);
  await toggle(page, 'p', 'false').check();
  await expect.poll(() => litLabels(page)).toEqual(['p', 'p = false: s', 's = true: ⊥']);

  await app.button('Export').click();
  await app.button('Copy a link').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('#data=');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByRole('columnheader')).toHaveText(['Row', 'p', 's', 'q', 'Result']);
  await expect.poll(() => litLabels(page)).toEqual(['p', 'p = false: s', 's = true: ⊥']);
});

test('the tree follows the formula field, and stays through a syntax error', async ({ app, page }) => {
  await app.paste(EXAMPLE);
  const field = page.getByRole('textbox', { name: 'Formula' });
  await field.click();
  await page.keyboard.type(' ->');
  await expect(page.getByRole('alert')).toContainText('Column 14: Expected a variable');
  await app.ready(6);
  await page.keyboard.type(' 1');
  await app.ready(8);
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('Tautology');
  await expect(field).toBeFocused();
  await field.fill('salt and pepper');
  await app.ready(3);
  await app.drop('other.txt', '!a');
  await expect(field).toHaveValue('!a');
});

test('16 variables get a paged table, and 17 a message', async ({ app, page }) => {
  await app.paste([...'abcdefghijklmnop'].join(' | '));
  await app.button('Last rows').click();
  await app.button('Row 65,536').click();
  await expect(page.getByText('Result false')).toBeVisible();
  await app.drop('wide.txt', [...'abcdefghijklmnopq'].join(' | '));
  await expect(page.getByText('this formula has 17')).toBeVisible();
  await expect(page.getByText('Result true')).toBeVisible();
});

test('axe finds no violation in the panel of the sample', async ({ app, page }) => {
  await app.paste(sample('wet-lawn.txt'));
  await page.getByRole('table').waitFor();
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expect(app.root).toHaveAttribute('data-theme', colorScheme);
    expect((await new AxeBuilder({ page }).include('.esp-side').analyze()).violations).toEqual([]);
  }
});
