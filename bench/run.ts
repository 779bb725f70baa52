// Times the built product beside its peers. `npm run bench -- layout` runs one part.

import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { layoutRows } from './layout.ts';
import { pageRows } from './page.ts';
import { routingRows } from './routing.ts';
import type { Row } from './statistics.ts';

const folder = await mkdtemp(join(tmpdir(), 'espalier-bench-'));
const parts: Record<string, () => Promise<Row[]>> = {
  page: () => pageRows(folder),
  layout: layoutRows,
  routing: () => routingRows(folder),
};
const chosen = process.argv.slice(2);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| Measure | Espalier | Peer | Peer’s time | Peer ÷ Espalier |\n| --- | --: | --- | --: | --: |');
try {
  for (const [name, run] of Object.entries(parts)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    for (const { measure, ours, peer, theirs } of await run()) {
      console.log(
        `| ${measure} | ${ours.toFixed(0)} ms | ${peer} | ${theirs.toFixed(0)} ms | ${(theirs / ours).toFixed(1)}× |`,
      );
    }
  }
} finally {
  await rm(folder, { recursive: true });
}
