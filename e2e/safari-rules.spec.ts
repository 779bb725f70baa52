// Chromium, held to two rules of Safari's.

import { download, expect, GARDEN, test } from './support.ts';

/** As on iOS, a canvas of more pixels than this takes no paint, and gives no error. */
function limitCanvas(most) {
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...args) {
    if (this.canvas.width * this.canvas.height <= most) drawImage.apply(this, args);
  };
}

function allowCopyingOnlyInClicks() {
  for (const name of ['write', 'writeText']) {
    const write = navigator.clipboard[name].bind(navigator.clipboard);
    navigator.clipboard[name] = (content) =>
      window.event?.type === 'click' ? write(content) : Promise.reject(new DOMException('No', 'NotAllowedError'));
  }
  document.execCommand = () => false;
}

const pixelsOf = (png) => png.readUInt32BE(16) * png.readUInt32BE(20);

test('a PNG is as large as the canvas allows, and is refused rather than blank', async ({ app, page }) => {
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  await app.button('Export').click();
  // It is painted at twice its size, which is four times its pixels.
  const own = pixelsOf(await download(page, app.button('PNG'))) / 4;

  await page.evaluate(limitCanvas, 2 * own);
  const smaller = pixelsOf(await download(page, app.button('PNG')));
  expect(smaller).toBeLessThanOrEqual(2 * own);
  expect(smaller).toBeGreaterThan(1.4 * own);

  await page.evaluate(limitCanvas, 0.9 * own);
  for (const action of ['PNG', 'Copy the picture']) {
    await app.button(action).click();
    await expect(page.getByText('too large for a PNG, though not for an SVG')).toBeVisible();
  }
});

test('a picture, a link and an outline are copied inside the click', async ({ app, page }) => {
  await app.visit('?layout=outline');
  await page.evaluate(allowCopyingOnlyInClicks);
  const copiedText = () => page.evaluate(() => navigator.clipboard.readText());
  await app.drop('garden.json', GARDEN);
  await app.button('Copy the outline').click();
  await expect.poll(copiedText).toMatch(/^Garden\n.*Fruit/);

  await app.button('Export').click();
  await app.button('Copy the picture').click();
  await expect(page.getByText('The picture is copied.')).toBeVisible();
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);

  await app.button('Copy a link').click();
  await expect(page.getByText('The link is copied.')).toBeVisible();
  expect(await copiedText()).toBe(await page.getByLabel('The link').inputValue());
});
