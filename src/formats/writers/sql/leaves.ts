/** What a row gets where it ends in a tree, as an expression. */
import type { ModelNode } from '../../../decision/model.ts';
import { indexOfLargest } from '../../../decision/outcome.ts';
import { quoted } from '../../../decision/routing/cells.ts';
import { Outcomes } from '../../../decision/routing/outcomes.ts';
import { prepareRows } from '../../../decision/routing/prepare.ts';
import type { Router } from '../../../decision/routing/router.ts';
import { Walker } from '../../../decision/routing/walker.ts';
import { finish } from '../../../tree/job.ts';
import type { Columns } from './columns.ts';
import { Constants, cannotWrite, joined, NULL, sqlNumber, sqlText } from './syntax.ts';

export class SqlLeaves {
  /** By class. They are numbers if all are whole numbers, as a column of true answers would have them. */
  readonly labels: readonly string[];
  private readonly router: Router;
  private readonly columns: Columns;
  private readonly outcomes: Outcomes;
  private readonly constants = new Constants();

  constructor(router: Router, columns: Columns) {
    this.router = router;
    this.columns = columns;
    const names = router.model.classes.map(({ name }) => name);
    this.labels = names.every((name) => /^(0|-?[1-9]\d{0,8})$/.test(name)) ? names : names.map(sqlText);
    const noRows = finish(prepareRows(router, { columns: [], rowCount: 0 }, []));
    this.outcomes = new Outcomes(router, new Walker(router, noRows));
  }

  /** The entry at `position` of the node's outcome, times `weight`. */
  value(node: number, position: number, weight: number): string {
    const { linear, value } = this.router.nodes.at(node);
    if (linear) return this.linear(linear, typeof value === 'number' ? value : Number.NaN, weight);
    return this.outcomes.take(node, 0) ? NULL : sqlNumber(weight * this.outcomes.values[position]);
  }

  /** The class that a tree names when it stands alone. */
  label(node: number): string {
    const { outcomes } = this;
    return outcomes.take(node, 0) ? NULL : this.labels[outcomes.ownClass ?? indexOfLargest([...outcomes.values])];
  }

  private linear({ constant, terms }: NonNullable<ModelNode['linear']>, ifMissing: number, weight: number): string {
    const { model, inputs } = this.router;
    const products = terms.map(({ feature, coefficient }) => {
      const { name, cast } = model.features[feature];
      if (cast === 'float32' || inputs.list[inputs.slotOf[feature]].kind === 'label') {
        throw cannotWrite(`A leaf does arithmetic on ${quoted(name)}, which is a category or a float32.`);
      }
      const column = this.columns.valueOf(feature);
      return `${this.constants.beside(column, sqlNumber(coefficient))} * ${column}`;
    });
    const first = terms.length > 0 ? this.columns.valueOf(terms[0].feature) : '0';
    const value = `COALESCE(${joined([this.constants.beside(first, sqlNumber(constant)), ...products], ' + ', 50)}, ${sqlNumber(ifMissing)})`;
    return weight === 1 ? value : `${sqlNumber(weight)} * ${value}`;
  }
}
