import { type ModelDocument, modelDocument } from '../../decision/document.ts';
import type { Model } from '../../decision/model.ts';
import { splitPastedNames } from '../../decision/name-list.ts';
import { withNames, withRenamings } from '../../decision/names.ts';
import { Router } from '../../decision/routing/router.ts';
import type { Renamings } from '../../formats/envelope/envelope.ts';
import type { Task, TaskControl } from '../task.ts';
import { columnsFor, type Dataset } from './dataset.ts';
import type { OpenModel } from './open-model.ts';

/** By the model's own index of each feature and class. */
export interface ModelNames {
  features: string[];
  classes: string[];
}

/** Whatever is left out keeps its name. */
export type NewNames = Partial<Record<keyof ModelNames, Record<number, string>>>;

export interface NamingService {
  rename(names: NewNames): Task<void>;
  /** Takes a list of names in column or class order, as it was pasted. */
  renameByList(what: keyof ModelNames, list: string): Task<void>;
}

export const namesOf = ({ features, classes }: Model): ModelNames => ({
  features: features.map(({ name }) => name),
  classes: classes.map(({ name }) => name),
});

export function renamings(model: Model, names: ModelNames): Record<keyof ModelNames, Renamings> {
  const pairs = (what: keyof ModelNames): Renamings => model[what].map(({ name }, index) => [name, names[what][index]]);
  return { features: pairs('features'), classes: pairs('classes') };
}

function renamed({ original, document }: OpenModel, given: NewNames): ModelDocument {
  const { features, classes } = namesOf(document.model);
  const names = { features: Object.assign(features, given.features), classes: Object.assign(classes, given.classes) };
  const model = withRenamings(original.model, renamings(original.model, names));
  return modelDocument({ ...model, trees: document.model.trees }, document);
}

/** Whether a model without names was given these. */
export function isPastedHeader({ original, pastedNames }: OpenModel, header: readonly string[] = []): boolean {
  const isUnnamed = original.model.features.every(({ placeholder }) => placeholder);
  return isUnnamed && header.join('\n') === pastedNames?.join('\n');
}

/**
 * Shows the model with its rows. A table's whole header, pasted as names, does not say where in it the features start:
 * the answer or an id may come first. So the columns go on being matched by position, and the names follow them.
 */
export async function showWithRows(
  open: OpenModel,
  document: ModelDocument,
  data: Dataset | undefined,
  control?: TaskControl,
): Promise<void> {
  const header = data?.table.header;
  if (!data || !header || !(isPastedHeader(open, header) || data.given.choices?.namesFollow))
    return open.show(document, data);
  const choices = { ...data.given.choices, namesFollow: true };
  const { columnOf } = columnsFor(data.routed.router, data.table, choices);
  const { features, classes } = namesOf(document.model);
  const named = renamed(open, { classes, features: features.map((name, at) => header[columnOf[at]] || name) });
  return open.show(named, await data.rerouted(new Router(named), control, choices));
}

export function namesDoubt({ original, data, pastedNames = [] }: OpenModel): string | undefined {
  const { length } = pastedNames;
  const width = original.model.features.reduce((most, { column = length }) => Math.max(most, column + 1), 0);
  if (data || length <= width) return undefined;
  return `The model uses only the first ${width} of these ${length} names. If they began with an id or the answer, paste them again without it.`;
}

export function namingService(open: OpenModel): NamingService {
  const rename = (given: NewNames, pasted?: string[]): Task<void> =>
    open.inTurn(async (control) => {
      const [document, before] = [renamed(open, given), open.pastedNames];
      const choices = given.features && { ...open.data?.given.choices, namesFollow: undefined };
      if (given.features) open.pastedNames = pasted;
      try {
        await showWithRows(open, document, await open.data?.rerouted(new Router(document), control, choices), control);
      } catch (error) {
        open.pastedNames = before;
        throw error;
      }
    });
  return {
    rename: (given) => rename(given),
    renameByList(what, list) {
      const names = splitPastedNames(list);
      const { model } = open.original;
      const named = withNames(model, what === 'features' ? { featureNames: names } : { classLabels: names });
      return rename({ [what]: namesOf(named)[what] }, names);
    },
  };
}
