import { readFileSync } from 'node:fs';
import { download, expect, run, test } from './support.ts';

const MODEL = 'fixtures/pruning/wine-tree.joblib';
const fitted = JSON.parse(readFileSync('fixtures/pruning/wine-tree.json', 'utf8'));

test('the slider prunes the tree, its chart and its SQL, and the command prunes alike', async ({ app, page }) => {
  await page.locator('input[type=file]').first().setInputFiles(MODEL);
  await app.ready(2 * fitted[0].leaves - 1);
  await app.drop('rows.csv', readFileSync('fixtures/pruning/wine-tree.csv', 'utf8'));
  await expect(page.getByRole('columnheader', { name: 'Predicted', exact: true })).toBeVisible();
  await app.button('Rules').click();

  const slider = page.getByRole('slider', { name: 'Leaves to keep' });
  await slider.press('Home');
  await app.ready(1);
  await slider.press('ArrowRight');
  const { leaves, score } = fitted.at(-2);
  await app.ready(2 * leaves - 1);
  await expect(page.locator('.esp-rules tbody')).toHaveCount(leaves);
  const reading = `With ${leaves} leaves it is right for ${Number((100 * score).toFixed(1))}% of your 30 rows`;
  await expect(page.locator('figcaption')).toContainText(reading);
  expect(String(await download(page, app.button('Save the chart as SVG')))).toContain(reading);

  const alpha = (await page.getByText(/^ccp_alpha=/).textContent()).split('=')[1];
  const sql = String(await download(page, app.button('SQL')));
  expect(sql.match(/CASE.*?END AS prediction/s)[0].match(/THEN \d/g)).toHaveLength(leaves - 1);
  expect(run('', 'convert', MODEL, '--to', 'sql', `--prune=${alpha}`).stdout).toBe(sql);

  await slider.press('End');
  await app.ready(2 * fitted[0].leaves - 1);
});

test('the command refuses an alpha that is none, and SQL of a part of a model', () => {
  expect(run('', 'info', MODEL, '--prune=-1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('0 or more'),
  });
  expect(run('', 'convert', MODEL, '--to', 'sql', '--depth', '1').status).toBe(2);
  expect(run('[1, 2]', 'convert', '-', '--to', 'sql')).toMatchObject({ status: 1, stdout: '' });
});
