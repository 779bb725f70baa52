// A worker that waits for a tree opens made-up ones. Compiling is most of a small tree's time, and running code that is
// not yet optimised is half of the time of 100,000 nodes.

import { fittedCamera } from '../scene/camera.ts';
import type { Change } from './display/change.ts';
import { DocumentEngine } from './engine.ts';

const AREA = { x: 0, y: 0, width: 800, height: 600 };
/** A widget's tree comes sooner than this, and so never waits for a large rehearsal. */
const PAUSE_MS = 250;
/** Between the acts. A page that has a tree at hand sends it within this time of hearing from the worker. */
const TURN_MS = 30;

/** In order. A tree of height 1 has 6 nodes, and one of height 8 has 28,000. */
const ACTS: { height: number; asked: Change; pause?: number }[] = [
  { height: 1, asked: {} },
  { height: 2, asked: { density: 'compact' } },
  { height: 7, asked: { depth: Number.POSITIVE_INFINITY }, pause: PAUSE_MS },
  { height: 7, asked: {} },
  { height: 8, asked: { depth: Number.POSITIVE_INFINITY } },
];

/** Nested JSON. It is uneven, so that the layout has subtrees to push apart. */
function madeUpTree(height: number): string {
  const leaf = '{"name":"leaf"}';
  let [lower, tree] = [leaf, leaf];
  for (let level = 0; level < height; level++)
    [lower, tree] = [tree, `{"name":"bough ${level}","children":[${[tree, leaf, tree, lower, tree]}]}`];
  return tree;
}

export async function rehearse(isIdle: () => boolean): Promise<void> {
  for (const [index, { height, asked, pause = TURN_MS }] of ACTS.entries()) {
    if (index > 0) await new Promise((resolve) => setTimeout(resolve, pause));
    if (!isIdle()) return;
    const text = madeUpTree(height);
    // A Blob is read in a later turn, which the first act need not wait for.
    const files = [{ name: '', content: index > 0 ? new Blob([text]) : text }];
    const engine = new DocumentEngine();
    const { layout } = await engine.open({ name: '', files, options: {} }, { asked, fitTo: AREA })();
    engine.display.scene({ version: layout.version, camera: fittedCamera({ ...layout, area: AREA }), viewport: AREA });
  }
}
