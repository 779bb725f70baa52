import { seededRandom } from '../src/app/grown-sample.ts';
import { written } from './trees.ts';

/** A seeded Newick with lengths and support values. It grows by splitting a leaf at random, as species do. */
export function phylogeny(leaves: number): Generator<string> {
  const random = seededRandom(1);
  const parents = new Int32Array(2 * leaves - 1).fill(-1);
  const tips = [0];
  for (let node = 1; node < parents.length; node += 2) {
    const index = Math.floor(random() * tips.length);
    parents.fill(tips[index], node, node + 2);
    tips[index] = node;
    tips.push(node + 1);
  }
  return written(parents, {
    open: ({ isLeaf }) => (isLeaf ? '' : '('),
    close({ node, isLeaf, isLast }) {
      if (node === 0) return ');';
      const label = isLeaf ? `taxon_${node}` : `)${50 + Math.floor(51 * random())}`;
      return `${label}:${(-0.01 * Math.log(1 - random())).toFixed(6)}${isLast ? '' : ','}`;
    },
  });
}
