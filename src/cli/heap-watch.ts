// V8 aborts when its heap is full, which nothing can catch: not even a worker thread survives one large allocation.
// So work that could fill the heap is done in a second process, and this one puts the abort into words.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { getHeapStatistics } from 'node:v8';
import { InputError } from '../engine/headless.ts';
import type { Flags } from './arguments.ts';
import { discardDraft, ENDING_SIGNALS } from './output.ts';

const WATCHED = 'ESPALIER_WATCHED';
/** Well above what any reader takes of the heap for a byte of its input. */
const MOST_HEAP_PER_BYTE = 4096;
const ABORT_REPORT = /^(<--- |FATAL ERROR|# Fatal)/;
const OUT_OF_MEMORY = /out of memory|bad_alloc|invalid (array|table|size)/i;

/** A small file is spared the time that a second process takes to start. */
export function needsWatching(paths: string[], flags: Flags): boolean {
  // The second process's standard error is a socket, which cannot be opened by name.
  if (process.env[WATCHED] || /^\/dev\/(stderr|fd\/2)$/.test(flags.output ?? '')) return false;
  return flags.set !== undefined || paths.some((path) => path === '-' || mayBeLarge(path));
}

function mayBeLarge(path: string): boolean {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size * MOST_HEAP_PER_BYTE > getHeapStatistics().heap_size_limit) return true;
    // Gzip unpacks to any size, and a saved tree can hold gzip and settings.
    const content = readFileSync(path, 'latin1');
    return content.startsWith('\x1f\x8b') || content.includes('"espalier"');
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}

/** Standard input and output, and any descriptor that a shell names, as in `<(…)`. */
function descriptors(args: string[]): (number | 'pipe' | 'ignore')[] {
  const named = args.map((arg) => Number(/\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(arg)?.[1] ?? 0));
  return Array.from({ length: Math.max(2, ...named) + 1 }, (_, fd) => {
    if (fd === 2) return 'pipe';
    return fd < 2 || (named.includes(fd) && existsSync(`/dev/fd/${fd}`)) ? fd : 'ignore';
  });
}

/** Runs this same command again, and ends as that does. */
export async function runWatched({ output }: Flags): Promise<void> {
  const args = process.argv.slice(1);
  const child = spawn(process.execPath, [...process.execArgv, ...args], {
    stdio: descriptors(args),
    env: { ...process.env, [WATCHED]: '1' },
  });
  const pass = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of ENDING_SIGNALS) process.on(signal, pass);

  let report = '';
  createInterface(child.stderr as NodeJS.ReadableStream).on('line', (line) => {
    if (report || ABORT_REPORT.test(line)) report += `${line}\n`;
    else if (line !== '' && line !== '#') process.stderr.write(`${line}\n`);
  });
  const [status, signal] = (await once(child, 'close')) as [number | null, NodeJS.Signals | null];
  for (const each of ENDING_SIGNALS) process.off(each, pass);
  if (output && child.pid) await discardDraft(output, child.pid);

  // The command itself only ever exits with 0, 1 or 2.
  const wasAborted = status === null || status > 2;
  if (wasAborted && OUT_OF_MEMORY.test(report)) {
    const mebibytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
    throw new InputError(
      `There is not enough memory for this input: Node allows ${mebibytes} MiB.`,
      `Give a part of it, or allow more, as with NODE_OPTIONS=--max-old-space-size=${2 * mebibytes}.`,
    );
  }
  // No user's signal reaches the second process alone, but that of a system which is out of memory does.
  if (signal === 'SIGKILL')
    throw new InputError('The system ended the work, most likely for lack of memory.', 'Give a part of the input.');
  process.stderr.write(report);
  if (signal) process.kill(process.pid, signal);
  process.exitCode = status ?? 1;
}
