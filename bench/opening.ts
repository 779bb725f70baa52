import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bundled } from '../scripts/vite-one-file.ts';
import { APP, timeOpening, treeFile, withPage } from './browser.ts';
import { type Row, race, sizeName } from './statistics.ts';
import { longLabel, makeParents, SHAPES, toJson } from './trees.ts';

const PEERS = ['d3', 'echarts', 'react-d3-tree'];
const SIZES = [100_000, 1_000_000, 10_000_000];

async function peerPage(peer: string): Promise<string> {
  const { code } = await bundled(`bench/peers/${peer}.ts`, 'iife');
  // A library build leaves this name for the app that uses it to settle.
  return `<!doctype html><body><script>${code.replaceAll('process.env.NODE_ENV', '"production"')}</script>`;
}

const opening = (html: string, file: string) => (): Promise<number> =>
  withPage(html, (page) => timeOpening(page, file));

/** Espalier at three sizes, beside the peer that is fastest at the smallest. */
export async function openingRows(folder: string): Promise<Row[]> {
  const files = await Promise.all(SIZES.map((size) => treeFile(folder, 'random', size)));
  const peerPages = await Promise.all(PEERS.map(peerPage));
  const times = await race(3, [
    ...peerPages.map((html) => opening(html, files[0])),
    ...files.map((file) => opening(APP, file)),
  ]);
  const peers = PEERS.map((name, index) => ({ peer: `${name}, 100k`, theirs: times[index] }));
  const [fastest, ...slower] = peers.toSorted((a, b) => a.theirs - b.theirs);
  const ours = SIZES.map((size, index) => ({
    measure: `First frame, ${sizeName(size)} nodes`,
    ours: times[PEERS.length + index],
  }));
  return [...slower.map((peer) => ({ ...ours[0], ...peer })), ...ours.map((row) => ({ ...row, ...fastest }))];
}

export async function sampleRows(): Promise<Row[]> {
  const file = 'public/samples/orchard.json';
  const [ours, theirs] = await race(5, [opening(APP, file), opening(await peerPage('react-d3-tree'), file)]);
  return [{ measure: 'First frame, a sample', ours, peer: 'react-d3-tree', theirs }];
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
