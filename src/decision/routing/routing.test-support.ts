import { finish } from '../../tree/job.ts';
import { routeTable } from '../data/routed-table.ts';
import type { Condition, Model, ModelNode } from '../model.ts';
import { documentOf } from '../models.test-support.ts';
import type { Cell, Rows } from './cells.ts';
import { matchColumns } from './columns.ts';
import { Router } from './router.ts';

export const [AGE, CITY, FARE] = [0, 1, 2];
export const young: Condition = { op: '<=', feature: AGE, value: 10 };
export const cheap: Condition = { op: '<', feature: FARE, value: 5 };

export function split(when: Condition, yes: ModelNode, no: ModelNode, own: ModelNode = {}): ModelNode {
  return { ...own, children: [{ ...yes, when }, no] };
}

export function routerOf(root: ModelNode, rest?: Partial<Model>): Router {
  return new Router(documentOf(root, rest));
}

export function rowsOf(records: Cell[][], header = ['age', 'city', 'fare']): Rows {
  const columns = header.map((_, column) => records.map((record) => record[column] ?? ''));
  return { header, columns, rowCount: records.length };
}

export function tableOf(router: Router, records: Cell[][], header?: string[]) {
  const rows = rowsOf(records, header);
  return finish(routeTable(router, rows, matchColumns(router, rows).columnOf));
}
