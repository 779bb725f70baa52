import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { makeParents, toJson } from '../bench/trees.ts';
import { COMMAND, expect, run, test } from './support.ts';

const treeOf = (shape, size) => [...toJson(makeParents(shape, size))].join('');

function start(input, ...args) {
  const child = spawn(process.execPath, [COMMAND, ...args]);
  child.stdin.end(input);
  return child;
}

/** A folder with nothing in it but an output file from earlier. */
function oldOutput(name) {
  const folder = test.info().outputPath('out');
  mkdirSync(folder);
  writeFileSync(`${folder}/${name}`, 'old');
  const contents = () => readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, 'utf8').slice(0, 10));
  return { path: `${folder}/${name}`, contents };
}

test('a reader that closes the pipe early ends the command quietly', async () => {
  const child = start(treeOf('random', 100_000), 'convert', '-', '--to', 'text');
  const errors = text(child.stderr);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([(await once(child, 'exit'))[0], await errors]).toEqual([0, '']);
});

test('warnings that nobody reads do not stop the output', async () => {
  const child = start('{"a": 1, "a": 2}', 'convert', '-', '--to', 'newick');
  child.stderr.destroy();
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  expect([status, output]).toEqual([0, "('a: 1','a: 2')'{2}';\n"]);
});

test('an export that is refused leaves the old file, and gives its own reason', () => {
  const { path, contents } = oldOutput('tree.txt');
  const { status, stderr } = run(treeOf('chain', 100_000), 'convert', '-', '-o', path);
  expect([status, contents()]).toEqual([1, ['old']]);
  expect(stderr).toMatch(/^espalier: The tree is 99999 levels deep/);
});

for (const signal of ['SIGINT', 'SIGTERM']) {
  test(`${signal} in mid-write leaves the old file and no other`, async () => {
    const { path, contents } = oldOutput('tree.json');
    const child = start(treeOf('random', 1_000_000), 'convert', '-', '-o', path);
    await expect.poll(() => contents().length, { intervals: [20], timeout: 60_000 }).toBe(2);
    child.kill(signal);
    expect([(await once(child, 'exit'))[1], contents()]).toEqual([signal, ['old']]);
  });
}

test('an output in a folder that is not there is an error with its cause', () => {
  const { status, stderr } = run('[1]', 'convert', '-', '-o', test.info().outputPath('none/tree.txt'));
  expect(status).toBe(1);
  expect(stderr).toMatch(/Cannot write .*no such file or directory/);
});
