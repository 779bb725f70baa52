import { execFileSync } from 'node:child_process';
import { type Row, race } from './statistics.ts';

/** Each side has a process of its own, so that neither pays for collecting the other's garbage. */
export async function layoutRows(): Promise<Row[]> {
  const side = (name: string) => (): number =>
    Number(execFileSync(process.execPath, [...process.execArgv, 'bench/layout-side.ts', name], { encoding: 'utf8' }));
  const [ours, theirs] = await race(3, [side('espalier'), side('d3')]);
  return [{ measure: 'Layout, 1M nodes', ours, peer: 'd3.tree()', theirs }];
}
