import { endsOf, type LeafOrder, type LeafRule, leafRule, sortedEnds } from '../../decision/explain/leaves.ts';
import { ruleOf } from '../../decision/explain/rule.ts';
import { csvLine } from '../../formats/table/write.ts';
import { modelSql } from '../../formats/writers/sql/select.ts';
import type { DataColour } from '../../tree/document/look.ts';
import type { Job } from '../../tree/job.ts';
import { inSlices, type Task } from '../task.ts';
import type { OpenModel } from './open-model.ts';
import { leafSizes } from './stand-in.ts';

export interface SqlFile {
  blob: Blob;
  warnings: string[];
}

export interface RulesService {
  rule(node: number): string[];
  rules(
    tree: number,
    order: LeafOrder,
    descending: boolean,
    limit: number,
  ): { total: number; rules: (LeafRule & { colour?: DataColour })[] };
  /** Every leaf of every tree. */
  rulesCsv(): Task<Blob>;
  /** The whole model as one `SELECT`. */
  sql(): Task<SqlFile>;
}

export function rulesService(open: OpenModel): RulesService {
  function* writeCsv(): Job<Blob> {
    const { source, model } = open.document;
    const { sizes, unit } = leafSizes(open);
    // Without a byte order mark, Excel garbles the signs.
    const lines = ['\ufeff', csvLine(['tree', 'rule', 'outcome', unit, 'purity', 'depth'])];
    for (const tree of model.trees.keys()) {
      for (const end of endsOf(source, tree)) {
        const { clauses, outcome, size, purity, depth } = leafRule(source, sizes, end);
        lines.push(csvLine([tree, clauses.join(' and '), outcome, size, purity, depth]));
        yield tree / model.trees.length;
      }
    }
    return new Blob(lines, { type: 'text/csv' });
  }
  return {
    rule: (node) => ruleOf(open.document.source, node),
    rules(tree, order, descending, limit) {
      const { source, look } = open.document;
      const { sizes } = leafSizes(open);
      const ends = sortedEnds(source, sizes, tree, order, descending);
      const rules = ends
        .slice(0, limit)
        .map((end) => ({ ...leafRule(source, sizes, end, true), colour: look.colour?.(end) }));
      return { total: ends.length, rules };
    },
    rulesCsv: () => (control) => inSlices(writeCsv(), control),
    sql: () => async (control) => {
      const warnings: string[] = [];
      const text = await inSlices(
        modelSql(open.router, (message) => warnings.push(message)),
        control,
      );
      return { blob: new Blob([text], { type: 'application/sql' }), warnings };
    },
  };
}
