import { openHost } from './host-support.ts';
import { test as base, EXPORT_TEXT, expect, viewerIn } from './support.ts';

const test = base.extend({
  /** The component, with a garden of seven nodes unless it is shown another tree. Any error fails the test. */
  tree: async ({ page, site }, use) => {
    const errors = await openHost(page, site, 'e2e/props-app');
    await use({
      ...viewerIn(page),
      show: (props = {}) => page.evaluate((given) => show(given), props),
      hears: (...events) => expect.poll(() => page.evaluate(() => heard)).toEqual(events),
      selected: page.getByRole('treeitem', { selected: true }),
      own: (label) => page.locator(`.card[data-label="${label}"]`),
    });
    expect(errors).toEqual([]);
  },
});

test('unknown props and wrong values do not throw, and the element gets its own', async ({ page, tree }) => {
  await tree.show({
    id: 'plants',
    'data-kind': 'x',
    'aria-label': 'Plants',
    zoomable: {},
    direction: 'up',
    theme: null,
  });
  await tree.ready(7);
  await expect(page.locator('#plants[data-kind=x][aria-label=Plants]:not([zoomable])')).toBeVisible();
  await tree.button('1 warning').click();
  await expect(tree.root.getByText('direction=up')).toBeVisible();
  await tree.button('View').click();
  await tree.button('Radial').click();
  await expect(tree.button('Radial')).toHaveAttribute('aria-pressed', 'true');
  await tree.button('Fold all').click();
  await tree.shows(1);
});

test('fields come and go with their prop', async ({ page, tree }) => {
  await page.evaluate(() => Object.assign(garden, { soil: 'clay' }));
  await tree.show({ fields: ['soil'] });
  await expect(tree.card('Garden')).toContainText('clay');
  await tree.show({});
  await expect(tree.card('Garden')).not.toContainText('clay');
});

test('a controlled selection is the host’s alone', async ({ page, tree }) => {
  await tree.show({ selected: [0, 0, 0, 0], depth: 1 });
  await expect(tree.selected).toHaveAccessibleName('Cox');
  await tree.card('Pear').click();
  await tree.hears('select 0,0,1 Pear');
  await expect(tree.selected).toHaveAccessibleName('Cox');
  await tree.show({ selected: [0, 0, 1], depth: 1 });
  await expect(tree.selected).toHaveAccessibleName('Pear');
  await page.keyboard.press('Escape');
  await tree.hears('select 0,0,1 Pear', 'deselect');
  await expect(tree.selected).toHaveAccessibleName('Pear');
  await tree.show({ selected: null, depth: 1 });
  await expect(tree.selected).toHaveCount(0);
  await tree.show({ selected: [0, 1], source: 'a\n  b\n  c\n' });
  await expect(tree.selected).toHaveAccessibleName('c');
  await tree.show({ selected: [0, 9], source: 'a\n  b\n  c\n' });
  await expect(tree.selected).toHaveCount(0);
  await tree.hears('select 0,0,1 Pear', 'deselect');
});

test('a host hears where its selected node has moved, and that it has gone', async ({ page, tree }) => {
  await page.evaluate(() => {
    window.showWith = (children, selected) =>
      show({ getId: ({ name }) => name, root: named('Garden', ...children), selected });
    showWith(garden.children, [0, 1]);
  });
  await expect(tree.selected).toHaveAccessibleName('Herbs');
  await page.evaluate(() => showWith([named('Nuts'), ...garden.children], [0, 1]));
  await tree.hears('select 0,2 Herbs');
  await expect(tree.selected).toHaveAccessibleName('Fruit');
  await page.evaluate(() => showWith([named('Nuts')], [0, 1]));
  await tree.hears('select 0,2 Herbs', 'deselect');
});

test('the handle folds, reveals and exports, from the moment that there is one', async ({ page, tree }) => {
  await tree.show();
  await page.waitForFunction(() => window.handle);
  await page.evaluate(() =>
    Promise.all([handle.toggle([0, 0]), handle.toggle([0, 0], true), handle.toggle([0, 1], true)]),
  );
  await tree.shows(3);
  await tree.card('Herbs').click();
  await tree.hears('fold 0,0 Fruit', 'fold 0,1 Herbs', 'select 0,1 Herbs', 'unfold 0,1 Herbs');
  await page.evaluate(() => handle.reveal([0, 0, 0, 0]).then(handle.fit));
  await expect(tree.card('Cox')).toBeInViewport();
  await expect(tree.selected).toHaveAccessibleName('Herbs');
  await expect(page.evaluate(() => handle.reveal([0, 5]))).rejects.toThrow('no node at [0, 5]');
  const afterNewData = () => {
    show({ root: named('a', named('b')) });
    return new Promise((resolve) => setTimeout(resolve, 50)).then(() => handle.export('newick'));
  };
  expect((await page.evaluate(afterNewData)).trim()).toBe('(b)a;');
});

