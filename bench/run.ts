// Times the built product beside its peers. `npm run bench -- layout` runs one part.

import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainingRows } from './explaining.ts';
import { formatRows } from './formats.ts';
import { layoutRows } from './layout.ts';
import { loadingRows } from './loading.ts';
import { newickRows } from './newick.ts';
import { coldRows, elementRows, openingRows, sampleRows, shapeRows } from './opening.ts';
import { routingRows } from './routing.ts';
import type { Row } from './statistics.ts';
import { SHAPES } from './trees.ts';
import { updateRows } from './updating.ts';
import { gesturesRows, memoryRows, responseRows } from './using.ts';
import { viewLayoutRows, viewRows } from './views.ts';

const folder = await mkdtemp(join(tmpdir(), 'espalier-bench-'));
const parts: Record<string, () => Promise<Row[]>> = {
  opening: () => openingRows(folder),
  elements: () => elementRows(folder),
  cold: () => coldRows(folder),
  sample: sampleRows,
  shapes: () => shapeRows(folder),
  views: () => viewRows(folder, ['random'], 3),
  'view-shapes': () => viewRows(folder, SHAPES.slice(1), 1),
  'view-layouts': () => viewLayoutRows(folder),
  newick: () => newickRows(folder),
  gestures: () => gesturesRows(folder),
  responses: () => responseRows(folder),
  memory: () => memoryRows(folder),
  updates: updateRows,
  layout: layoutRows,
  loading: () => loadingRows(folder),
  routing: () => routingRows(folder),
  explaining: () => explainingRows(folder),
  formats: formatRows,
};
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in parts));
if (unknown) throw new Error(`There is no part called ${unknown}. The parts are: ${Object.keys(parts).join(', ')}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| Measure | Espalier | Beside | Its figure | Espalier ÷ that |\n| --- | --: | --- | --: | --: |');
try {
  for (const [name, run] of Object.entries(parts)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    for (const { measure, ours, peer, theirs, unit = 'ms' } of await run()) {
      console.log(
        `| ${measure} | ${ours.toFixed(0)} ${unit} | ${peer} | ${theirs.toFixed(0)} ${unit} | ${(ours / theirs).toPrecision(2)} |`,
      );
    }
  }
} finally {
  await rm(folder, { recursive: true });
}
