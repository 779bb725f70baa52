import { readFileSync } from 'node:fs';
import { predictTable, readTable, routerOf, tableOptionsFor } from '../../engine/headless.ts';
import type { ReadOptions } from '../format.ts';
import { readDocument } from '../read.ts';

export function fixture(path: string): string {
  return readFileSync(new URL(`../../../fixtures/models/${path}`, import.meta.url), 'utf8');
}

/** The model of a text whose format is detected, with its first root and the messages of its warnings. */
export async function open(text: string, options?: ReadOptions) {
  const { model, format, warnings } = await readDocument(text, options);
  if (!model) throw new Error(`Read as ${format}, which is no model.`);
  return { model, format, root: model.trees[0].root, warnings: warnings.map(({ message }) => message) };
}

export async function predicted(text: string, rows: string, options?: ReadOptions) {
  const router = routerOf(await readDocument(text, options));
  return predictTable(router, await readTable(new TextEncoder().encode(rows), tableOptionsFor(router)));
}
