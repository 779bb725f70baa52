import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../errors/input-error.ts';
import { leafCount, levelCount } from '../tree/flat/flat.ts';
import { readDocument } from './read.ts';

const folder = new URL('../../fixtures/trees/', import.meta.url);
const cases = JSON.parse(readFileSync(new URL('manifest.json', folder), 'utf8'));
const bytesOf = (file) => readFileSync(new URL(file, folder));

function preOrderText(document) {
  const { firstChild, rootCount } = document.flat;
  const pending = Array.from({ length: rootCount }, (_, root) => rootCount - 1 - root);
  const lines = [];
  while (pending.length > 0) {
    const node = pending.pop();
    lines.push(`${document.key?.(node) ?? ''} ${document.label(node)} ${document.value?.(node) ?? ''}`);
    for (let child = firstChild[node + 1] - 1; child >= firstChild[node]; child--) pending.push(child);
  }
  return lines.join('\n');
}

test.each(cases.filter((entry) => !entry.expect.error))('$file is read without its name', async (entry) => {
  const { trees, nodes, leaves, height, warns = false, contains = [], order = [] } = entry.expect;
  const document = await readDocument(bytesOf(entry.file));
  const { flat } = document;
  expect([flat.rootCount, flat.size, leafCount(flat), levelCount(flat) - 1]).toEqual([trees, nodes, leaves, height]);
  expect(document.warnings.length > 0).toBe(warns);

  const text = preOrderText(document);
  for (const part of contains) expect(text).toContain(part);
  let from = 0;
  for (const part of order) {
    from = text.indexOf(part, from) + 1;
    expect(from, part).toBeGreaterThan(0);
  }
});

test.each(cases.filter((entry) => entry.expect.error))('$file is refused with its cause', async (entry) => {
  const error = await readDocument(bytesOf(entry.file)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(entry.expect.error, 'i'));
});
