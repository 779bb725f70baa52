/**
 * LightGBM's `dump_model`: the whole dict, its `tree_info` list, or one entry of that.
 *
 *     {"objective": "binary sigmoid:1", "feature_names": […], "tree_info": [{"tree_structure": {…}}, …]}
 *
 * Splits nest through `left_child` and `right_child`. A categorical split has the decision type `==` and a threshold
 * such as `"0||3||7"`. Infinity is written as 1e300. `feature_infos` leaves out the columns that were of no use.
 */
import type { InputError } from '../../../errors/input-error.ts';
import type { ReadOptions } from '../../format.ts';
import type { Input } from '../../input.ts';
import { peekJson } from '../../json/detect.ts';
import { JsonValue } from '../../json/value.ts';
import { checkNodeCount, damaged } from '../faults.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { Booster, type Header, type Leaf, MISSING_TYPES, type Split } from './booster.ts';
import { type ColumnInfo, numericInfo } from './labels.ts';

const INFINITY_STAND_IN = 1e300;

export const lightgbmJson = modelFormat({
  id: 'lightgbm-json',
  readAs: 'LightGBM dump_model',
  detect: (input) => {
    const root = peekJson(input);
    if (root?.find('tree_info') && root.find('max_feature_idx')) return true;
    const [first] = root?.kind === 'array' ? root.items() : [root];
    return !!first?.find('tree_structure') && !!first.find('num_leaves');
  },
  translate,
});

function translate(input: Input, { groups = 1 }: ReadOptions): Translation {
  const root = new JsonValue(input.json);
  const list = root.find('tree_info') ?? root;
  const booster = new Booster(readHeader(root, groups));
  const entries = list.kind === 'array' ? [...list.items()] : [list];
  return booster.finish(entries.map((entry, tree) => jsonTree(entry, tree, booster)));
}

function readHeader(root: JsonValue, groups: number): Header {
  const names = root.find('feature_names');
  const featureNames = names && Array.from(names.items(), (name) => name.text());
  const infos = new Map(Array.from(root.find('feature_infos')?.items() ?? [], (info) => [info.key, info]));
  return {
    version: root.find('version')?.text(),
    featureNames,
    objective: root.find('objective')?.text(),
    treesPerRound: (root.find('num_tree_per_iteration') ?? root.find('num_class'))?.number() ?? groups,
    placeOf: (key) => (root.find(key) ?? root).place,
    averaged: root.find('average_output')?.number() === 1,
    pandasCategories: root.find('pandas_categorical'),
    mayLackLabels: !names,
    columns: (featureNames ?? []).map((name) => columnInfo(infos.get(name))),
  };
}

function columnInfo(info: JsonValue | undefined): ColumnInfo {
  if (!info) return { isCategorical: undefined, highest: -1 };
  const [low, high] = ['min_value', 'max_value'].map((key) => info.find(key)?.number() ?? Number.NaN);
  return info.find('values')?.length ? { isCategorical: true, highest: high } : numericInfo(low, high);
}

/** Gives the row of its root. */
function jsonTree(entry: JsonValue, tree: number, booster: Booster): number {
  const { arrays } = booster;
  const root = arrays.add(1);
  const values = [entry.get('tree_structure')];
  for (const [at, value] of values.entries()) {
    if (value.find('leaf_value')) continue;
    arrays.addChildren(root + at);
    values.push(value.get('left_child'), value.get('right_child'));
  }
  checkNodeCount(tree, values.length, 2 * entry.get('num_leaves').number() - 1, () => entry.place);

  for (let at = values.length - 1; at >= 0; at--) {
    const value = values[at];
    const fault = (reason: string): InputError => damaged(`In tree ${tree}, ${reason}.`, value.place);
    if (arrays.yes[root + at] === 0) booster.leaf(root + at, leafOf(value), fault);
    else booster.split(root + at, splitOf(value), fault);
  }
  return root;
}

function splitOf(split: JsonValue): Split {
  return {
    index: split.get('split_index').number(),
    column: split.get('split_feature').number(),
    test: testOf(split.get('decision_type').text(), split.get('threshold')),
    missingType: MISSING_TYPES.indexOf(split.get('missing_type').text()),
    defaultLeft: split.get('default_left').number() === 1,
    gain: split.find('split_gain')?.number(),
    value: split.find('internal_value')?.number(),
    samples: split.find('internal_count')?.number(),
    cover: split.find('internal_weight')?.number(),
  };
}

/** NaN if it is no test. */
export function testOf(decision: string, threshold: Pick<JsonValue, 'text' | 'number'>): Split['test'] {
  if (decision === '==') {
    const codes = threshold.text().split('||');
    return codes.every((code) => /^\d+$/.test(code)) ? codes.map(Number) : Number.NaN;
  }
  const value = decision === '<=' ? threshold.number() : Number.NaN;
  return Math.abs(value) >= INFINITY_STAND_IN ? value * Number.POSITIVE_INFINITY : value;
}

function leafOf(leaf: JsonValue): Leaf {
  const constant = leaf.find('leaf_const');
  return {
    index: leaf.find('leaf_index')?.number() ?? 0,
    value: leaf.get('leaf_value').number(),
    samples: leaf.find('leaf_count')?.number(),
    cover: leaf.find('leaf_weight')?.number(),
    linear: constant && {
      constant: constant.number(),
      columns: leaf.get('leaf_features').numbers(),
      coefficients: leaf.get('leaf_coeff').numbers(),
    },
  };
}
