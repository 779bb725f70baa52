// Times one side of the layout benchmark, `espalier` or `d3`, and prints the median. Its tree is built beforehand.

import { pathToFileURL } from 'node:url';
import { hierarchy, tree } from 'd3-hierarchy';
import type * as Library from '../src/index.ts';
import { median, timed } from './statistics.ts';
import { makeParents, type Named, toObjects } from './trees.ts';

const GAP = 8;
const sizeOf = (node: Named): number => 20 + 7 * node.name.length;
const makeTree = (): Named => toObjects(makeParents('random', 1_000_000));

async function ours(): Promise<() => unknown> {
  const { flatten, tidyLayout }: typeof Library = await import(pathToFileURL('dist/lib/index.js').href);
  const flat = flatten(makeTree(), { children: (node) => node.children ?? [] });
  const sizes = Float32Array.from(flat.nodes, sizeOf);
  return () => tidyLayout(flat, { sizes, gap: GAP });
}

function theirs(): () => unknown {
  const root = hierarchy(makeTree());
  const layout = tree<Named>()
    .nodeSize([1, 1])
    .separation((a, b) => (sizeOf(a.data) + sizeOf(b.data)) / 2 + GAP);
  return () => layout(root);
}

const run = process.argv[2] === 'd3' ? theirs() : await ours();
console.log(median(Array.from({ length: 5 }, () => timed(run))));
