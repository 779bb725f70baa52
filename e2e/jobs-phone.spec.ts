// An author embeds a model from a large screen, and someone reads it in an article, on a phone, by touch.

import { coveringSelected, expect, sample, test, viewerIn } from './support.ts';

const PARAGRAPH = `<p>${'Who survived depended most on sex, then on class and age. '.repeat(5)}</p>`;

const article = (code) => `<!doctype html><meta name="viewport" content="width=device-width">
  <meta name="color-scheme" content="light dark"><body style="margin:0;font:16px/1.5 sans-serif">
  <style>h1,p{margin:12px}</style><h1>The Titanic</h1>${code}${PARAGRAPH.repeat(5)}`;

async function embedCode(app, page, name, choose?) {
  await app.drop(name, sample(name));
  await app.ready();
  await app.button('More').click();
  await app.button('Embed…').click();
  await page.getByRole('radio', { name: 'The address' }).check();
  const code = page.getByLabel('The snippet', { exact: true });
  await choose?.(code);
  return code.inputValue();
}

async function onPhone(browser, url, options) {
  const context = await browser.newContext({ hasTouch: true, isMobile: true, reducedMotion: 'reduce', ...options });
  const page = await context.newPage();
  await page.goto(url);
  const frame = page.frameLocator('iframe');
  const devTools = await context.newCDPSession(page);
  /** Puts fingers down at these points, and moves them all by so much. */
  const drag = async (points, [right, down]) => {
    const at = (share) => points.map(([x, y], id) => ({ id, x: x + share * right, y: y + share * down }));
    await devTools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
    for (const share of [0.25, 0.5, 0.75, 1])
      await devTools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(share) });
    await devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  return { page, frame, drag, widget: viewerIn(page, frame) };
}

/** The labels on the canvas that are under 10 px, cut short, or off the screen. */
const illegible = ({ canvas }) =>
  canvas.locator('text').evaluateAll((texts) =>
    texts.flatMap((text) => {
      const size = Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
      const { left, right } = text.getBoundingClientRect();
      return size < 9.9 || text.textContent.endsWith('…') || left < 0 || right > innerWidth ? text.textContent : [];
    }),
  );

for (const [width, colorScheme] of [
  [360, 'light'],
  [390, 'dark'],
]) {
  test(`an embedded tree read on a phone, at ${width} px`, async ({ app, page: desk, site, browser }, info) => {
    const code = await embedCode(app, desk, 'titanic.txt', async (code) => {
      await desk.getByRole('slider', { name: 'Height' }).fill('480');
      for (const name of ['Data', 'Features', 'Names']) await desk.getByRole('checkbox', { name }).uncheck();
      await expect(code).toHaveValue(/panels=trace,rules#data=.* height="480"/);
    });
    await desk.close();
    site.routes.set('/article', { body: article(code) });
    const viewport = { width, height: 700 };
    const { page, frame, drag, widget } = await onPhone(browser, `${site.url}article`, { viewport, colorScheme });
    const look = (name) => page.screenshot({ path: info.outputPath(`${name}.png`) });

    await widget.ready(15);
    await widget.shows(15);
    expect(await illegible(widget)).toEqual([]);
    await expect(frame.getByRole('navigation', { name: 'Panels' }).getByRole('button')).toHaveText(['Trace', 'Rules']);
    await look('1-opened');

    const root = frame.getByRole('treeitem').first();
    const rootLeft = async () => Math.round((await root.boundingBox()).x);
    const left = await rootLeft();
    await drag([[100, 300]], [80, 0]);
    await expect(frame.getByText('Use two fingers to move the tree')).toBeVisible();
    await look('2-one-finger');
    expect(await rootLeft()).toBe(left);
    await drag(
      [
        [100, 300],
        [180, 300],
      ],
      [40, 0],
    );
    await expect.poll(rootLeft).toBe(left + 40);
    await widget.button('Fit').tap();
    await expect.poll(rootLeft).toBe(left);

    await frame.getByRole('treeitem', { name: /^died/ }).last().tap();
    await expect(frame.getByRole('complementary', { name: 'Inspector' })).toContainText('sex_female > 0.5');
    await expect.poll(() => coveringSelected(frame)).toEqual([]);
    await look('3-leaf');
    await widget.button('Close the inspector').tap();

    await widget.button('Trace').tap();
    await frame.getByRole('slider', { name: 'sex_female' }).fill('1');
    await expect(frame.getByLabel('Prediction', { exact: true })).toHaveText('survived');
    await look('4-trace');
    await widget.button('Close the panel').tap();

    await expect.poll(() => illegible(widget)).toEqual([]);
    await drag([[100, 400]], [0, -100]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
  });
}

test('a short frame that is hidden at first opens legible, without controls', async ({ app, page, site, browser }) => {
  const code = await embedCode(app, page, 'orchard.json', async (code) => {
    await page.getByRole('slider', { name: 'Height' }).fill('240');
    await page.getByRole('checkbox', { name: 'Search and zoom buttons' }).uncheck();
    await expect(code).toHaveValue(/controls=none/);
  });
  site.routes.set('/article', { body: article(`<div hidden>${code}</div>`) });
  const phone = await onPhone(browser, `${site.url}article`, { viewport: { width: 360, height: 700 } });
  await phone.widget.ready();
  await phone.page.locator('div[hidden]').evaluate((folded) => folded.removeAttribute('hidden'));
  // The root and its four branches.
  await phone.widget.shows(5);
  await expect.poll(() => illegible(phone.widget)).toEqual([]);
  await expect(phone.widget.button('Zoom in')).toHaveCount(0);
});
