/**
 * What LightGBM's text and JSON exports have in common.
 *
 * Inputs and thresholds are doubles, and `x <= threshold` goes left. The leaves already hold the learning rate and the
 * starting score. The classes' trees take turns. Splits and leaves are numbered apart, so ids read `S0` and `L0`.
 */
import { FeatureTable } from '../../../decision/build.ts';
import type { Feature, Model, ModelNode } from '../../../decision/model.ts';
import { AT_MOST, IRREGULAR, known, NodeArrays, type NodeMaker, VALUE_LEAF } from '../../../decision/node-arrays.ts';
import { counted } from '../../../decision/numbers.ts';
import { nameList } from '../../../decision/routing/columns.ts';
import type { InputError, Place } from '../../../errors/input-error.ts';
import type { JsonValue } from '../../json/value.ts';
import { noTrees, RAW_SUMS } from '../boosters.ts';
import { codesDoubt, objectiveDoubt, unlabelled, withDoubts } from '../doubts.ts';
import { damaged, isIndex } from '../faults.ts';
import type { Translation } from '../model-format.ts';
import { type ColumnInfo, placeLabels } from './labels.ts';
import { meaningOf } from './objective.ts';

export interface Header {
  version: string | undefined;
  /** Absent where trees were copied out of their model. */
  featureNames: readonly string[] | undefined;
  /** Its name and options, as in `binary sigmoid:1`. */
  objective: string | undefined;
  treesPerRound: number;
  averaged: boolean;
  /** Where a key of the header is written, or else where the header starts. */
  placeOf(key: string): Place;
  /** The label lists of the training frame's category columns, which do not say whose they are. */
  pandasCategories: JsonValue | undefined;
  /** The part of the export that would hold them is absent. */
  mayLackLabels: boolean;
  columns: readonly ColumnInfo[];
}

export interface Statistics {
  value: number | undefined;
  samples: number | undefined;
  cover: number | undefined;
}

export interface Split extends Statistics {
  index: number;
  column: number;
  /** A threshold, or the category codes that go left. */
  test: number | number[];
  /** An index into `MISSING_TYPES`. */
  missingType: number;
  defaultLeft: boolean;
  gain: number | undefined;
}

export interface Leaf extends Statistics {
  index: number;
  linear?: { constant: number; columns: ArrayLike<number>; coefficients: ArrayLike<number> };
}

/** Makes the error for a fault in the tree being read. */
export type Fault = (reason: string) => InputError;

export const MISSING_TYPES = ['None', 'Zero', 'NaN'];
/** A split of a longer ordered list stays a threshold on its codes, or each would hold the whole list. */
const MOST_ORDERED_LABELS = 100;
const ZERO_WITHIN = Math.fround(1e-35);

export class Booster {
  readonly arrays = new NodeArrays();
  private readonly header: Header;
  private readonly features = new FeatureTable();
  /** By row: what the arrays have no place for. */
  private readonly rareFields = new Map<number, ModelNode>();
  /** By column. */
  private readonly labels: ReturnType<typeof placeLabels>;

  constructor(header: Header) {
    this.header = header;
    const lists = labelLists(header.pandasCategories);
    this.labels = lists.length > 0 ? placeLabels(header.columns, lists) : [];
  }

  /** Writes a split into a row of `arrays`. */
  split(row: number, split: Split, fault: Fault): void {
    const { arrays } = this;
    const { index, test } = split;
    const feature = this.feature(split.column, fault);
    const missingType = MISSING_TYPES[split.missingType];
    if (!missingType || Number.isNaN(test)) throw fault(`split ${index} has no valid test`);
    arrays.ids[row] = index;
    arrays.asides[row] = split.value ?? Number.NaN;
    arrays.samples[row] = split.samples ?? Number.NaN;
    // Version 3 gives a root the weight 0. Left out, it is summed from the children.
    arrays.covers[row] = split.cover || Number.NaN;
    arrays.gains[row] = split.gain ?? Number.NaN;

    if (typeof test !== 'number') {
      this.features.features[feature].cast = 'integer';
      // A missing category goes right, whatever the default side is.
      arrays.missing[row] = 1;
      arrays.setTest(row, { op: 'in', feature, members: test });
      return;
    }
    if (missingType !== 'None') arrays.missing[row] = split.defaultLeft ? 0 : 1;
    if (missingType === 'Zero') this.rareFields.set(row, { zeroIsMissing: true });
    const labels = this.labels.at(split.column);
    if (typeof labels === 'object' && labels.length <= MOST_ORDERED_LABELS) {
      // The categories of an ordered column are split by their codes.
      const codes = [...labels.keys()];
      const [left, right] = [codes.filter((code) => code <= test), codes.filter((code) => code > test)];
      arrays.setTest(row, { op: 'in', feature, members: left }, { op: 'in', feature, members: right });
    } else if (missingType === 'Zero') arrays.setTest(row, { op: '<=', feature, value: test });
    else arrays.setThreshold(row, AT_MOST, feature, test);
  }

