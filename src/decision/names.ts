import type { Feature, Model, ModelClass } from './model.ts';
import { counted } from './numbers.ts';

/** Names for what a tree knows only by number. */
export interface Names {
  /** In the order of the training data's columns. */
  featureNames?: readonly string[];
  /** In the order of the classes. */
  classLabels?: readonly string[];
}

/** Names that do not fit the tree they were given for. */
export class NamesError extends Error {
  override readonly name = 'NamesError';
  /** What is wrong, as a sentence. */
  readonly reason: string;
  /** What to do about it, as a sentence. */
  readonly remedy: string;

  constructor(reason: string, remedy: string) {
    super(`${reason} ${remedy}`);
    this.reason = reason;
    this.remedy = remedy;
  }
}

/**
 * The same model under other names. It shares its trees with `model`, which stays as it was.
 * Throws a `NamesError` where there are too few names, or no way to tell which name is whose.
 */
export function withNames(model: Model, { featureNames, classLabels }: Names): Model {
  return {
    ...model,
    features: featureNames ? nameFeatures(model.features, featureNames) : model.features,
    classes: classLabels ? nameClasses(model, classLabels) : model.classes,
  };
}

function nameFeatures(features: readonly Feature[], names: readonly string[]): Feature[] {
  const columnByName = new Map(names.map((name, column) => [name, column]));
  return features.map((feature) => {
    const column = feature.column ?? columnByName.get(feature.name);
    if (column === undefined) {
      throw new NamesError(
        `The model has its own feature names but no column order, and "${feature.name}" is not among those given.`,
        'Leave the feature names out, or export the model with the names you want.',
      );
    }
    if (column >= names.length) throw tooFewFeatureNames(features, names);
    return { ...feature, name: names[column], column, placeholder: false };
  });
}

function tooFewFeatureNames(features: readonly Feature[], names: readonly string[]): NamesError {
  const last = features.reduce((a, b) => ((b.column ?? 0) > (a.column ?? 0) ? b : a));
  const needed = (last.column ?? 0) + 1;
  return new NamesError(
    `The model tests "${last.name}", which needs ${counted(needed, 'feature name')}, but it was given ${names.length}.`,
    'Give a name for every column of the training data, in order.',
  );
}

function nameClasses(model: Model, labels: readonly string[]): readonly ModelClass[] {
  const { classes, classOrder = 'complete' } = model;
  if (classes.length === 0) {
    throw new NamesError('The model predicts numbers, so it has no classes to name.', 'Leave the class labels out.');
  }
  const renamed = (position: (known: ModelClass, index: number) => number): ModelClass[] =>
    classes.map((known, index) => ({
      ...known,
      name: labels[position(known, index)],
      placeholder: false,
      formerName: known.formerName ?? (known.placeholder ? undefined : known.name),
    }));

  if (classOrder !== 'complete') {
    if (classes.every(({ code }) => code !== undefined && code < labels.length)) return renamed(({ code = 0 }) => code);
    const given = new Set(labels);
    if (classes.every(({ name }) => given.has(name))) return classes;
  }
  // As many labels as classes shows that none is absent, so positions can be trusted.
  if (classOrder !== 'unknown' && labels.length === classes.length) return renamed((_, index) => index);
  throw labelsDoNotFit(model, labels);
}

function labelsDoNotFit({ classes, classOrder = 'complete' }: Model, labels: readonly string[]): NamesError {
  const given = `it was given ${counted(labels.length, 'class label')}`;
  const remedy = 'Give one label for each class, in order.';
  const unlabelled = classes.findLast(({ code }) => code !== undefined && code >= labels.length);
  if (unlabelled) return new NamesError(`The model predicts class ${unlabelled.name}, but ${given}.`, remedy);
  if (classOrder === 'complete' || labels.length < classes.length) {
    return new NamesError(`The model has ${counted(classes.length, 'class', 'classes')}, but ${given}.`, remedy);
  }
  return new NamesError(
    'The model names only the classes that its leaves predict, so it is not clear which label belongs to which.',
    'Leave the class labels out, or export the model with the labels you want.',
  );
}

type Renamings = readonly (readonly [from: string, to: string])[];

/** The same model with single names replaced. Where a name occurs twice, its renamings are taken in order. */
export function withRenamings(
  model: Model,
  { features = [], classes = [] }: { features?: Renamings; classes?: Renamings },
): Model {
  const renamed = <Item extends Feature | ModelClass>(items: readonly Item[], renamings: Renamings): Item[] => {
    const pending = new Map<string, string[]>();
    for (const [from, to] of renamings) pending.set(from, [...(pending.get(from) ?? []), to]);
    return items.map((item) => {
      const name = pending.get(item.name)?.shift();
      return name && name !== item.name ? { ...item, name, placeholder: false } : item;
    });
  };
  const withFormer = (known: ModelClass, index: number): ModelClass =>
    known === model.classes[index] ? known : { ...known, formerName: model.classes[index].name };
  const withFormerFeature = (feature: Feature, index: number): Feature => {
    const { name, placeholder } = model.features[index];
    return feature === model.features[index] ? feature : { former: { name, placeholder }, ...feature };
  };
  return {
    ...model,
    features: renamed(model.features, features).map(withFormerFeature),
    classes: renamed(model.classes, classes).map(withFormer),
  };
}