test('a path beyond what is loaded of an endless tree can be revealed', async ({ page, tree }) => {
  await page.evaluate(() => show({ root: 1, adapter: { children: (n) => [2 * n, 2 * n + 1], label: String } }));
  await tree.ready();
  await page.evaluate(() => handle.reveal(Array(21).fill(0)));
  await expect(tree.card(String(2 ** 20))).toBeInViewport();
});

test('the host’s CSS variables colour the viewer, also when they change', async ({ page, tree }) => {
  await tree.show({ selected: [0, 1] });
  const outline = tree.card('Herbs').locator('rect').first();
  await expect(outline).toBeVisible();
  await page.addStyleTag({ content: ':root { --espalier-accent: hsl(240 100% 50%); --espalier-background: #102030 }' });
  await expect(outline).toHaveCSS('stroke', 'rgb(0, 0, 255)');
  await expect(tree.root).toHaveCSS('background-color', 'rgb(16, 32, 48)');
  await expect(tree.root).toHaveAttribute('data-theme', 'dark');
  await page.addStyleTag({
    content: ':root { --espalier-text: color(srgb 1 1 0); --espalier-background: transparent }',
  });
  await expect(tree.card('Herbs').locator('text')).toHaveCSS('fill', 'rgb(255, 255, 0)');
  await expect(tree.root).toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
});

test('a host’s cards have its CSS, context and events', async ({ page, tree }) => {
  await page.evaluate(() =>
    show({ renderNode, nodeSize: ({ name }) => ({ width: name === 'Pear' ? 300 : 150, height: 50 }) }),
  );
  const pear = tree.own('Pear');
  await expect(pear).toHaveAttribute('data-path', '0,0,1');
  await expect(pear).toHaveCSS('border-color', 'rgb(200, 0, 100)');
  await expect(pear).toHaveCSS('color', 'rgb(10, 20, 30)');
  await expect(pear).toHaveCSS('font', '700 15px serif');
  await expect(pear).toHaveJSProperty('offsetWidth', 300);
  await expect(tree.own('Mint')).toHaveJSProperty('offsetWidth', 150);

  await pear.getByRole('button', { name: '0 kg' }).click();
  await pear.getByRole('textbox').click();
  await page.keyboard.type('f [?');
  await expect(pear.getByRole('textbox')).toHaveValue('f [?');
  await tree.own('Herbs').getByText('Herbs').click();
  await pear.getByRole('button', { name: '1 kg' }).click();
  await page.locator('#dialog').click();
  await tree.own('Herbs').getByText('Herbs').click();
  await tree.hears('select 0,1 Herbs', 'fold 0,1 Herbs');
  await expect(tree.own('Herbs')).toHaveAttribute('data-folded', 'true');
  await expect(tree.own('Mint')).toHaveCount(0);

  const svg = await page.evaluate(() => handle.export('svg'));
  expect(svg).toContain('>Pear</text>');
  expect(svg).not.toContain('kg');
});

test('a card’s state stays with its node when the data changes', async ({ page, tree }) => {
  await page.evaluate(() => show({ renderNode, getId: ({ name }) => name }));
  await tree.own('Herbs').getByRole('button').click();
  await page.evaluate(() =>
    show({ renderNode, getId: ({ name }) => name, root: named('Garden', named('Nuts'), ...garden.children) }),
  );
  await expect(tree.own('Herbs')).toHaveAttribute('data-path', '0,2');
  await expect(page.getByRole('button', { name: '1 kg' })).toHaveCount(1);
  await expect(tree.own('Herbs').getByRole('button')).toHaveText('1 kg');
});

test('only cards in view and legible are rendered', async ({ page, tree }) => {
  await page.evaluate(() => {
    const source = `top\n${Array.from({ length: 3000 }, (_, index) => `  leaf ${index}\n`).join('')}`;
    show({ source, renderNode, depth: 'all', direction: 'right' });
  });
  await tree.shows(3001);
  await expect(page.locator('.card')).toHaveCount(0);
  await page.evaluate(() => handle.reveal([0, 1500]));
  await expect(tree.own('leaf 1500')).toBeInViewport();
  // 600 pixels and their margins have room for fewer than 30 cards of 56.
  expect(await page.locator('.card').count()).toBeLessThan(30);
});

test('the widget takes a host’s colours, and offers only the controls that it is asked for', async ({
  app,
  page,
  site,
}) => {
  site.routes.set('/model.txt', { body: EXPORT_TEXT });
  await app.visit('?embed&src=model.txt&accent=00f&background=fff0e0&panels=trace,rules');
  await expect(page.getByRole('navigation', { name: 'Panels' }).getByRole('button')).toHaveText(['Trace', 'Rules']);
  await expect(app.root).toHaveCSS('background-color', 'rgb(255, 240, 224)');
  await page.getByRole('treeitem').first().click();
  await expect(page.getByRole('treeitem').first().locator('rect').first()).toHaveCSS('stroke', 'rgb(0, 0, 255)');

  await app.visit('?embed&src=model.txt&controls=none&background=transparent');
  await page.getByRole('treeitem').first().click();
  await expect(page.getByRole('treeitem', { selected: true })).toBeVisible();
  await expect(page.getByRole('button')).toHaveCount(0);
  await expect(app.root).toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
});
