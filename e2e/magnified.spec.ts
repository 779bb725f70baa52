// A page at 200% or on a phone, and by keyboard.

import { coveringSelected, EXPORT_TEXT, expect, GARDEN, sample, test } from './support.ts';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

for (const [width, height] of [
  [640, 400],
  [720, 450],
  [360, 640],
]) {
  test(`at ${width} by ${height}, nothing covers the selected node`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await app.visit('?layout=tidy&depth=all');
    await app.drop('diabetes.json', sample('diabetes-xgboost.json'));
    await app.ready();
    const expectClear = () => expect.poll(() => coveringSelected(page)).toEqual([]);
    await app.canvas.focus();
    for (const key of ['Home', 'End', 'ArrowUp', 'ArrowUp', 'Home', 'ArrowDown', '.', 'End']) {
      await page.keyboard.press(key);
      await expectClear();
    }
    await app.button('Trees').click();
    await expectClear();
    await app.button('Close the panel').click();
    await app.canvas.press('Home');
    await expectClear();
    await app.drop('note.txt', 'See you (soon).');
    await expect(page.getByRole('alert')).toBeVisible();
    await expectClear();
  });
}

test('Escape closes one thing at a time, and the focus goes back', async ({ app, page }) => {
  const pressEscape = () => page.keyboard.press('Escape');
  const panel = page.getByRole('region', { name: 'Trace a sample' });
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await app.drop('model.txt', EXPORT_TEXT);
  await app.button('Trace').press('Enter');
  await app.canvas.press('Home');
  await expect(inspector).toBeVisible();

  await app.button('Export').press('Enter');
  await app.button('Embed…').press('Enter');
  await expect(page.getByRole('dialog', { name: 'Embed' })).toBeVisible();
  await pressEscape();
  await expect(app.button('Export')).toBeFocused();

  await app.button('View').press('Enter');
  await pressEscape();
  await expect(app.button('View')).toBeFocused();

  await app.button('Copy the label').press('Escape');
  await expect(inspector).toBeHidden();
  await expect(app.canvas).toBeFocused();

  await panel.getByRole('textbox').or(panel.getByRole('spinbutton')).first().press('Escape');
  await expect(panel).toBeHidden();
  await expect(app.button('Trace')).toBeFocused();
});

test('an unknown paste gets advice, and Escape leaves that, a text field, a search and a walk', async ({
  app,
  page,
}) => {
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  await app.paste('Dear Sam, thanks for the note; see you (soon).');
  await expect(page.getByRole('alert')).toContainText('Indent each child under its parent');
  await expect(page.getByRole('alert')).not.toContainText('newick');
  await page.keyboard.press('Escape');
  await app.ready(8);

  await page.getByRole('status').getByRole('button').click();
  await page.locator('.esp-source textarea').press('Escape');
  await expect(app.button('Close the panel')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(app.button('Close the panel')).toBeHidden();

  await page.getByRole('searchbox').fill('mint');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('searchbox')).toHaveValue('');
  await page.keyboard.press('Escape');
  await expect(app.canvas).toBeFocused();
  await app.canvas.press('w');
  await expect(app.button('End the walk')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(app.button('End the walk')).toBeHidden();
});
