import AxeBuilder from '@axe-core/playwright';
import { expect, sample, test } from './support.ts';

const EXAMPLE = 'x[1]^2 + 3*sin(x[2]) - x[1]*x[3]';

async function fillVariables(page, rows) {
  for (const [name, ...texts] of rows) {
    for (const [field, label] of ['Value of', 'Lowest', 'Highest'].entries()) {
      await page.getByRole('textbox', { name: `${label} ${name}` }).fill(texts[field]);
    }
  }
}
const choose = (page, name) => page.getByRole('radio', { name }).check();
const marked = (page) => page.locator('[role=treeitem][data-marked]');

test('badges follow the point and the ranges, and a link keeps all three', async ({ app, page }) => {
  await app.paste(EXAMPLE);
  await fillVariables(page, [
    ['x[1]', '2', '1', '2'],
    ['x[2]', '0', '0', 'pi'],
    ['x[3]', '5', '-1', '1'],
  ]);
  await expect(app.card('-')).toContainText('−6');
  await expect(page.getByRole('table', { name: 'Variables' }).locator('td.esp-number')).toHaveText(['−1', '3', '−2']);
  await expect(page.getByRole('alert')).toContainText('x[3] lies outside its range');
  for (const [badge, card, text] of [
    ['Degree', '^', 'quadratic'],
    ['Convexity', 'sin', 'concave'],
    ['Derivative', 'x[3]', '−2'],
    ['Bounds', '-', '[−1, 9]'],
  ]) {
    await choose(page, badge);
    await expect(app.card(card)).toContainText(text);
  }

  await app.button('Export').click();
  await app.button('Copy a link').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('#data=');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto('about:blank');
  await page.goto(link);
  await expect(app.card('-')).toContainText('[−1, 9]');
  await expect(page.getByRole('textbox', { name: 'Highest x[2]' })).toHaveValue('pi');
  await expect(page.getByText('= −6')).toBeVisible();
});

test('elements are tinted, and set against their variables', async ({ app, page }) => {
  await app.paste(EXAMPLE);
  const rows = page.getByRole('table', { name: 'Element functions' }).locator('tbody tr');
  await expect(rows.getByRole('rowheader')).toHaveText(['x[1]^2', '3*sin(x[2])', '-(x[1]*x[3])']);
  const uses = (row) => [...row.querySelectorAll('td[data-centred]')].map((cell) => cell.childElementCount).join('');
  expect(await Promise.all([0, 1, 2].map((row) => rows.nth(row).evaluate(uses)))).toEqual(['100', '010', '101']);
  const fillOf = (name) =>
    app
      .card(name)
      .locator('rect')
      .first()
      .evaluate((rect) => getComputedStyle(rect).fill);
  expect(await fillOf('sin')).toBe(await fillOf('x[2]'));
  expect(new Set(await Promise.all(['-', '^', 'sin', 'x[3]'].map(fillOf))).size).toBe(4);
});

test('NaN and unknown convexity are pointed out where they arise', async ({ app, page }) => {
  await app.paste('exp(log(x)) + y^3');
  await page.getByRole('textbox', { name: 'Value of x' }).fill('-1');
  await expect(marked(page)).toHaveText([/log.*NaN/]);
  await choose(page, 'Convexity');
  await expect(marked(page)).toHaveCount(2);
  await page.getByRole('textbox', { name: 'Lowest y' }).fill('0');
  await expect(page.getByText('Convexity becomes unknown at').getByRole('button')).toHaveText(['log(x)']);
  await expect(marked(page)).toHaveText([/log.*unknown/]);
});

test('an edit keeps the point, and a slip changes nothing', async ({ app, page }) => {
  await app.paste('x^2 + 1');
  const at = page.getByRole('textbox', { name: 'Value of x' });
  await at.fill('3');
  await at.press('Shift+ArrowUp');
  await expect(page.getByText('= 17')).toBeVisible();
  const field = page.getByRole('textbox', { name: 'Expression' });
  await field.fill('2x + y');
  await expect(page.getByRole('alert')).toContainText('Put * before it');
  await field.fill('2*x + y');
  await expect(page.getByText('= 10')).toBeVisible();
  await at.fill('four');
  await expect(page.getByRole('alert')).toContainText('Expected a number');
  await expect(page.getByText('= 10')).toBeVisible();
});

test('axe finds no violation in the panel of the sample', async ({ app, page }) => {
  await app.paste(sample('objective.txt'));
  await choose(page, 'Convexity');
  await page.getByText('Convexity becomes unknown at').waitFor();
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expect(app.root).toHaveAttribute('data-theme', colorScheme);
    expect((await new AxeBuilder({ page }).include('.esp-side').analyze()).violations).toEqual([]);
  }
});
