import { routeTable, withTarget } from '../../decision/data/routed-table.ts';
import { modelDocument } from '../../decision/document.ts';
import { type PruningFit, type PruningStep, pruningFit, pruningSteps } from '../../decision/pruning/path.ts';
import { numbersAfter, type PrunedDocument, pruned } from '../../decision/pruning/prune.ts';
import { type CutAlphas, cutAlphas, pruningObstacle } from '../../decision/pruning/weakest-links.ts';
import { Router } from '../../decision/routing/router.ts';
import { asPart, type Job } from '../../tree/job.ts';
import { inSlices, type Task, type TaskControl } from '../task.ts';
import type { OpenModel } from './open-model.ts';

export interface PruningSteps {
  steps: PruningStep[];
  fit?: PruningFit;
  isClassifier: boolean;
}

export type PruningPath = PruningSteps | { reason: string; remedy: string };

export interface PruningService {
  /** The trees to choose from, judged on the rows if those have true answers; or why there are none. */
  pruningPath(): Task<PruningPath>;
  /** Prunes the whole model anew, so a lower alpha grows it back. The page's next change shows it. */
  prune(alpha: number): Task<void>;
}

export function pruningService(open: OpenModel): PruningService {
  const read: PrunedDocument = open.original;
  const whole = read.pruning?.whole ?? read;
  let known: CutAlphas | undefined;
  async function alphasOfWhole(control?: TaskControl): Promise<CutAlphas> {
    known ??= await inSlices(cutAlphas(whole), control);
    return known;
  }
  /** The whole model under the names that the user has given. */
  function renamedWhole(): PrunedDocument {
    const { features, classes } = open.document.model;
    if (features === whole.model.features && classes === whole.model.classes) return whole;
    return { ...whole, ...modelDocument({ ...whole.model, features, classes }, whole) };
  }

  function* fitOnRows(alphas: CutAlphas, steps: PruningStep[]): Job<PruningFit | undefined> {
    const { data } = open;
    if (data?.state.target === undefined) return undefined;
    if (open.alpha === 0) return yield* pruningFit(data.routed, alphas, steps);
    const routed = yield* asPart(0, 0.2, routeTable(new Router(renamedWhole()), data.table, data.state.columnOf));
    return yield* asPart(0.2, 1, pruningFit(withTarget(routed, data.state.target), alphas, steps));
  }

  return {
    pruningPath: () => async (control) => {
      const obstacle = pruningObstacle(whole);
      if (obstacle) return { reason: obstacle.reason, remedy: obstacle.remedy };
      const alphas = await alphasOfWhole(control);
      const steps = pruningSteps(whole, alphas, open.alpha);
      const fit = await inSlices(fitOnRows(alphas, steps), control);
      return { steps, fit, isClassifier: whole.model.task === 'classification' };
    },
    prune: (alpha) =>
      open.inTurn(async (control) => {
        const alphas = await alphasOfWhole(control);
        const document = pruned(renamedWhole(), alpha, alphas);
        const data = await open.data?.rerouted(new Router(document), control);
        const [before, after] = [numbersAfter(whole, alphas, open.alpha), numbersAfter(whole, alphas, alpha)];
        const numbers = new Int32Array(open.document.flat.size);
        for (const [node, old] of before.entries()) if (old >= 0) numbers[old] = after[node];
        open.alpha = alpha;
        open.show(document, data, numbers);
      }),
  };
}
