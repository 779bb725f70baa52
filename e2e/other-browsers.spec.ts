// One short flow, in an installed Firefox and an installed WebKit. Each step leaves a screenshot in test-results/.

import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { DRIVERS, type Driver } from './drivers.ts';
import { expect, GARDEN, sample, test } from './support.ts';

const APP = pathToFileURL('dist/app/index.html').href;
const PATIENCE = { timeout: 30_000, intervals: [100] };

/** In the page: notes its errors, and keeps what it saves, since these drivers cannot both follow a download. */
function listen() {
  window.faults = [];
  addEventListener('error', ({ message }) => faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason)));
  window.saved = {};
  const blobs = {};
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    const address = createObjectURL(blob);
    blobs[address] = blob;
    return address;
  };
  HTMLAnchorElement.prototype.click = function () {
    saved[this.download] = blobs[this.href];
  };
}

/** In the page: drops a file on the viewer. */
function drop(name, text) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.querySelector('.esp-viewer').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
}

/** In the page: the middle of an element, once it is on top there and holds still. */
async function steadyMiddle(selector) {
  const middle = () => {
    const box = document.querySelector(selector)?.getBoundingClientRect();
    return box && [box.x + box.width / 2, box.y + box.height / 2];
  };
  const before = middle();
  await new Promise((done) => setTimeout(() => requestAnimationFrame(done), 100));
  const isOnTop = before && document.querySelector(selector)?.contains(document.elementFromPoint(...before));
  return isOnTop && String(middle()) === String(before) ? before : null;
}

/** In the page: how many pixels of a saved picture are dark, as text and the root's card are. */
async function inkOf(name) {
  const picture = await createImageBitmap(saved[name]);
  const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
  context.drawImage(picture, 0, 0);
  // The leaves are in the lower half, where nothing but their text is dark.
  const { data } = context.getImageData(0, picture.height / 2, picture.width, picture.height / 2);
  return data.filter((red, at) => at % 4 === 0 && red < 80 && data[at + 3] > 0).length;
}

function appIn(driver: Driver) {
  const until = async (script, ...args) => {
    let result: unknown;
    await expect
      .poll(async () => (result = await driver.run(script, ...args)), { ...PATIENCE, message: `${args}` })
      .toBeTruthy();
    return result;
  };
  const find = (selector) => until((wanted) => document.querySelector(wanted) !== null, selector);
  const middleOf = (selector) => until(steadyMiddle, selector);
  const click = async (selector) => {
    const point = await middleOf(selector);
    await driver.drag(point, point);
  };
  return {
    until,
    find,
    middleOf,
    click,
    press: (label) => click(`button[aria-label="${label}"]`),
    says: (text) => until((wanted) => document.querySelector('.esp-viewer').textContent.includes(wanted), text),
    savedText: (name) => until((wanted) => saved[wanted]?.text(), name),
    async visit(url) {
      await driver.goto(url);
      await driver.run(listen);
      await find('.esp-viewer, h1');
    },
    step: (name, work) =>
      test.step(name, async () => {
        try {
          await work();
        } finally {
          const keep = (png) => writeFileSync(test.info().outputPath(`${name}.png`), png);
          await driver.screenshot().then(keep, console.warn);
        }
        expect(await driver.run(() => faults)).toEqual([]);
      }),
  };
}

const card = (label) => `[role=treeitem][aria-label="${label}"]`;

async function walkThrough(driver: Driver, site) {
  const app = appIn(driver);

  await app.step('model', async () => {
    await app.visit(`${site.url}?layout=tidy`);
    await driver.run(drop, 'titanic.txt', sample('titanic.txt'));
    await app.find('[data-state=ready][data-nodes="15"]');
    // Cards are measured by a table of widths, which must hold for this browser's type too.
    const overflows = await driver.run(() =>
      [...document.querySelectorAll('.esp-card text')].map(
        (text) => text.getBBox().width - text.closest('.esp-card').querySelector('rect').width.baseVal.value,
      ),
    );
    expect(overflows.length).toBeGreaterThan(15);
    expect(Math.max(...overflows)).toBeLessThan(0);
    await app.press('Trace');
    await app.find('.esp-lit');
    await app.find('.esp-chart [role=img]');
  });

  // From here on the app is opened from disk, where browsers allow a page the least.
  await app.step('open', async () => {
    await app.visit(APP);
    await driver.run(drop, 'garden.json', GARDEN);
    await app.find('[data-state=ready][data-nodes="8"]');
    await driver.run(drop, 'broken.json', '[1,\n2 3]');
    await app.says('Line 2, column 3');
  });

  await app.step('fold', async () => {
    await app.press('Dismiss');
    const [before] = await app.middleOf(card('Garden'));
    await driver.drag([60, 300], [120, 300]);
    expect((await app.middleOf(card('Garden')))[0] - before).toBeCloseTo(60, -1);
    await app.click(card('Fruit'));
    await app.find('.esp-inspector');
    await driver.type(' ');
    await app.find('[data-shown="4"]');
    await app.says('12.5');
  });

  await app.step('search', async () => {
    await driver.type('/gala');
    await app.find(`${card('Gala')}[data-marked]`);
    await app.says('1 of 1');
  });

  let link: string;
  await app.step('export', async () => {
    await app.press('Export');
    await app.press('SVG');
    expect(await app.savedText('garden.svg')).toContain('>Gala</text>');
    await app.press('CSV');
    expect(await app.savedText('garden.csv')).toContain('Gala');
    await app.press('PNG');
    await app.until((name) => name in saved, 'garden.png');
    expect(await driver.run(inkOf, 'garden.png')).toBeGreaterThan(200);
    await app.press('Copy the picture');
    await app.says('The picture is copied.');
    await app.press('Copy a link');
    await app.says('The link is copied.');
    link = await driver.run(() => document.querySelector('[aria-label="The link"]').value);
    await app.press('Save a web page');
    site.routes.set('/saved', { body: await app.savedText('garden.html') });
  });

  await app.step('reopen', async () => {
    if (driver.storesBlobs) {
      await app.visit(site.url);
      await app.find('[data-nodes="15"]');
    }
    for (const address of [`${site.url}saved`, link.replace('#', '?theme=dark#')]) {
      await app.visit(address);
      await app.find(card('Gala'));
    }
  });

  await app.step('widget', async () => {
    site.routes.set('/host', { body: '<!doctype html><h1>A host</h1>' });
    await app.visit(`${site.url}host`);
    await driver.run((text) => {
      const data = new TextEncoder().encode(text);
      addEventListener('message', ({ data: message, source }) => {
        if (message.type === 'ready') source.postMessage({ espalier: 1, type: 'load', data }, '*');
        else window.reply = message;
      });
      const frame = { src: '/?embed', sandbox: 'allow-scripts', width: 360, height: 420 };
      document.body.append(Object.assign(document.createElement('iframe'), frame));
    }, GARDEN);
    expect(await app.until(() => window.reply)).toMatchObject({ type: 'loaded', info: { nodes: 8 } });
  });
}

for (const [name, start] of Object.entries(DRIVERS)) {
  test(`${name} opens, folds, searches, exports and embeds a tree`, async ({ site }) => {
    const driver = await start();
    await walkThrough(driver, site).finally(driver.close);
  });
}
