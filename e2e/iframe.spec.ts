import { expect, GARDEN, test, viewerIn } from './support.ts';

for (const sandbox of ['', 'sandbox="allow-scripts"']) {
  test(`?embed shows a tree in an iframe ${sandbox}, and leaves the wheel to the host until clicked`, async ({
    page,
    site,
  }) => {
    site.routes.set('/garden.json', { body: GARDEN, headers: { 'access-control-allow-origin': '*' } });
    const frame = `<iframe ${sandbox} src="/?embed&src=garden.json" width="520" height="440"></iframe>`;
    site.routes.set('/host', { body: `<body style="height:3000px">${frame}</body>` });
    await page.goto(`${site.url}host`);
    const widget = viewerIn(page, page.frameLocator('iframe'));
    await widget.ready(8);
    await expect(widget.card('Gala')).toBeVisible();
    await expect(widget.button('More')).toHaveCount(0);

    const start = await widget.place('Fruit');
    await page.mouse.move(40, 200);
    await page.mouse.wheel(0, 30);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(30);
    expect((await widget.place('Fruit')).width).toBeCloseTo(start.width, 1);

    await page.mouse.click(40, 200);
    await expect(widget.canvas).not.toHaveAttribute('data-leaves-scrolling');
    await page.mouse.wheel(0, -150);
    await expect.poll(async () => (await widget.place('Fruit')).width).toBeGreaterThan(1.3 * start.width);
    expect(await page.evaluate(() => scrollY)).toBe(30);
  });
}
