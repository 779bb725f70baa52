/** A model as one `SELECT` over a table `data`. This is `routing/route.ts` in SQL. */
import type { Model } from '../../../decision/model.ts';
import { counted, sum } from '../../../decision/numbers.ts';
import { quoted } from '../../../decision/routing/cells.ts';
import { nameList } from '../../../decision/routing/columns.ts';
import type { Router } from '../../../decision/routing/router.ts';
import { eachTest } from '../../../decision/split.ts';
import type { Job } from '../../../tree/job.ts';
import { type Choice, caseText, fork } from './cases.ts';
import { Columns } from './columns.ts';
import { SqlConditions } from './conditions.ts';
import { SqlLeaves } from './leaves.ts';
import { atHighest, LINKS, overCutoff } from './links.ts';
import { cannotWrite, joined, NULL, sqlColumn, sqlName, sqlNumber } from './syntax.ts';
import { SqlTrees } from './trees.ts';

/** Each takes two columns, and PostgreSQL allows 1,664. */
const MOST_OUTPUTS = 500;
/** PostgreSQL would otherwise add the leaves as decimals, and break ties in another way. */
const ZERO = 'CAST(0 AS DOUBLE PRECISION)';

/** Throws an `InputError` for a model that SQL cannot follow exactly. */
export function* modelSql(router: Router, warn: (message: string) => void): Job<string> {
  refuseWhatSqlLacks(router);
  const select = new Select(router);
  const text = yield* select.write();
  for (const doubt of doubts(router, select.trees.blends)) if (doubt) warn(doubt);
  return text;
}

class Select {
  readonly trees: SqlTrees;
  private readonly router: Router;
  private readonly columns: Columns;
  private readonly leaves: SqlLeaves;
  private readonly used: number[];
  /** The parts of the `WITH`, and the latest table that they make. */
  private readonly steps: string[] = [];
  private table = 'data';

  constructor(router: Router) {
    this.router = router;
    this.columns = new Columns(router, rankedFeatures(router));
    this.trees = new SqlTrees(router, new SqlConditions(router, this.columns));
    this.leaves = new SqlLeaves(router, this.columns);
    this.used = [...router.model.trees.keys()].filter((tree) => router.model.trees[tree].weight !== 0);
  }

  *write(): Job<string> {
    const { model, outputs } = this.router;
    const { labels } = this.leaves;
    const { kind, count, hasScores } = outputs;
    if (this.columns.prepared.length > 0) this.addStep(this.columns.prepared);

    const isLone = model.trees.length === 1 || model.combine === 'first';
    const isOneForTwo = count === 1 && labels.length === 2;
    const namesClass = kind === 'class' && isLone && !model.link && !model.base && !isOneForTwo;
    let margins: string[] = [];
    if (hasScores || !namesClass) for (let at = 0; at < count; at++) margins.push(yield* this.margin(at));
    if (model.link || (kind === 'class' && !namesClass)) margins = this.keep('model_margin', margins);
    const results = model.link ? LINKS[model.link](margins, (name, value) => this.keep(name, [value])[0]) : margins;

    const named = (name: string, value: string): string => `${value} AS ${sqlName(this.columns.freeName(name))}`;
    const items: string[] = [];
    if (kind === 'raw') items.push(...results.map((result, output) => named(`raw_${output}`, result)));
    else if (kind === 'number') items.push(`${results[0]} AS prediction`);
    else if (namesClass) items.push(`${this.loneClass()} AS prediction`);
    else if (isOneForTwo) items.push(`${overCutoff(model, margins[0], labels)} AS prediction`);
    else items.push(`${count === 1 ? labels[0] : atHighest(margins, labels)} AS prediction`);
    const scores = isOneForTwo ? [`1 - ${results[0]}`, results[0]] : results;
    if (hasScores) items.push(...model.classes.map(({ name }, at) => named(`score_${name}`, scores[at])));

    const steps = this.steps.length > 0 ? `WITH ${this.steps.join(',\n')}\n` : '';
    return `${steps}${this.selectOf(items)}\n`;
  }

  /** Ours come first, since the first of two columns with one name is the one that SQLite and DuckDB take. */
  private selectOf(items: readonly string[]): string {
    return `SELECT\n  ${[...items, 'data.*'].join(',\n  ')}\nFROM ${this.table === 'data' ? '' : `${this.table} AS `}data`;
  }

  /** Unless it is materialized, a database copies a step's expressions to each place that uses them. */
  private addStep(items: readonly string[]): void {
    const name = `step_${this.steps.length + 1}`;
    this.steps.push(`${name} AS MATERIALIZED (\n${this.selectOf(items)}\n)`);
    this.table = name;
  }

  private keep(stem: string, values: readonly string[]): string[] {
    const names = values.map((_, at) => this.columns.freeName(values.length > 1 ? `${stem}_${at}` : stem));
    this.addStep(values.map((value, at) => `${value} AS ${sqlName(names[at])}`));
    return names.map(sqlColumn);
  }

  private unlessRefused(choice: Choice): Choice {
    const { refused } = this.columns;
    return refused ? fork(refused, `${refused} IS NOT TRUE`, NULL, choice) : choice;
  }

  private loneClass(): string {
    return caseText(this.unlessRefused(this.trees.firstOf(this.used, (node) => this.leaves.label(node))), '  ');
  }

