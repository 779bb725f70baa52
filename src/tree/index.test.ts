import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { expect, test } from 'vitest';
import * as protocol from './index.ts';

test('exports the whole protocol and nothing else', () => {
  const promised = `plainAdapter preOrder postOrder leaves breadthFirst nodesAtDepth treeSize treeBreadth treeHeight
    getDescendant isChild isDescendant inTree isRoot getRoot treeMap filterTree cursor cursorAt ancestors siblings
    sameLevel firstLeaf matchesAncestors nextPreOrder nextPostOrder nextLeaf LinkedTree fromPreOrder update
    fromParents fromPaths printTree flatten`;
  expect(Object.keys(protocol).sort()).toEqual(promised.split(/\s+/).sort());
});

test('a bundle that imports only preOrder is under 2 kB gzipped', async () => {
  const index = fileURLToPath(new URL('./index.ts', import.meta.url));
  const { output } = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? '\0entry' : undefined),
        load: (id) =>
          id === '\0entry' ? `import { preOrder } from ${JSON.stringify(index)}; self.walk = preOrder;` : undefined,
      },
    ],
    build: { write: false, rolldownOptions: { input: 'entry' } },
  });
  const self = {};
  new Function('self', output[0].code)(self);
  expect([...self.walk([1])]).toEqual([[1], 1]);
  expect(gzipSync(output[0].code).length).toBeLessThan(2000);
});
