import { execFileSync } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundled } from '../scripts/vite-one-file.ts';
import { APP, timeCold, timeOpening, treeFile, withPage } from './browser.ts';
import { type Row, race, sizeName } from './statistics.ts';
import { longLabel, makeParents, SHAPES, toJson } from './trees.ts';

const PEERS = ['d3', 'echarts', 'react-d3-tree'];
const SIZES = [100_000, 1_000_000, 10_000_000];

async function peerPage(peer: string): Promise<string> {
  const { code } = await bundled(`bench/peers/${peer}.ts`, 'iife');
  return `<!doctype html><body><script>${code}</script>`;
}

const opening = (html: string, file: string) => (): Promise<number> =>
  withPage(html, (page) => timeOpening(page, file));

const openingCold = (html: string, file: string) => (): Promise<number> => timeCold(html, '?depth=all&src=tree', file);

/** Each peer takes many seconds, so all are timed once, and only the fastest races Espalier at its three sizes. */
export async function openingRows(folder: string): Promise<Row[]> {
  const files = await Promise.all(SIZES.map((size) => treeFile(folder, 'random', size)));
  const peers = [];
  for (const name of PEERS) {
    const html = await peerPage(name);
    peers.push({ html, peer: `${name}, 100k`, theirs: await opening(html, files[0])() });
  }
  const [fastest, ...slower] = peers.toSorted((a, b) => a.theirs - b.theirs);
  const rows: Row[] = [];
  for (const [start, timer] of Object.entries({ warm: opening, cold: openingCold })) {
    const [theirs, ...times] = await race(3, [timer(fastest.html, files[0]), ...files.map((file) => timer(APP, file))]);
    for (const [index, ours] of times.entries())
      rows.push({
        measure: `First frame, ${sizeName(SIZES[index])} nodes, ${start}`,
        ours,
        peer: fastest.peer,
        theirs,
      });
  }
  return [...slower.map(({ peer, theirs }) => ({ ...rows[0], peer, theirs })), ...rows];
}

/** What the first frame of a large tree consists of: an overview, where the peers draw every node. */
export async function elementRows(folder: string): Promise<Row[]> {
  const size = SIZES[0];
  const file = await treeFile(folder, 'random', size);
  const ours = await withPage(APP, async (page) => {
    await timeOpening(page, file);
    return page.locator('[data-canvas] svg *').count();
  });
  // A group, a dot and a label for each node, and a path for each link.
  const theirs = 4 * size - 1;
  return [{ measure: `First frame, ${sizeName(size)} nodes`, ours, peer: 'd3', theirs, unit: 'elements' }];
}

/** A page that nobody has opened before, with a small tree that it fetches or finds in its address. */
export async function coldRows(folder: string): Promise<Row[]> {
  const file = await treeFile(folder, 'random', 30);
  const text = await readFile(file, 'utf8');
  const peer = await peerPage('react-d3-tree');
  const saved = execFileSync(process.execPath, ['dist/cli/espalier.js', 'convert', file, '--to', 'espalier']);
  const link = `#data=${gzipSync(saved).toString('base64url')}`;
  const [widget, fetching, linked, inAddress] = await race(7, [
    () => timeCold(APP, '?embed&src=tree', file),
    () => timeCold(peer, '?src=tree', file),
    () => timeCold(APP, link),
    () => timeCold(peer, `#data=${encodeURIComponent(text)}`),
  ]);
  return [
    { measure: 'A cold widget, 30 nodes', ours: widget, peer: 'react-d3-tree', theirs: fetching },
    { measure: 'A cold link, 30 nodes', ours: linked, peer: 'react-d3-tree', theirs: inAddress },
  ];
}

export async function sampleRows(): Promise<Row[]> {
  const file = 'public/samples/orchard.json';
  const [ours, theirs] = await race(5, [opening(APP, file), opening(await peerPage('react-d3-tree'), file)]);
  return [{ measure: 'First frame, a sample, warm', ours, peer: 'react-d3-tree', theirs }];
}

export async function shapeRows(folder: string): Promise<Row[]> {
  const size = 1_000_000;
  const labelled = join(folder, 'long-labels.json');
  await writeFile(labelled, toJson(makeParents('random', size), longLabel));
  const files = [...(await Promise.all(SHAPES.map((shape) => treeFile(folder, shape, size)))), labelled];
  const [theirs, ...times] = await race(
    3,
    files.map((file) => opening(APP, file)),
  );
  return [...SHAPES.slice(1), 'long labels'].map((shape, index) => ({
    measure: `First frame, 1M, ${shape}`,
    ours: times[index],
    peer: 'the random tree',
    theirs,
  }));
}