  /** `base + scale × combined`, in the router's order of operations, so that ties fall the same way. */
  private *margin(output: number): Job<string> {
    const { model, outputs } = this.router;
    const { combine = 'sum', scale = 1 } = model;
    const feeding = this.used.filter((tree) => {
      const position = output - (model.trees[tree].group ?? 0);
      return position >= 0 && position < outputs.widths[tree];
    });
    const outcomeAt = (node: number, tree: number): string => {
      const { group = 0, weight = 1 } = model.trees[tree];
      return this.leaves.value(node, output - group, combine === 'median' ? 1 : weight);
    };
    const terms: string[] = [];
    for (const trees of combine === 'first' ? [feeding] : feeding.map((tree) => [tree])) {
      terms.push(caseText(this.trees.firstOf(trees, outcomeAt), '    '));
      yield (output + terms.length / feeding.length) / outputs.count;
    }

    const start = caseText(this.unlessRefused(ZERO), '    ');
    const total = (parts: readonly string[]): string => joined([start, ...parts], '\n    + ');
    const mean = (): string => `(${total(terms)}\n  ) / ${sqlNumber(outputs.weights[output] || 1)}`;
    const combinations: Record<typeof combine, () => string> = {
      sum: () => total(terms),
      mean: () => (outputs.weights[output] === 1 ? total(terms) : mean()),
      vote: mean,
      median: () => total([this.median(terms, feeding)]),
      first: () => total(terms),
    };
    let margin = combinations[combine]();
    if (scale !== 1) margin = `${sqlNumber(scale)} * (${margin})`;
    return model.base?.[output] ? `${margin}\n    + ${sqlNumber(model.base[output])}` : margin;
  }

  /** The lowest outcome at or below which half the weight lies. */
  private median(outcomes: readonly string[], trees: readonly number[]): string {
    const weights = trees.map((tree) => this.router.model.trees[tree].weight ?? 1);
    const listed = weights.map((weight, at) => `(${at}, ${sqlNumber(weight)})`);
    const arms = outcomes.map((outcome, at) => `\n    WHEN ${at} THEN ${outcome}`).join('');
    this.steps.unshift(`trees(tree, weight) AS (VALUES ${listed.join(', ')})`);
    const each = `SELECT weight, CASE tree${arms}\n    END AS outcome FROM trees`;
    const ranked = `SELECT outcome, SUM(weight) OVER (ORDER BY outcome) AS below FROM (${each}) AS outcomes`;
    const lowest = `MIN(CASE WHEN below >= ${sqlNumber(sum(weights) / 2)} THEN outcome END)`;
    return `(SELECT CASE WHEN COUNT(outcome) = COUNT(*) THEN ${lowest} END FROM (${ranked}) AS ranked)`;
  }
}

function rankedFeatures({ model, nodes }: Router): Set<number> {
  const ranked = new Set<number>();
  if (!model.features.some(({ categories }) => categories)) return ranked;
  for (const { when } of nodes.all()) {
    if (!when) continue;
    eachTest(when, ({ op, feature = -1 }) => {
      if (/[<>]/.test(op) && model.features[feature].categories) ranked.add(feature);
    });
  }
  return ranked;
}

function refuseWhatSqlLacks({ model, outputs, inputs }: Router): void {
  if (model.cannotPredict) throw cannotWrite(model.cannotPredict, 'Export a model whose rows can be predicted.');
  if (outputs.count > MOST_OUTPUTS) {
    throw cannotWrite(`It has ${counted(outputs.count, 'output')}, and a table has room for ${MOST_OUTPUTS}.`);
  }
  if (model.combine !== 'first' && model.trees.length > 1 && model.trees.some(({ root }) => root.when)) {
    throw cannotWrite('Some of its trees apply only to some rows.');
  }
  const seen = new Map<string, Model['features'][number]>();
  for (const feature of inputs.list.map((input) => model.features[input.feature])) {
    const key = feature.name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    const twin = seen.get(key) ?? feature;
    if (twin.name !== feature.name || twin.column !== feature.column) {
      const reason = `A database takes ${quoted(twin.name)} and ${quoted(feature.name)} for one column.`;
      throw cannotWrite(reason, 'Give the features names that differ, in the Names panel or with --features.');
    }
    seen.set(key, feature);
  }
}

function doubts({ model, outputs, inputs, nodes }: Router, blends: boolean): (string | false | undefined)[] {
  const unnamed = inputs.list.map(({ feature }) => model.features[feature]).filter(({ placeholder }) => placeholder);
  return [
    model.approximate,
    model.rounding && 'The export rounds its thresholds, so for a row very near one the SQL may differ from the model.',
    unnamed.length > 0 &&
      `The model has no feature names, so the SQL reads the columns ${nameList(unnamed.slice(0, 3).map(({ name }) => name))}${unnamed.length > 3 ? ' and so on' : ''}. Give yours in the Names panel or with --features.`,
    outputs.kind === 'raw' &&
      `The model gives ${model.task === 'raw' ? 'sums whose meaning the export does not tell' : 'several outputs'}, so the SQL has raw_0${outputs.count > 1 ? ' and so on' : ''} in place of prediction.`,
    nodes.having('cut').length > 0 && 'The SQL gives NULL for a row that reaches a branch which the export cuts off.',
    blends && 'The SQL gives NULL for a row whose missing value the model would send down several branches.',
    (model.abstain || model.fallback) &&
      'The SQL gives NULL for a row that any tree has no answer for, though the model may still predict it.',
  ];
}
