import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, GARDEN, test } from './support.ts';

const STAFF = 'id,name,manager_id,mentor\n1,Chief,,\n2,Sales,1,3\n3,Design,1,1\n';

test('the status line says how a table was read, and the source panel reads it another way', async ({ app, page }) => {
  await app.paste(STAFF);
  await app.button('CSV, parent from manager_id').click();
  await expect(app.card('Sales')).toHaveAttribute('aria-level', '2');
  await page.getByRole('combobox', { name: 'Parent' }).selectOption('mentor');
  await expect(app.card('Sales')).toHaveAttribute('aria-level', '3');
  await expect(page.getByRole('status')).toContainText('parent from mentor');
});

test('the tree follows edits of its text, and stays while they are broken', async ({ app, page }) => {
  await app.drop('garden.json', GARDEN);
  await page.getByRole('status').getByRole('button').click();
  await page.getByRole('combobox', { name: 'Read as' }).selectOption('json-data (plain data)');
  await app.card('name: Garden').click();
  await app.button('Copy the path').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('$.name');

  await page.getByLabel('Source text').fill('{"a": [1, 2');
  await expect(page.getByRole('alert')).toContainText('ends early');
  await expect(app.card('name: Garden')).toBeVisible();
  await page.getByLabel('Source text').fill('{"a": [1, 2]}');
  await app.ready(4);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a paste that cannot be read is not lost', async ({ app, page }) => {
  await app.paste('((a,b),c;');
  await app.button('Edit it, or read it another way').click();
  await expect(page.getByLabel('Source text')).toHaveValue('((a,b),c;');
  await page.getByLabel('Source text').fill('((a,b),c);');
  await app.ready(5);
});

test('a warning leads to the reference leaf, and that to the original', async ({ app, page }) => {
  await app.paste('parent,child\nroot,a\nroot,b\na,shared\nb,shared\nshared,inner\n');
  await app.button('1 warning').click();
  await app.button('Show').click();
  await app.button('Go to the original').click();
  await expect(page.getByRole('treeitem', { selected: true })).toHaveAttribute('aria-expanded', 'true');
});

test('several files become a forest', async ({ app, page }) => {
  const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  await page.setInputFiles('input[type=file]', [file('garden.json', GARDEN), file('pair.nwk', '(a,b)c;')]);
  await app.ready(11);
  await expect(page.getByRole('status')).toHaveText(/2 files.*2 trees/);
});

test('a dropped folder becomes a file tree with sizes', async ({ app, page }) => {
  const folder = test.info().outputPath('project');
  mkdirSync(`${folder}/src`, { recursive: true });
  mkdirSync(`${folder}/empty`);
  for (let index = 0; index < 150; index++) writeFileSync(`${folder}/src/${index}.txt`, 'x');
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x: 300,
      y: 300,
      data: { items: [], files: [folder], dragOperationsMask: 1 },
    });
  }
  await app.ready(153);
  await expect(app.card('src')).toContainText('150 B');
  await expect(app.card('empty')).toBeVisible();
});

test('a small edit keeps the view and the format', async ({ app, page }) => {
  await app.drop('garden.json', JSON.stringify(JSON.parse(GARDEN), null, 2));
  await app.card('Fruit').click();
  await app.button('Focus').click();
  await page.getByRole('status').getByRole('button').click();
  const text = await page.getByLabel('Source text').inputValue();
  await page.getByLabel('Source text').fill(text.replace('Pear', 'Plum'));
  await expect(app.card('Plum')).toBeVisible();
  await app.shows(5);
  await page.getByLabel('Source text').fill(`xx${text}`);
  await expect(page.getByRole('alert')).toContainText('Line 1');
});

test('a close reading is offered, and a detail becomes the label', async ({ app, page }) => {
  await app.paste('Town,County\nAldby,Fell\nBirk,Fell\nCove,Sea\n');
  await expect(app.card('Fell')).toHaveAttribute('aria-level', '1');
  await app.button('Read as levels Town › County').click();
  await expect(app.card('Aldby')).toHaveAttribute('aria-level', '1');
  await expect(page.getByRole('region', { name: 'Other readings' })).toHaveCount(0);

  await app.drop('staff.csv', 'id,parent,name,job\n1,,Ash,Chief\n2,1,Bay,Clerk\n');
  await app.card('Bay').click();
  await app.button('Use as label: job').click();
  await expect(app.card('Clerk')).toBeVisible();
});
