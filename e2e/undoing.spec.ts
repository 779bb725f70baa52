import { EXPORT_TEXT, expect, GARDEN, stored, test, viewerIn } from './support.ts';

const focusOn = async (app, name) => {
  await app.card(name).click();
  await app.button('Focus').click();
};

test('a stray paste and a closing are offered back, and the keys undo and redo', async ({ app, page }) => {
  await app.paste(EXPORT_TEXT);
  await app.button('Names').click();
  await page.getByRole('textbox', { name: 'width' }).fill('breadth');
  await page.keyboard.press('Enter');
  await expect(app.card('breadth <= 0.8')).toBeVisible();
  await app.drop('rows.csv', 'breadth,length,size\n0.5,1,small\n2,5,large\n');
  await expect(app.card('small')).toContainText('1 row');
  await app.canvas.focus();

  await app.paste(GARDEN);
  await app.ready(8);
  await app.button('Undo').click();
  await expect(app.card('breadth <= 0.8')).toBeVisible();
  await expect(app.card('small')).toContainText('1 row');
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await app.ready(8);

  await app.card('Fruit').dblclick();
  await app.shows(4);
  await app.button('Close and forget this tree').click();
  await expect.poll(() => page.workers().length).toBe(1);
  await page.keyboard.press('ControlOrMeta+Z');
  await app.shows(4);
  await app.button('More').click();
  await app.button('Undo folding').click();
  await app.shows(8);
});

test('a replaced tree outlasts a reload, and a reload after undoing gives the tree on show', async ({ app, page }) => {
  const storedNames = async () => [(await stored(page, 'tree'))?.name, (await stored(page, 'replaced'))?.length];
  await app.drop('garden.json', GARDEN);
  await app.card('Fruit').dblclick();
  await expect.poll(async () => (await stored(page, 'state'))?.state.view.toggled.length).toBe(1);
  await app.paste('(a,b)c;');
  await expect.poll(storedNames).toEqual(['Pasted text', 1]);
  await page.reload();
  await app.ready(3);
  await app.button('Undo').click();
  await app.shows(4);
  await expect.poll(storedNames).toEqual(['garden.json', 0]);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect.poll(storedNames).toEqual(['Pasted text', 1]);
  await app.button('Close and forget this tree').click();
  await expect.poll(storedNames).toEqual([undefined, undefined]);
  await app.button('Undo').click();
  await expect.poll(storedNames).toEqual(['Pasted text', 0]);
  await page.reload();
  await app.ready(3);
});

test('a text field keeps its own undo', async ({ app, page }) => {
  await app.paste(GARDEN);
  await app.card('Fruit').dblclick();
  await app.shows(4);
  const search = page.getByRole('searchbox');
  await search.pressSequentially('m');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(search).toHaveValue('');
  await app.shows(4);
});

test('Back leaves each focus before it leaves the app, and Forward enters it again', async ({ app, page }) => {
  await app.paste(GARDEN);
  await focusOn(app, 'Fruit');
  await app.shows(5);
  await focusOn(app, 'Apple');
  await app.shows(3);
  for (const [move, count] of [
    ['goBack', 5],
    ['goBack', 8],
    ['goForward', 5],
  ]) {
    await page[move]();
    await app.shows(count);
  }
  await app.button('Back to the whole tree').click();
  await expect.poll(() => page.evaluate(() => history.state.trail)).toEqual([]);
  await page.goBack();
  expect(page.url()).toBe('about:blank');
});

test('a linked tree that is replaced while in focus does not come back unasked', async ({ app, page }) => {
  await app.paste(GARDEN);
  await app.button('Export').click();
  await app.button('Copy a link').click();
  const link = await page.getByLabel('The link').inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await focusOn(app, 'Fruit');
  await app.shows(5);
  await app.paste('(a,b)c;');
  await app.ready(3);
  await expect.poll(() => page.evaluate(() => [history.state.trail, location.hash])).toEqual([[], '']);
  await app.ready(3);
  await page.keyboard.press('ControlOrMeta+Z');
  await app.shows(5);
  await page.goBack();
  await app.shows(8);
});

test('a viewer in a frame leaves its host’s history alone', async ({ page, site }) => {
  site.routes.set('/garden.json', { body: GARDEN });
  for (const query of ['embed&src=garden.json', 'src=garden.json']) {
    site.routes.set('/host', { body: `<iframe src="/?${query}" width="1100" height="650"></iframe>` });
    await page.goto(`${site.url}host`);
    const entries = await page.evaluate(() => history.length);
    const widget = viewerIn(page, page.frameLocator('iframe'));
    await focusOn(widget, 'Fruit');
    await widget.shows(5);
    expect(await page.evaluate(() => history.length)).toBe(entries);
  }
});
