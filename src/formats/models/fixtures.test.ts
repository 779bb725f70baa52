import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { wrap } from '../../decision/wrap.ts';
import { leafCount, levelCount } from '../../tree/flat/flat.ts';
import { printTree } from '../../tree/printing/print.ts';
import { readDocument } from '../read.ts';

/** An entry of a `cases.json`; fixtures/README.md explains the fields. */
interface Case {
  file: string;
  format: string;
  trees: number;
  nodes: number;
  leaves: number;
  height: number;
  contains: string[];
  warns?: boolean;
}

const root = new URL('../../../fixtures/models/', import.meta.url);
const folders = readdirSync(root).filter((folder) => existsSync(new URL(`${folder}/cases.json`, root)));

describe.each(folders)('%s', (folder) => {
  const bytesOf = (file: string) => readFileSync(new URL(`${folder}/${file}`, root));
  const cases: Case[] = JSON.parse(bytesOf('cases.json').toString());

  test.each(cases)('$file is recognised without its name, and read whole', async (expected) => {
    const document = await readDocument(bytesOf(expected.file));
    const { format, flat, model, warnings } = document;
    const shape = { trees: flat.rootCount, nodes: flat.size, leaves: leafCount(flat), height: levelCount(flat) - 1 };
    expect(expected).toMatchObject({ format, ...shape });
    expect(warnings.length > 0, JSON.stringify(warnings)).toBe(expected.warns ?? false);

    const text = model?.trees.map((_, treeIndex) => printTree(wrap(model, { treeIndex }), { maxDepth: Infinity }));
    for (const part of expected.contains) expect(text?.join('')).toContain(part);
    for (let node = 0; node < flat.size; node++) {
      const shown = JSON.stringify([document.look?.card(node), document.look?.edge?.(node), document.details(node)]);
      expect(shown).not.toMatch(/undefined|NaN|null/);
    }
  });
});
