import { spawnSync } from 'node:child_process';
import AxeBuilder from '@axe-core/playwright';
import { COMMAND, expect, sample, stored, test } from './support.ts';

const SIX = 'x,y\n0,0\n1,1\n3,1\n5,1\n4,4\n8,8\n';
/** The light theme's hues for near, well separated and other far. */
const [NEAR, WELL_SEPARATED, OTHER_FAR] = ['#e8961b', '#2f7fc6', '#c264a0'];

const plotIn = (page) => page.getByRole('img', { name: /^Plot of the points/ });
const picture = (page) => plotIn(page).evaluate((canvas) => canvas.toDataURL());
const card = (page, label) => page.getByRole('treeitem').filter({ has: page.getByText(label, { exact: true }) });
const key = (page) => page.getByRole('list', { name: 'Colours of the plot' });

/** Where a place is in the plot of the six points, whose root spans 0 to 8 within a margin of 26 pixels. */
async function positionOf(page, x, y) {
  const { width, height } = await plotIn(page).boundingBox();
  const unit = (Math.min(width, height) - 52) / 8;
  return { x: width / 2 + (x - 4) * unit, y: height / 2 - (y - 4) * unit };
}

const colourAt = async (page, x, y) =>
  plotIn(page).evaluate(
    (canvas, at) => {
      const pixel = canvas.getContext('2d').getImageData(at.x, at.y, 1, 1).data.slice(0, 3);
      return `#${Array.from(pixel, (value) => value.toString(16).padStart(2, '0')).join('')}`;
    },
    await positionOf(page, x, y),
  );

async function openSix(app) {
  await app.visit('?format=points&set=minHalfSize=1');
  await app.drop('six.csv', SIX);
  await app.ready(9);
}

test('the command suggests the format, and takes its settings', () => {
  const run = (...args) =>
    spawnSync(process.execPath, [COMMAND, 'info', '-', ...args], { input: SIX, encoding: 'utf8' });
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('add --format points') });
  const info = JSON.parse(run('--json', '--format', 'points', '--set', 'minHalfSize=1').stdout);
  expect(info).toEqual({ format: 'points', trees: 1, nodes: 9, leaves: 5, height: 2, warnings: [] });
});

test('a table of numbers is one click from its plot, in which axe finds no violation', async ({ app, page }) => {
  await app.drop('galaxy.csv', sample('galaxy.csv'));
  await app.button('Read as points').click();
  await expect(app.button('Quadtree of 520 points (x, y)')).toBeVisible();
  await card(page, '0.1').click();
  await expect(key(page)).toContainText('near');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test('the selection is linked both ways, and colours both the plot and the tree', async ({ app, page }) => {
  await openSix(app);
  await card(page, '0.0').click();
  await expect(key(page).getByRole('listitem')).toHaveText(['3 near (itself too)', '2 well separated', '0 other far']);
  await expect.poll(() => colourAt(page, 3, 1)).toBe(NEAR);
  expect(await colourAt(page, 5, 1)).toBe(WELL_SEPARATED);
  await expect(card(page, '0.1').locator(`[stroke="${NEAR}"]`)).toHaveCount(1);
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('well separated');

  await plotIn(page).click({ position: await positionOf(page, 7, 7) });
  await expect(card(page, '3.3')).toHaveAttribute('aria-selected', 'true');
  await expect(card(page, '0.1').locator(`[stroke="${WELL_SEPARATED}"]`)).toHaveCount(1);

  await page.getByLabel('Least half-size').fill('0.5');
  await page.keyboard.press('Enter');
  await app.ready(14);
  await card(page, '0.0.0').click();
  await expect.poll(() => colourAt(page, 5, 1)).toBe(OTHER_FAR);
  await expect(card(page, '3.3.3').locator(`[stroke="${OTHER_FAR}"]`)).toHaveCount(1);
});

test('one level is plotted at a time, and a link keeps the choices', async ({ app, page }) => {
  await openSix(app);
  const rows = page.getByRole('table', { name: 'Levels' }).getByRole('row');
  await expect(rows.nth(2).getByRole('cell')).toHaveText(['3', '2', '2', '1.67']);
  await app.button('Plot level 2').click();
  await plotIn(page).click({ position: await positionOf(page, 7, 7) });
  await expect(page.getByRole('complementary', { name: 'Inspector' }).getByRole('heading', { level: 2 })).toHaveText(
    '3',
  );
  await card(page, '0.0').click();
  await page.getByLabel('Near buffer').fill('1');
  await page.keyboard.press('Enter');
  await expect(key(page)).toContainText('4 near');

  await app.button('Export').click();
  await app.button('Copy a link').click();
  const link = await page.getByLabel('The link').inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await app.ready(9);
  await expect(page.getByRole('radio', { name: '3', exact: true })).toBeChecked();
  await expect(key(page)).toContainText('4 near');
});

test('balls have a radius, and a bad parameter leaves the tree standing', async ({ app, page }) => {
  await app.visit('?format=points&set=minValues=3');
  await app.drop('line.txt', '0\n2\n10\n14');
  await page.getByRole('radio', { name: 'Balls' }).click();
  await expect(app.button('Ball tree of 4 points (column 1)')).toBeVisible();
  await expect(page.getByRole('row').nth(2).getByRole('cell')).toHaveText(['2', '1.5', '2', '0']);
  await page.getByLabel('Clusters').fill('1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('clusters cannot be "1"');
  await expect(app.root).toHaveAttribute('data-nodes', '3');
});

test('a plot in three dimensions turns, and comes back', async ({ app, page }) => {
  await app.visit('?format=points');
  await app.drop('cube.txt', '0 0 0\n1 2 3\n4 4 4\n4 0 1');
  await plotIn(page).press('ArrowLeft');
  await app.button('Fit the plot').click();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const first = await picture(page);
  await plotIn(page).dragTo(plotIn(page), { targetPosition: { x: 40, y: 60 } });
  await expect.poll(() => picture(page)).not.toBe(first);
  await app.button('Fit the plot').click();
  await expect.poll(() => picture(page)).toBe(first);
});

test('a second set gives the block tree, or two trees; anything else opens by itself', async ({ app, page }) => {
  await openSix(app);
  const choosing = page.waitForEvent('filechooser');
  await app.button('Add a second set').click();
  await (await choosing).setFiles({ name: 'again.csv', mimeType: 'text/csv', buffer: Buffer.from(SIX) });
  await app.ready(35);
  await app.drop('small.csv', '9,1\n11,3');
  await app.ready(17);
  await expect(app.button('1 warning')).toBeVisible();
  await page.getByRole('radio', { name: 'Two trees' }).click();
  await app.ready(10);
  await card(page, 'trial').click();
  await expect(key(page)).toContainText('5 well separated');
  await app.button('Remove the trial set').click();
  await app.ready(9);

  await expect.poll(() => stored(page, 'tree')).toBeTruthy();
  await app.visit();
  await app.ready(9);
  await app.drop('staff.csv', 'id,parent\n1,0\n2,1\n3,1');
  await app.ready(3);
});
