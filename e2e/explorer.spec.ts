import AxeBuilder from '@axe-core/playwright';
import { expect, GARDEN, sample, test } from './support.ts';

const WIDE = JSON.stringify({
  name: 'root',
  children: Array.from({ length: 3000 }, (_, index) => ({ name: `item ${index}`, size: index })),
});

async function choose(app, view) {
  await app.button('View').click();
  await app.button(view).click();
  await expect(app.button(view)).toHaveAttribute('aria-pressed', 'true');
  await app.button('View').click();
}

test('a search unfolds, shows and counts its hits, and can leave out the rest', async ({ app, page }) => {
  await app.drop('wide.json', WIDE);
  await app.ready(3001);
  await app.shows(201);
  await page.keyboard.press('/');
  await page.keyboard.type('item 277');
  await expect(page.getByText('1 of 11')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.locator('.esp-lit').last()).toHaveText('item 2770');
  await expect(app.card('item 2770')).toBeInViewport({ ratio: 1 });
  await app.button('Only matches').click();
  await app.shows(12);
  await page.getByRole('searchbox').fill('nothing');
  await expect(page.getByText('No matches')).toBeVisible();
});

test('thousands of siblings open in steps, and the minimap steers', async ({ app, page }) => {
  await app.visit('?density=cards');
  await app.drop('wide.json', WIDE);
  await app.ready(3001);
  await app.card('2,980 more…').click();
  await app.shows(121);
  const map = await page.locator('.esp-minimap').boundingBox();
  await page.mouse.click(map.x + map.width / 2, map.y + map.height - 8);
  await expect(app.card('2,880 more…')).toBeInViewport();
});

test('the selected node stays the active item when it is out of sight', async ({ app, page }) => {
  await app.visit('?density=cards');
  await app.drop('wide.json', WIDE);
  await app.card('2,980 more…').click();
  await app.place('item 20');
  await app.card('item 10').click();
  for (let press = 0; press < 12; press++) {
    await page.keyboard.press('Shift+ArrowDown');
    await page.waitForTimeout(260);
  }
  await expect(app.canvas.locator('svg').getByText('item 10', { exact: true })).toHaveCount(0);
  const active = page.locator(`[id="${await app.canvas.getAttribute('aria-activedescendant')}"]`);
  await expect(active).toHaveAttribute('aria-posinset', '11');
  await expect(active).toHaveAttribute('aria-setsize', '3000');
  await page.keyboard.press('ArrowDown');
  await expect(app.card('item 11')).toBeInViewport();
});

test.describe('in the garden', () => {
  test.beforeEach(async ({ app }) => {
    await app.drop('garden.json', GARDEN);
    await app.ready(8);
  });

  test('the depth stepper, folding all, and focus on a subtree and back', async ({ app, page }) => {
    await app.button('One level less').click();
    await app.shows(6);
    await app.button('View').click();
    await app.button('Fold all').click();
    await app.shows(1);
    await page.keyboard.press('Escape');
    await app.button('One level more').click();
    await app.shows(3);
    await app.card('Fruit').click();
    await app.button('Focus').click();
    await app.shows(5);
    await expect(page.getByRole('navigation', { name: 'The subtree in focus' })).toHaveText('GardenFruit');
    await app.button('Back to the whole tree').click();
    await expect(app.card('Herbs')).toHaveAttribute('aria-expanded', 'false');
    await expect(app.card('Pear')).toBeVisible();
  });

  test('the selection and the folds carry across every view', async ({ app, page }) => {
    await app.card('Apple').dblclick();
    await app.shows(6);
    for (const view of ['Radial', 'Dendrogram', 'Icicle', 'Treemap', 'Outline', 'Left to right']) {
      await choose(app, view);
      await expect(page.getByRole('treeitem', { selected: true })).toHaveAttribute('aria-label', 'Apple');
      await expect(app.card('Apple')).toHaveAttribute('aria-expanded', 'false');
      await expect(app.card('Mint')).toBeInViewport();
    }
  });

  test('the outline is copied in the chosen charset', async ({ app, page }) => {
    await app.button('One level less').click();
    await app.shows(6);
    await choose(app, 'Outline');
    await page.getByRole('combobox', { name: 'Lines' }).selectOption('ascii');
    await app.button('Copy the outline').click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toBe('Garden\n+-- Fruit\n|   +-- Apple\n|   \\-- Pear\n\\-- Herbs\n    \\-- Mint\n');
  });

  test('colouring by depth brings a legend', async ({ app, page }) => {
    await app.button('View').click();
    await page.getByRole('combobox', { name: 'Colour by' }).selectOption('Depth');
    await expect(page.getByRole('list', { name: 'Legend' })).toHaveText('depth03');
    const stroke = (name) => app.card(name).locator('rect').first().getAttribute('stroke');
    expect(await stroke('Fruit')).toBe(await stroke('Herbs'));
    expect(await stroke('Fruit')).not.toBe(await stroke('Cox'));
  });

  test('a walk numbers the nodes in its order', async ({ app, page }) => {
    await app.card('Fruit').click();
    await app.button('Walk').click();
    await page.getByRole('combobox', { name: 'Walk' }).selectOption('Post-order');
    await app.button('Play').click();
    await expect(page.getByText('5, last')).toBeVisible();
    for (const [index, name] of ['Cox', 'Gala', 'Apple', 'Pear', 'Fruit'].entries()) {
      await expect(app.canvas.locator('[data-node]', { has: app.card(name) })).toHaveText(`${name}${index + 1}`);
    }
  });

  test('? lists the shortcuts', async ({ page }) => {
    await page.keyboard.press('?');
    await expect(page.getByRole('dialog')).toContainText('Fit to the screen');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no violation in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const check = async (where) => {
      await page.waitForTimeout(400);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${where}: ${id}: ${html.slice(0, 120)}`)),
      ).toEqual([]);
    };
    await check('empty');
    await app.drop('wine.txt', sample('wine.txt'));
    await app.ready(9);
    await app.drop('wine.csv', sample('wine.csv'));
    await app.card('proline <= 755').click();
    await check('data');
    for (const panel of ['Trace', 'Rules', 'Features', 'Names', 'scikit-learn export_text', 'View']) {
      await app.button(panel).click();
      await check(panel);
    }
    await app.button('Outline').click();
    await page.getByRole('searchbox').fill('flav');
    await app.paste('{"broken');
    await check('outline');
    await app.button('Export').click();
    await check('export');
  });
}
