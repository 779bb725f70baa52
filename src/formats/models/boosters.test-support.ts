import { readFileSync } from 'node:fs';
import type { Model } from '../../decision/model.ts';
import { type Predictions, predictRows, routerOf } from '../../engine/output/predict.ts';
import type { ReadOptions } from '../format.ts';
import { readDocument } from '../read.ts';

export function fixtureBytes(path: string): Buffer {
  return readFileSync(new URL(`../../../fixtures/models/${path}`, import.meta.url));
}

export function fixtureText(path: string): string {
  return fixtureBytes(path).toString();
}

export async function modelOf(source: string | Uint8Array, options?: ReadOptions): Promise<Model> {
  const { model, format } = await readDocument(source, options);
  if (!model) throw new Error(`Read as ${format}, which is no model.`);
  return model;
}

/** `columns` holds each feature's cells, by name. */
export async function predictionsOf(source: string, columns: Record<string, string[]>): Promise<Predictions> {
  const cells = Object.values(columns);
  const rows = { header: Object.keys(columns), columns: cells, rowCount: cells[0].length };
  return predictRows(routerOf(await readDocument(source)), rows);
}
