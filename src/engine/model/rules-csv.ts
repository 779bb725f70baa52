import { endsOf, leafRule, sizeName } from '../../decision/explain/leaves.ts';
import type { FlatModel } from '../../decision/flat-model.ts';
import type { Totals } from '../../decision/totals.ts';
import { csvLine } from '../../formats/table/write.ts';

/** Every leaf of every tree as a rule, a line at a time. */
export function* rulesCsv(source: FlatModel, totals: Totals): Generator<string> {
  yield csvLine(['tree', 'rule', 'outcome', sizeName(source, totals), 'purity', 'depth']);
  for (const tree of source.model.trees.keys()) {
    for (const end of endsOf(source, tree)) {
      const { clauses, outcome, size, purity, depth } = leafRule(source, totals, end);
      yield csvLine([tree, clauses.join(' and '), outcome, size, purity, depth]);
    }
  }
}
