import { expect, GARDEN, sample, test } from './support.ts';

test.beforeEach(async ({ app }) => {
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
});

test('folding hides a subtree behind its count, and the node stays under the pointer', async ({ app }) => {
  const before = await app.place('Fruit');
  await app.card('Fruit').dblclick();
  await app.shows(4);
  await expect(app.card('Fruit')).toHaveAttribute('aria-expanded', 'false');
  const after = await app.place('Fruit');
  expect(Math.hypot(after.cx - before.cx, after.cy - before.cy)).toBeLessThan(1);
  await app.canvas.getByText('+4').click();
  await app.shows(8);
});

test('folding is animated, unless motion is reduced', async ({ app, page }) => {
  // The clock is the test's own, so that the middle of the animation can be looked at.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  const fold = () =>
    app.canvas
      .locator('[data-node]', { has: app.card('Fruit') })
      .locator('[data-fold]')
      .dispatchEvent('click');
  await fold();
  await app.shows(4);
  await page.clock.runFor(100);
  await expect(app.canvas.getByText('Cox')).toHaveCount(1);
  await page.clock.runFor(500);
  await expect(app.canvas.getByText('Cox')).toHaveCount(0);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await fold();
  await app.shows(8);
  await expect(app.canvas.locator('[opacity]')).toHaveCount(0);
});

test('dragging pans, the wheel zooms at the pointer, and Fit undoes both', async ({ app, page }) => {
  const start = await app.place('Fruit');
  await page.mouse.move(100, 200);
  await page.mouse.down();
  await page.mouse.move(220, 260, { steps: 4 });
  await page.mouse.up();
  const panned = await app.place('Fruit');
  expect([panned.cx - start.cx, panned.cy - start.cy].map(Math.round)).toEqual([120, 60]);

  await page.mouse.move(panned.cx, panned.cy);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await app.place('Fruit')).width).toBeGreaterThan(1.5 * start.width);
  const zoomed = await app.place('Fruit');
  expect(Math.hypot(zoomed.cx - panned.cx, zoomed.cy - panned.cy)).toBeLessThan(2);

  await app.button('Fit').click();
  await expect.poll(() => app.place('Fruit')).toEqual(start);
});

test('a sideways swipe on a trackpad pans', async ({ app, page }) => {
  const start = await app.place('Fruit');
  await page.mouse.move(100, 200);
  await page.mouse.wheel(90, 10);
  await expect.poll(async () => Math.round((await app.place('Fruit')).cx - start.cx)).toBe(-90);
});

test('one finger pans and two fingers zoom', async ({ app, page }) => {
  const devtools = await page.context().newCDPSession(page);
  const touch = async (...moments) => {
    for (const [index, points] of moments.entries()) {
      const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
      await devtools.send('Input.dispatchTouchEvent', { type: index ? 'touchMove' : 'touchStart', touchPoints });
    }
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  const start = await app.place('Fruit');
  await touch([[100, 200]], [[130, 200]], [[160, 200]]);
  await expect.poll(async () => Math.round((await app.place('Fruit')).cx - start.cx)).toBe(60);
  const spread = (half) => [640 - half, 640 + half].map((x) => [x, 300]);
  await touch(spread(50), spread(75), spread(100));
  await expect.poll(async () => (await app.place('Fruit')).width / start.width).toBeCloseTo(2, 1);
});

test('selecting lights the path from the root and opens the inspector', async ({ app, page }) => {
  await app.card('Cox').click();
  await expect(page.locator('.esp-lit')).toHaveText(['Garden', 'Fruit', 'Apple', 'Cox']);
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await expect(inspector).toHaveText(/Cox.*kg12\.5/);
  await inspector.getByRole('button', { name: 'Fruit' }).click();
  await expect(inspector).toHaveText(/Children2.*Descendants4.*Leaves3/);
  await app.canvas.click({ position: { x: 20, y: 20 } });
  await expect(inspector).toBeHidden();
  await expect(page.locator('.esp-lit')).toHaveCount(0);
});

test('the arrow keys walk and fold the tree', async ({ app, page }) => {
  await app.canvas.focus();
  for (const [key, name] of [
    ['ArrowDown', 'Garden'],
    ['ArrowDown', 'Fruit'],
    ['ArrowRight', 'Apple'],
    ['End', 'Mint'],
    ['ArrowLeft', 'Herbs'],
    ['ArrowUp', 'Pear'],
    ['ArrowLeft', 'Fruit'],
  ]) {
    await page.keyboard.press(key);
    await expect(app.card(name)).toHaveAttribute('aria-selected', 'true');
  }
  await page.keyboard.press('ArrowLeft');
  await app.shows(4);
});

test('a tree too large for a phone opens folded and readable, and can be unfolded', async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await app.visit();
  await app.drop('orchard.json', sample('orchard.json'));
  await app.ready();
  const nodes = Number(await app.root.getAttribute('data-nodes'));
  expect(Number(await app.root.getAttribute('data-shown'))).toBeLessThan(nodes);
  for (const card of await page.getByRole('treeitem').all()) {
    await expect(card).toBeInViewport({ ratio: 1 });
    expect((await card.boundingBox()).height).toBeGreaterThan(20);
  }
  await app.button('View').click();
  await app.button('Unfold all').click();
  await app.shows(nodes);
});
