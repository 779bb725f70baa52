import type { KindHost } from '../../computed/host.ts';
import type { ModelDocument } from '../../decision/document.ts';
import { withRenamings } from '../../decision/names.ts';
import type { SavedState } from '../../formats/envelope/envelope.ts';
import type { ReadDocument } from '../../formats/format.ts';
import type { DataState } from './dataset.ts';
import { type EffectsService, effectsService } from './effects.ts';
import { type ModelNames, type NamingService, namesDoubt, namesOf, namingService, renamings } from './naming.ts';
import { OpenModel, type Sample } from './open-model.ts';
import { type PruningService, pruningService } from './pruning.ts';
import { type RowsService, rowsService } from './rows.ts';
import { type RulesService, rulesService } from './rules.ts';
import { restoreTrace, savedTrace } from './sample.ts';
import { restoreRows, savedRows } from './saved-rows.ts';
import { leafSizes } from './stand-in.ts';
import { type SurveyService, surveyService } from './survey.ts';
import { type TracingService, tracingService } from './tracing.ts';

export interface ModelState extends ModelNames {
  /** As the file has them. */
  original: ModelNames;
  /** By feature: its position in the training data, where the file tells. */
  columns: (number | undefined)[];
  treeCount: number;
  /** What the trees add up to, before any link. */
  scoreName: string;
  /** What a node's size is measured in. */
  sizeName: string;
  /** How far it is pruned. */
  alpha: number;
  /** Where a pasted list had more names than the model needs, and no rows tell which are the features'. */
  namesDoubt?: string;
  data?: DataState;
  /** What is being traced, or was when the model was saved. */
  sample?: Sample;
}

/** Answers the page's panels about an open model, with a service for each kind of question. */
export interface ModelService
  extends EffectsService,
    NamingService,
    PruningService,
    RowsService,
    RulesService,
    SurveyService,
    TracingService {
  state(): ModelState;
  save(withRows: boolean, withTrace: boolean): Promise<SavedState>;
  restore(state: SavedState): Promise<boolean>;
}

export function startModelService(document: ReadDocument, host: KindHost): ModelService | undefined {
  if (!document.model) return undefined;
  // Only `modelDocument` makes documents with a model.
  const open = new OpenModel(document as ModelDocument, host);
  const service: ModelService = {
    ...effectsService(open),
    ...namingService(open),
    ...pruningService(open),
    ...rowsService(open),
    ...rulesService(open),
    ...surveyService(open),
    ...tracingService(open),
    state: () => stateOf(open),
    save: (withRows, withTrace) => savedState(open, withRows, withTrace),
    async restore({ names, rows, trace }) {
      if (names) await service.rename(namesOf(withRenamings(open.original.model, names)))();
      if (rows) await restoreRows(open, service, rows);
      if (trace) restoreTrace(open, trace);
      return (names ?? rows ?? trace?.counts) !== undefined;
    },
  };
  return service;
}

function stateOf(open: OpenModel): ModelState {
  const { document, original, data, alpha, sample } = open;
  const { model } = document;
  return {
    ...namesOf(model),
    original: namesOf(original.model),
    columns: model.features.map(({ column }) => column),
    treeCount: model.trees.length,
    scoreName: model.link ? 'margin' : model.task === 'classification' ? 'probability' : 'value',
    sizeName: leafSizes(open).unit,
    alpha,
    namesDoubt: namesDoubt(open),
    data: data?.state,
    sample,
  };
}

async function savedState(open: OpenModel, withRows: boolean, withTrace: boolean): Promise<SavedState> {
  const { document, original, data, sample } = open;
  return {
    names: document === original ? undefined : renamings(original.model, namesOf(document.model)),
    trace: withTrace && sample ? savedTrace(open, sample) : undefined,
    rows: withRows && data ? await savedRows(open, data) : undefined,
  };
}