  leaf(row: number, { index, value, samples, cover, linear }: Leaf, fault: Fault): void {
    const { arrays } = this;
    arrays.forms[row] = linear ? IRREGULAR : VALUE_LEAF;
    arrays.ids[row] = index;
    arrays.numbers[row] = value ?? Number.NaN;
    arrays.samples[row] = samples ?? Number.NaN;
    arrays.covers[row] = cover ?? Number.NaN;
    if (!linear) return;
    const { constant, columns, coefficients } = linear;
    if (columns.length !== coefficients.length) throw fault(`leaf ${index} lacks a coefficient or a feature`);
    const terms = Array.from(columns, (column, at) => ({
      feature: this.feature(column, fault),
      coefficient: coefficients[at],
    }));
    this.rareFields.set(row, { linear: { constant, terms } });
  }

  /** Takes the row of each tree's root. */
  finish(roots: readonly number[]): Translation {
    const { objective, treesPerRound, averaged, placeOf } = this.header;
    if (roots.length === 0) throw noTrees();
    if (!isIndex(treesPerRound) || roots.length % treesPerRound !== 0) {
      throw damaged(
        `The model’s ${counted(roots.length, 'tree')} do not make whole rounds of ${treesPerRound}.`,
        placeOf('num_tree_per_iteration'),
      );
    }
    const meaning = objective ? meaningOf(objective, treesPerRound, () => placeOf('objective')) : RAW_SUMS;
    const make = nodeMaker(this.header.version, this.rareFields);
    const { features } = this.features;
    for (const feature of features) {
      const categories = this.labels[feature.column ?? -1];
      if (typeof categories === 'object') Object.assign(feature, { categories, ifInvalid: 'missing' });
    }
    const model: Model = {
      ...(meaning ?? RAW_SUMS),
      trees: roots.map((root, index) => Object.assign(this.arrays.tree(root, make), { group: index % treesPerRound })),
      features,
      missing: 'zero',
      zeroWithin: ZERO_WITHIN,
      combine: averaged ? 'mean' : 'sum',
    };
    return withDoubts(
      { model },
      meaning ? undefined : objectiveDoubt(String(objective)),
      unplacedDoubt(features.filter(({ column = -1 }) => this.labels[column] === 'unsettled')),
      this.header.mayLackLabels ? codesDoubt(unlabelled(features)) : undefined,
    );
  }

  private feature(column: number, fault: Fault): number {
    const met = this.features.inColumn(column);
    if (met !== undefined) return met;
    const names = this.header.featureNames;
    if (!isIndex(column, names?.length)) throw fault(`there is no feature ${column}`);
    const placeholder = `Column_${column}`;
    const name = names?.[column] ?? placeholder;
    return name === placeholder ? this.features.numbered(name, column) : this.features.named(name, column);
  }
}

function nodeMaker(version: string | undefined, rareFields: ReadonlyMap<number, ModelNode>): NodeMaker {
  return (arrays: NodeArrays, row: number): ModelNode => {
    const [index, samples, cover] = [arrays.ids[row], known(arrays.samples[row]), known(arrays.covers[row])];
    if (arrays.yes[row] === 0)
      return { id: `L${index}`, value: arrays.numbers[row], samples, cover, ...rareFields.get(row) };
    const node: ModelNode = { id: `S${index}`, samples, cover, gain: known(arrays.gains[row]) };
    const value = known(arrays.asides[row]);
    // Version 2 did not apply the learning rate to the values of splits.
    if (version !== 'v2') node.value = value;
    else if (value !== undefined) node.notes = [{ name: 'Unscaled value', value: String(value) }];
    if (arrays.sideAt(row) !== undefined) node.missing = arrays.sideAt(row);
    return Object.assign(node, rareFields.get(row));
  };
}

function unplacedDoubt(features: readonly Feature[]): string | undefined {
  if (features.length === 0) return undefined;
  const names = nameList(features.map(({ name }) => name));
  return `The export lists category labels, but does not settle whether any belong to ${names}. If those were pandas categories, rows must give their codes, from 0.`;
}

/** A label's code is its position, even if it is an integer itself. Equal lists are one object. */
function labelLists(lists: JsonValue | undefined): string[][] {
  const byContent = new Map<string, string[]>();
  return Array.from(lists?.kind === 'array' ? lists.items() : [], (list) => {
    const labels = Array.from(list.items(), labelText);
    const content = JSON.stringify(labels);
    if (!byContent.has(content)) byContent.set(content, labels);
    return byContent.get(content) ?? labels;
  });
}

/** As pandas would write it in a row. */
function labelText(label: JsonValue): string {
  if (label.kind !== 'boolean') return label.text();
  return label.number() ? 'True' : 'False';
}
