// Checks that imports between the folders of src/ run one way, and that the DOM and Node stay where they belong.

import { readdirSync, readFileSync } from 'node:fs';
import { importFaults } from './import-rules.ts';

const sources = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.tsx?$/.test(path) && !/\.test(-support)?\.ts$/.test(path));
const faults = sources.flatMap((path) => importFaults(path, readFileSync(`src/${path}`, 'utf8')));
console.log(faults.join('\n') || `The imports of ${sources.length} files run the right way.`);
process.exitCode = faults.length > 0 ? 1 : 0;
