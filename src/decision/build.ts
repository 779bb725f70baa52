/** Small helpers for the readers that fill in a `Model`. */
import type { Condition, Feature, ModelClass, ModelNode } from './model.ts';

/** Makes `node` a split that sends rows to `yes` where `test` holds, and to `no` otherwise. */
export function yesNoSplit(test: Condition, yes: ModelNode, no: ModelNode, node: ModelNode = {}): ModelNode {
  yes.when = test;
  node.children = [yes, no];
  return node;
}

/** Collects features as a reader meets them, and gives each the index that conditions refer to it by. */
export class FeatureTable {
  readonly features: Feature[] = [];
  private readonly indexByKey = new Map<string | number, number>();
  /** The same for columns, which a large model asks for at each split. */
  private readonly indexByColumn: (number | undefined)[] = [];
  private readonly common: Partial<Feature>;

  /** `common` is what all the features share, such as a cast. */
  constructor(common: Partial<Feature> = {}) {
    this.common = common;
  }

  /** The feature of a column, if it was met before. */
  inColumn(column: number): number | undefined {
    return this.indexByColumn[column];
  }

  /** A feature with a real name. Where the column is known it is the identity, since names can repeat. */
  named(name: string, column?: number): number {
    return this.indexByKey.get(column ?? name) ?? this.add(column === undefined ? { name } : { name, column });
  }

  /** A feature known only by its column (from 0), which the file spells as `name`. */
  numbered(name: string, column: number): number {
    return this.indexByKey.get(column) ?? this.add({ name, column, placeholder: true });
  }

  /**
   * The features, for a file that spells real names and placeholders alike. They are placeholders only if
   * `pattern` fits every one; its first group is the column, counted from `first`.
   */
  withPlaceholders(pattern: RegExp, first = 0): Feature[] {
    const columns = this.features.map((feature) => Number(pattern.exec(feature.name)?.[1]) - first);
    if (!columns.every((column) => column >= 0)) return this.features;
    return this.features.map((feature, index) => ({ ...feature, column: columns[index], placeholder: true }));
  }

  private add(feature: Feature): number {
    this.indexByKey.set(feature.column ?? feature.name, this.features.length);
    if (feature.column !== undefined) this.indexByColumn[feature.column] = this.features.length;
    return this.features.push({ ...this.common, ...feature }) - 1;
  }
}

/** A class that the file gives a position but no name. */
export function unnamedClass(position: number): ModelClass {
  return { name: String(position), placeholder: true };
}

/**
 * For a file that names only the class each node predicts: lists those classes in sorted order and sets `class` on
 * the nodes. Integer labels are taken as codes that count from `firstCode`, or from 0 if one of them is 0.
 */
export function classesFromLabels(labels: ReadonlyMap<ModelNode, string>, firstCode: 0 | 1 = 0): ModelClass[] {
  const names = [...new Set(labels.values())];
  const numeric = names.every((name) => name !== '' && Number.isFinite(Number(name)));
  names.sort(numeric ? (a, b) => Number(a) - Number(b) : undefined);
  const indexByName = new Map(names.map((name, index) => [name, index]));
  for (const [node, label] of labels) node.class = indexByName.get(label);

  if (!names.every((name) => /^\d+(\.0+)?$/.test(name))) return names.map((name) => ({ name }));
  const offset = Math.min(firstCode, Number(names[0]));
  return names.map((name) => ({ name, code: Number(name) - offset }));
}
