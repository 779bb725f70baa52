// The other views at a million nodes: beside the tidy view, and their layouts beside those of d3-hierarchy.

import { readFile } from 'node:fs/promises';
import { cluster, type HierarchyNode, hierarchy, partition, tree, treemap } from 'd3-hierarchy';
import { DisplayState } from '../src/engine/display/display-state.ts';
import { readDocument } from '../src/formats/read.ts';
import { VIEWS } from '../src/scene/views/index.ts';
import { finish } from '../src/tree/job.ts';
import { APP, timeOpening, treeFile, withPage } from './browser.ts';
import { type Row, race, timed } from './statistics.ts';
import { makeParents, type Named, type TreeShape, toObjects } from './trees.ts';

const SIZE = 1_000_000;
const D3_LAYOUTS = {
  dendrogram: (root: HierarchyNode<Named>) => cluster<Named>()(root),
  icicle: (root: HierarchyNode<Named>) => partition<Named>()(root.count()),
  treemap: (root: HierarchyNode<Named>) => treemap<Named>()(root.count()),
  radial: (root: HierarchyNode<Named>) => tree<Named>()(root),
};
const IDS = Object.keys(D3_LAYOUTS) as (keyof typeof D3_LAYOUTS)[];

export async function viewRows(folder: string, shapes: readonly TreeShape[], rounds: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const shape of shapes) {
    const file = await treeFile(folder, shape, SIZE);
    const opening = (id: string) => (): Promise<number> =>
      withPage(APP, (page) => timeOpening(page, file), { query: `&layout=${id}` });
    const [theirs, ...times] = await race(rounds, ['tidy', ...IDS].map(opening));
    for (const [index, id] of IDS.entries())
      rows.push({ measure: `First frame, 1M, ${shape}, ${id}`, ours: times[index], peer: 'the tidy view', theirs });
  }
  return rows;
}

/** Each side starts from a tree in its own form, and d3 has to make its hierarchy. */
export async function viewLayoutRows(folder: string): Promise<Row[]> {
  const state = new DisplayState(await readDocument(await readFile(await treeFile(folder, 'random', SIZE))), VIEWS);
  const objects = toObjects(makeParents('random', SIZE));
  const rows: Row[] = [];
  for (const id of IDS) {
    const [ours, theirs] = await race(3, [
      () => timed(() => finish(state.layOut(id))),
      () => timed(() => D3_LAYOUTS[id](hierarchy(objects))),
    ]);
    rows.push({ measure: `Layout, 1M, ${id}`, ours, peer: 'd3-hierarchy', theirs });
  }
  return rows;
}
