import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { makeParents, toJson } from '../bench/trees.ts';
import { EXPORT_TEXT, expect, GARDEN, test } from './support.ts';

/** Loses the page's calls to one method of the engine while `window.lostCall` names it, so that they never end. */
async function visitWithLosableCalls({ app, page }) {
  await page.addInitScript(() => {
    const RealWorker = Worker;
    window.Worker = class extends RealWorker {
      postMessage(message, transfer) {
        if (message.path?.at(-1) === window.lostCall) window.busyWorker = this;
        else super.postMessage(message, transfer);
      }
    };
  });
  await app.visit();
  return {
    lose: (method) =>
      page.evaluate((name) => Object.assign(window, { lostCall: name, busyWorker: undefined }) && 0, method),
    killBusyWorker: async () => {
      await page.waitForFunction(() => window.busyWorker);
      await page.evaluate(() => {
        window.lostCall = '';
        window.busyWorker.terminate();
      });
    },
  };
}

async function expectPasteKept({ app, page }) {
  await app.button('Edit it, or read it another way').click();
  await expect(page.getByLabel('Source text')).toHaveValue(EXPORT_TEXT);
}

test('a worker that dies during a load leaves the open tree and the pasted text', async ({ app, page }) => {
  const calls = await visitWithLosableCalls({ app, page });
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
  await calls.lose('open');
  await app.paste(EXPORT_TEXT);
  await calls.killBusyWorker();
  await expect(page.getByRole('alert')).toContainText('The worker stopped');
  await expectPasteKept({ app, page });
  await app.card('Fruit').dblclick();
  await app.shows(4);
});

test('a worker that dies during a search says so, and its tree can be opened again', async ({ app, page }) => {
  const calls = await visitWithLosableCalls({ app, page });
  await app.paste(EXPORT_TEXT);
  await app.ready(5);
  await calls.lose('findFirst');
  await page.getByRole('searchbox').fill('large');
  await calls.killBusyWorker();
  await expect(page.getByRole('alert')).toContainText('Lost Pasted text');
  await app.button('Try again').click();
  await app.ready(5);
  await page.getByRole('searchbox').fill('large');
  await expect(app.card('large')).toHaveAttribute('data-marked');
});

test('a waiting worker that dies is replaced unnoticed', async ({ app, page }) => {
  await expect.poll(() => page.workers().length).toBe(1);
  await page.workers()[0].evaluate(() => void setTimeout(close, 200));
  await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).held.length)).toBe(0);
  await expect.poll(() => page.workers().length).toBe(0);
  await app.drop('garden.json', GARDEN);
  await app.ready(8);
});

for (const [how, interrupt] of [
  ['cancelled', (app) => app.button('Cancel').click()],
  ['overtaken by a second file', (app) => app.drop('garden.json', GARDEN).then(() => app.ready(8))],
]) {
  test(`a paste that is ${how} can be taken up again`, async ({ app, page }) => {
    const calls = await visitWithLosableCalls({ app, page });
    await calls.lose('open');
    await app.paste(EXPORT_TEXT);
    await page.waitForFunction(() => window.busyWorker);
    await calls.lose('');
    await interrupt(app);
    await expect(page.getByText('Stopped opening Pasted text.')).toBeVisible();
    await app.button('Open it').click();
    await app.ready(5);
    await expect(page.getByText('Stopped opening')).toHaveCount(0);
  });
}

for (const [what, promised, message, isCut] of [
  ['is cut off', 1000, 'The download broke off', true],
  ['promises gigabytes', 5e9, '2 GiB or more'],
]) {
  test(`a download that ${what} says so`, async ({ app, page }) => {
    const server = createServer((_, response) => {
      response.writeHead(200, { 'access-control-allow-origin': '*', 'content-length': promised });
      response.write('a\n  b\n');
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const src = `http://127.0.0.1:${server.address().port}/outline.txt`;
    await Promise.all([page.waitForResponse(src), app.visit(`?src=${src}`)]);
    if (isCut) server.closeAllConnections();
    await expect(page.getByRole('alert')).toContainText(message);
    server.closeAllConnections();
    server.close();
    await app.drop('garden.json', GARDEN);
    await app.ready(8);
  });
}

const linkTo = (content) => `#data=${gzipSync(content).toString('base64url')}`;
const SAVED = JSON.stringify({ espalier: 1, files: [{ name: 'garden.json', text: GARDEN }] });

test('a damaged link says so, and the open tree stays', async ({ app, page }) => {
  const link = linkTo(SAVED);
  await app.visit(link);
  await app.ready(8);
  for (const [damaged, message] of [
    [link.slice(0, -20), 'cut short or damaged'],
    [`${link.slice(0, 60)}AAAA${link.slice(64)}`, 'cut short or damaged'],
    ['#data=%', 'cut short or damaged'],
    [linkTo(SAVED.replace('"files"', '"fibs"')), 'damaged at "files"'],
    [linkTo(Buffer.alloc(120e6, ' ')), 'far more than a link holds'],
  ]) {
    await page.evaluate((hash) => location.assign(hash), damaged);
    await expect(page.getByRole('alert')).toContainText(message);
    await app.button('Dismiss').click();
    await app.ready(8);
  }
});

const store = (page, envelope, state) =>
  page.evaluate(
    (records) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('espalier', 1);
        opening.onupgradeneeded = () => opening.result.createObjectStore('last');
        opening.onsuccess = () => {
          const writing = opening.result.transaction('last', 'readwrite');
          writing.objectStore('last').put({ id: 'a', envelope: new Blob([records.envelope]) }, 'tree');
          writing.objectStore('last').put({ id: 'a', state: records.state }, 'state');
          writing.oncomplete = resolve;
        };
      }),
    { envelope, state },
  );

test('a damaged stored tree is reported once, and a damaged view costs only the view', async ({ app, page }) => {
  await store(page, SAVED.slice(0, -30));
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('cut short or damaged');
  await expect(async () => {
    await page.reload();
    await page.waitForTimeout(500);
    expect(await app.root.getAttribute('data-state')).toBe('empty');
  }).toPass();

  await store(page, SAVED, { view: { layout: 'spiral', toggled: 7 } });
  await page.reload();
  await app.ready(8);
});

test('fifty loads in a row leave no workers behind, and the page no larger', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.everyWorker = [];
    window.Worker = class extends Worker {
      reference = window.everyWorker.push(new WeakRef(this));
    };
  });
  await app.visit();
  const session = await page.context().newCDPSession(page);
  const held = async () => {
    await expect.poll(() => page.workers().length).toBe(2);
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize } = await session.send('Runtime.getHeapUsage');
    const workers = await page.evaluate(() => window.everyWorker.filter((worker) => worker.deref()).length);
    return { usedSize, workers, ...(await session.send('Memory.getDOMCounters')) };
  };
  const trees = [[...toJson(makeParents('random', 300))].join(''), EXPORT_TEXT];
  const load = async (turn) => {
    await app.root.evaluate(
      (element, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      },
      trees[turn % 2],
    );
    await app.ready(turn % 2 ? 5 : 300);
  };
  for (let turn = 0; turn < 6; turn++) await load(turn);
  const before = await held();
  for (let turn = 0; turn < 50; turn++) await load(turn);
  // A closed tree goes with its worker's object, which takes more than one collection.
  await expect.poll(async () => (await held()).workers).toBeLessThan(5);
  const after = await held();
  expect(after.usedSize - before.usedSize).toBeLessThan(3e6);
  expect(after.nodes).toBeLessThan(before.nodes + 200);
  expect(after.jsEventListeners).toBeLessThan(before.jsEventListeners + 25);
});
