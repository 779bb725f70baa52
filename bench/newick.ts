// A Newick of a million leaves, to scale, beside Taxonium. Neither has a GPU, and WebGL in software can take minutes to
// paint so large a tree. So Taxonium's clock stops when it first asks WebGL to draw the tree, which no GPU could beat,
// while Espalier's runs until the tree is painted. A screenshot checks that moment: Taxonium's, on a smaller tree.

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { bundled } from '../scripts/vite-one-file.ts';
import { APP, timeOpening, withPage } from './browser.ts';
import { phylogeny } from './phylogeny.ts';
import { type Row, race } from './statistics.ts';

const VERSION = '2.1.24';
/** Its build holds a part of one release of React, and runs with no other. */
const ITS_PEERS = ['react@19.1.1', 'react-dom@19.1.1', 'prop-types@15.8.1'];
/** Unpacked it is over 100 MB, so it is fetched when this part first runs. The screenshots are left here too. */
const CACHE = 'node_modules/.cache/espalier-bench';
const BUILD = 'package/dist/taxonium-component.umd.js';
const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
const NO_OTHER_HOSTS = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
const NO_OUTSIDE_REQUESTS = "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'";
/** The middle of the page, where either draws nothing but the tree. Both draw it in blue. */
const MIDDLE = { x: 250, y: 200, width: 400, height: 400 };
const LEAST_BLUE_SHARE = 0.1;

async function taxoniumPage(): Promise<string> {
  if (!existsSync(join(CACHE, BUILD))) {
    await mkdir(CACHE, { recursive: true });
    await writeFile(join(CACHE, 'package.json'), '{}');
    const run = (command: string, ...words: string[]): unknown => execFileSync(command, words, { cwd: CACHE });
    run('npm', 'install', '--ignore-scripts', '--no-audit', ...ITS_PEERS);
    run('npm', 'pack', '--silent', `taxonium-component@${VERSION}`);
    run('tar', '-xzf', `taxonium-component-${VERSION}.tgz`, BUILD);
  }
  const entry = join(CACHE, 'page.js');
  await copyFile('bench/peers/taxonium.js', entry);
  const { code } = await bundled(entry, 'iife', { hasOwnReact: true });
  const scripts = [code, await readFile(join(CACHE, BUILD), 'utf8')].map(
    (script) => `<script>${script.replace(/<(?=\/script|!--)/gi, '\\x3C')}</script>`,
  );
  const policy = `<meta http-equiv="Content-Security-Policy" content="${NO_OUTSIDE_REQUESTS}">`;
  return `<!doctype html>${policy}<body>${scripts.join('')}`;
}

/** It runs in the page. */
async function blueShare(png: number[]): Promise<number> {
  const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context?.drawImage(image, 0, 0);
  const pixels = context?.getImageData(0, 0, width, height).data ?? [];
  let blue = 0;
  for (let red = 0; red < pixels.length; red += 4) if (pixels[red + 2] > pixels[red] + 20) blue++;
  return blue / (width * height);
}

async function timePainting(name: string, page: Page, file: string): Promise<number> {
  const time = await timeOpening(page, file);
  const path = join(CACHE, `${name}.png`);
  const png = await page.screenshot({ clip: MIDDLE, path, timeout: 0 });
  if ((await page.evaluate(blueShare, [...png])) < LEAST_BLUE_SHARE)
    throw new Error(`${name} shows no tree. See ${path}.`);
  return time;
}

async function timeToDrawing(page: Page, file: string): Promise<number> {
  const [message] = await Promise.all([
    page.waitForEvent('console', { predicate: (each) => each.text().startsWith('drawing after'), timeout: 180_000 }),
    page.setInputFiles('input[type=file]', file, { timeout: 0 }),
  ]);
  return Number(message.text().split(' ').at(-1));
}

export async function newickRows(folder: string): Promise<Row[]> {
  const [small, large] = [join(folder, 'small.nwk'), join(folder, 'large.nwk')];
  await writeFile(small, phylogeny(2000));
  await writeFile(large, phylogeny(1_000_000));
  const peerPage = await taxoniumPage();
  const setup = { flags: [...SOFTWARE_WEBGL, NO_OTHER_HOSTS] };
  await withPage(peerPage, (page) => timePainting('Taxonium', page, small), setup);
  const [ours, theirs] = await race(3, [
    () => withPage(APP, (page) => timePainting('Espalier', page, large)),
    () => withPage(peerPage, (page) => timeToDrawing(page, large), setup),
  ]);
  const peer = `Taxonium ${VERSION}, no GPU, until it starts to draw`;
  return [{ measure: 'First frame, Newick of 1M leaves, to scale', ours, peer, theirs }];
}
