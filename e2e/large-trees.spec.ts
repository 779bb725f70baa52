import { mkdir, writeFile } from 'node:fs/promises';
import { phylogeny } from '../bench/phylogeny.ts';
import { makeParents, toJson } from '../bench/trees.ts';
import { expect, GARDEN, test } from './support.ts';

const MILLION = 1_000_000;

async function millionNodes(shape) {
  const { outputDir } = test.info();
  await mkdir(outputDir, { recursive: true });
  await writeFile(`${outputDir}/${shape}.json`, toJson(makeParents(shape, MILLION)));
  return `${outputDir}/${shape}.json`;
}

const elementCount = (page) => page.evaluate(() => document.querySelectorAll('*').length);

for (const shape of ['random', 'star', 'chain']) {
  test(`a ${shape} tree of a million nodes goes from an overview down to cards`, async ({ app, page }) => {
    await app.visit('?depth=all');
    await page.setInputFiles('input[type=file]', await millionNodes(shape));
    await app.ready(MILLION);
    await app.shows(MILLION);
    await expect(app.card('n0')).toBeInViewport();
    const marks = app.canvas.locator('[shape-rendering=crispEdges]');
    const { x, y, width, height } = await marks.last().boundingBox();
    expect(Math.max(width, height)).toBeGreaterThan(500);
    expect(await elementCount(page)).toBeLessThan(4000);

    await page.mouse.move(x + width / 2, y + height / 2);
    for (let turn = 0; turn < 60 && (await marks.count()) > 0; turn++) {
      await page.mouse.wheel(0, -150);
      await page.waitForTimeout(200);
      expect(await elementCount(page)).toBeLessThan(4000);
    }
    await expect(marks).toHaveCount(0);
    expect(await page.getByRole('treeitem').count()).toBeGreaterThan(3);
  });
}

test('the overview of a lopsided tree names its root', async ({ app, page }) => {
  await app.visit('?depth=all');
  await app.drop('caterpillar.json', [...toJson(makeParents('caterpillar', 20_000))].join(''));
  await expect(page.locator('[shape-rendering=crispEdges]').first()).toBeVisible();
  await expect(app.card('n0')).toBeInViewport({ ratio: 0.9 });
});

for (const layout of ['dendrogram', 'radial', 'icicle', 'treemap']) {
  test(`a large phylogeny is whole in the ${layout} view, and a search leads down to a leaf`, async ({ app, page }) => {
    // With its branch lengths, it needs no asking to open as a dendrogram.
    await app.visit(layout === 'dendrogram' ? '' : `?layout=${layout}`);
    await app.drop('large.nwk', [...phylogeny(50_000)].join(''));
    await app.shows(99_999);
    expect(await elementCount(page)).toBeLessThan(4000);
    await page.getByRole('searchbox').fill('taxon_99998');
    await expect(app.card('taxon_99998')).toBeInViewport();
    await expect(app.card('taxon_99998')).toHaveAttribute('data-marked');
  });
}

test('after a drag far beyond the margin, the drawing covers the canvas again', async ({ app, page }) => {
  await app.visit('?depth=all');
  await page.setInputFiles('input[type=file]', await millionNodes('star'));
  await app.ready(MILLION);
  await page.getByRole('searchbox').fill('n500000');
  await app.place('n500000');
  const canvas = await app.canvas.boundingBox();
  await page.mouse.move(canvas.x + 20, canvas.y + canvas.height - 150);
  await page.mouse.down();
  await page.mouse.move(canvas.x + 20, canvas.y + 10, { steps: 3 });
  await page.mouse.up();
  await expect(app.card('n500000')).not.toBeInViewport();
  const gapsAtEdges = () =>
    page.getByRole('treeitem').evaluateAll((cards, { y, height }) => {
      const boxes = cards.map((card) => card.getBoundingClientRect());
      const [top, bottom] = [Math.min(...boxes.map((box) => box.top)), Math.max(...boxes.map((box) => box.bottom))];
      return Math.max(top - y, y + height - bottom);
    }, canvas);
  await expect.poll(gapsAtEdges).toBeLessThanOrEqual(0);
});

test('the sample of a million nodes is grown in the page, and opens unfolded', async ({ app, page }) => {
  await page.getByRole('button', { name: /A million nodes/ }).click();
  await app.ready(MILLION);
  await app.shows(MILLION);
});

test('a large tree opens folded; unfolded, a click in its overview dives to a node', async ({ app, page }) => {
  await page.setInputFiles('input[type=file]', await millionNodes('binary'));
  await app.ready(MILLION);
  expect(Number(await app.root.getAttribute('data-shown'))).toBeLessThan(600);
  await app.button('Unfold all').click();
  await app.shows(MILLION);
  await page.mouse.click(500, 620);
  await expect(page.getByRole('treeitem', { selected: true })).toBeInViewport();
  await expect(app.canvas.locator('[shape-rendering=crispEdges]')).toHaveCount(0);
});

test('a load that takes long can be cancelled, and the open tree stays', async ({ app, page }) => {
  // Each worker but the first is kept busy for good.
  await page.addInitScript(() => {
    const RealWorker = Worker;
    let started = 0;
    window.Worker = class extends RealWorker {
      isStuck = started++ > 0;
      postMessage(message, transfer) {
        if (!this.isStuck || !message.path?.includes('open')) super.postMessage(message, transfer);
      }
    };
  });
  await app.visit();
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  await app.drop('slow.json', '[1]');
  await expect(page.getByRole('progressbar', { name: 'Reading slow.json' })).toBeVisible();
  await expect(app.root).toHaveAttribute('data-state', 'loading');
  await app.button('Cancel').click();
  await app.ready(8);
  await app.card('Fruit').dblclick();
  await app.shows(4);
});
