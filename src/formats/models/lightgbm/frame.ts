/**
 * LightGBM's `trees_to_dataframe`, saved as delimited text. It holds no objective, so it gives sums of leaves.
 *
 *     tree_index,node_depth,node_index,left_child,right_child,parent_index,split_feature,split_gain,threshold,…
 *     0,1,0-S0,0-L0,0-S1,,rooms,40.5,2.5,<=,left,None,3.04,100.0,100
 */
import { group } from 'd3-array';
import { FeatureTable } from '../../../decision/build.ts';
import { InputError, type Place } from '../../../errors/input-error.ts';
import type { ReadOptions } from '../../format.ts';
import type { Input } from '../../input.ts';
import { CLASSES_UNKNOWN, printedNumber } from '../boosters.ts';
import { checkNodeCount, warningsOf } from '../faults.ts';
import { linkedRows } from '../linked.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { type NodeRow, NodeTable } from '../r/node-table.ts';
import { Booster, MISSING_TYPES } from './booster.ts';
import { testOf } from './json.ts';

/** In any order, and however a spreadsheet's user has respelled them. */
const HEADINGS = /^(?=.*\btree[ _]index\b)(?=.*\bnode[ _]index\b)[^[{\n]*?\b(?:tree|node)[ _]index([",;| \t]+)[\w.]/im;
const REMEDY = 'Save the whole table with trees_to_dataframe().to_csv("trees.csv").';
const NODE_ID = /^\d+-([SL])(\d+)$/;
/** What pandas shows, on a console or in a notebook. */
const SHOWN_DECIMALS = 6;

export const lightgbmFrame = modelFormat({
  id: 'lightgbm-frame',
  readAs: 'LightGBM trees_to_dataframe',
  detect: (input) => HEADINGS.test(input.head),
  translate,
});

function translate(input: Input, { groups = 1 }: ReadOptions): Translation {
  const gap = input.text.search(/\s\.\.\.\s| \\$/m);
  if (gap >= 0)
    throw new InputError('pandas has shortened or wrapped the table.', REMEDY, input.placeAtOffset(gap + 1));
  const table = new NodeTable(input, HEADINGS, REMEDY, (name) => name.toLowerCase().replaceAll(' ', '_'));
  const trees = group(table.rows, (row) => table.number(row, 'tree_index'));
  const splits = table.rows.filter((row) => table.text(row, 'node_index').includes('S'));
  const featureNames = [...new Set(splits.map((row) => table.text(row, 'split_feature')))];
  const columns = new Map(featureNames.map((name, column) => [name, column]));
  const booster = new Booster({
    version: undefined,
    featureNames,
    objective: undefined,
    treesPerRound: groups,
    averaged: false,
    placeOf: () => input.placeAtLine(0),
    pandasCategories: undefined,
    mayLackLabels: true,
    columns: [],
  });

  function fill(row: NodeRow, target: number): [string, string] | undefined {
    const text = (column: string): string => table.text(row, column);
    const fault = (reason: string): InputError => table.fault(row, `In this row, ${reason}.`);
    const [, kind, number] = NODE_ID.exec(text('node_index')) ?? [];
    if (!kind) throw fault('the node_index is neither a split’s nor a leaf’s');
    const [samples, cover] = ['count', 'weight'].map((column) => table.numberIn(row, column));
    const common = { index: Number(number), value: table.number(row, 'value'), samples, cover };
    if (kind === 'L') {
      booster.leaf(target, common, fault);
      return undefined;
    }
    if (text('split_feature') === '') throw fault('the split_feature is empty');
    const threshold = {
      // A lone code may have become a float on its way through pandas.
      text: () => text('threshold').replace(/\.0+$/, ''),
      number: () => table.numberIn(row, 'threshold') ?? printedNumber(text('threshold')) ?? Number.NaN,
    };
    const split = {
      ...common,
      column: columns.get(text('split_feature')) ?? -1,
      test: testOf(text('decision_type'), threshold),
      missingType: MISSING_TYPES.indexOf(text('missing_type')),
      defaultLeft: text('missing_direction') === 'left',
      gain: table.numberIn(row, 'split_gain'),
    };
    booster.split(target, split, fault);
    return [text('left_child'), text('right_child')];
  }

  const roots = Array.from(trees, ([tree, rows]) => {
    const positions = new Map(rows.map((row, position) => [table.text(row, 'node_index'), position]));
    const placeOf = (id = ''): Place => input.placeAtLine(rows[positions.get(id) ?? 0].line);
    const root = linkedRows<string>(booster.arrays, rows.length > 1 ? `${tree}-S0` : `${tree}-L0`, {
      tree,
      size: rows.length,
      indexOf: (id) => positions.get(id) ?? -1,
      fill: (position, target) => fill(rows[position], target),
      placeOf,
    });
    checkNodeCount(tree, booster.arrays.size - root, rows.length, placeOf);
    return root;
  });

  const { model, warnings = [] } = booster.finish(roots);
  // The table does not give the order of the columns, unless their names do.
  const named = new FeatureTable();
  for (const { name, cast } of model.features) named.features[named.named(name)].cast = cast;
  const isWhole = [...trees.keys()].every((tree, position) => tree === position);
  const partial = warningsOf(isWhole ? undefined : 'The table holds only some of the model’s trees.');
  return {
    model: {
      ...model,
      features: named.withPlaceholders(/^Column_(\d+)$/),
      rounding: table.delimiter === ',' || table.delimiter === ';' ? undefined : { decimals: SHOWN_DECIMALS },
      approximate: groups === 1 && roots.length > 2 ? CLASSES_UNKNOWN : model.approximate,
    },
    warnings: [...table.warnings, ...warnings, ...partial],
  };
}
