import { modelDocument } from '../../decision/document.ts';
import type { Model } from '../../decision/model.ts';
import { splitPastedNames } from '../../decision/name-list.ts';
import { withNames, withRenamings } from '../../decision/names.ts';
import { Router } from '../../decision/routing/router.ts';
import type { Renamings } from '../../formats/envelope/envelope.ts';
import type { Task } from '../task.ts';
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

export function namingService(open: OpenModel): NamingService {
  const { original } = open;
  const rename: NamingService['rename'] = (given) =>
    open.inTurn(async (control) => {
      const { features, classes } = namesOf(open.document.model);
      const names = {
        features: Object.assign(features, given.features),
        classes: Object.assign(classes, given.classes),
      };
      const renamed = withRenamings(original.model, renamings(original.model, names));
      const document = modelDocument({ ...renamed, trees: open.document.model.trees }, open.document);
      open.show(document, await open.data?.rerouted(new Router(document), control));
    });
  return {
    rename,
    renameByList(what, list) {
      const names = splitPastedNames(list);
      const named = withNames(original.model, what === 'features' ? { featureNames: names } : { classLabels: names });
      return rename({ [what]: namesOf(named)[what] });
    },
  };
}
