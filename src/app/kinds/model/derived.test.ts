import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { startViewer } from '../../viewer/viewer.test-support.ts';
import { bytesOf, CULTIVARS, fixture, openModel } from './model.test-support.ts';

const [BARE, ROWS] = [fixture('rows/wine.txt'), fixture('rows/wine.csv')];
const CODED = ROWS.replace(/^[A-Z]\w+/gm, (name) => String(CULTIVARS.indexOf(name))).replace('cultivar', 'target');
const fitted = JSON.parse(fixture('rows/wine.json'));
const rearranged = (text: string, order: number[]) =>
  text.replace(/^.+$/gm, (line) => order.map((column) => line.split(',')[column]).join(','));

test('naming the features after the rows have come matches the columns by those names', async () => {
  const { controller, state, drop } = await openModel(BARE);
  await drop(CODED);
  expect(state().model.data).toMatchObject({
    isInDoubt: true,
    notes: [expect.stringMatching(/"magnesium", "sample" over/)],
  });
  await controller.renameByList('features', fitted.features.join());
  await controller.renameByList('classes', CULTIVARS.join());
  expect(state().model.data).toMatchObject({
    isInDoubt: false,
    notes: [],
    target: 0,
    fit: { accuracy: fitted.accuracy },
    confusion: { counts: fitted.confusion },
  });
});

test('the column that is chosen for the answers is not counted among the features', async () => {
  const { controller, state, drop } = await openModel(BARE);
  await controller.renameByList('classes', CULTIVARS.join());
  await drop(rearranged(CODED, [0, 1, 2, 3, 4, 5]));
  await controller.chooseColumns({ target: 0 });
  expect(state().model.data).toMatchObject({ isInDoubt: false, fit: { accuracy: fitted.accuracy } });
});

test('positions count from behind the first words, or from the column that is chosen, also once saved', async () => {
  const { controller, state, drop, saved } = await openModel(BARE);
  await drop(ROWS);
  expect(state().model.data).toMatchObject({ first: 1, isInDoubt: true, predicted: 178 });
  await drop(rearranged(CODED, [6, 0, 1, 2, 3, 4, 5]));
  await controller.chooseColumns({ first: 2 });
  const again = await openModel(await saved({ withAddedFiles: true }));
  expect(again.state().model.data).toMatchObject({ first: 2, isInDoubt: false, fit: { accuracy: fitted.accuracy } });
});

test('an id before the features is passed over', async () => {
  const { state, drop } = await openModel(BARE);
  await drop(rearranged(CODED, [6, 1, 2, 3, 4, 5, 0]).replace('sample', 'id').replaceAll('S-', ''));
  expect(state().model.data).toMatchObject({ first: 1, isInDoubt: false, fit: { accuracy: fitted.accuracy } });
});

test.each(['before', 'after'])(
  'a whole header, pasted %s its rows, names the features by their columns',
  async (when) => {
    const { controller, state, drop, saved } = await openModel(BARE);
    const rows = rearranged(CODED, [0, 1, 2, 3, 4, 5]).replace('target', 'kind');
    const steps = [() => controller.renameByList('features', rows.split('\n')[0]), () => drop(rows)];
    for (const step of when === 'before' ? steps : steps.toReversed()) await step();
    await controller.renameByList('classes', CULTIVARS.join());
    expect(state().model.data).toMatchObject({ isInDoubt: true, notes: [expect.stringContaining('"magnesium" over')] });

    const again = await openModel(await saved({ withAddedFiles: true }));
    for (const each of [{ controller, state }, again]) {
      await each.controller.chooseColumns({ target: 0 });
      const { features, columns, data } = each.state().model;
      expect(features).toEqual(columns.map((column) => fitted.features[column]));
      expect(data).toMatchObject({ isInDoubt: false, notes: [], fit: { accuracy: fitted.accuracy } });
    }
  },
);

test('an edited row can be reset', async () => {
  const { controller, state, drop } = await openModel(BARE);
  await drop(ROWS);
  await controller.traceRow(70);
  const { cells } = state();
  await controller.editValue(0, '1');
  await controller.editValue(1, '2');
  expect(state()).toMatchObject({ origin: undefined, edited: { row: 70, cells } });
  await controller.setSample(state().edited.cells, state().edited.origin);
  expect(state()).toMatchObject({ cells, edited: undefined, trace: { facts: { row: 70 } } });
});

test('changes that overlap are all kept', async () => {
  const { controller, state, drop } = await openModel(BARE);
  await Promise.all([
    drop(ROWS),
    ...state().model.columns.map((column, at) => controller.rename({ features: { [at]: fitted.features[column] } })),
    controller.renameByList('classes', CULTIVARS.join()),
  ]);
  expect(state().model.features.toSorted()).toEqual(['alcalinity_of_ash', 'alcohol', 'magnesium', 'malic_acid']);
  expect(state().model.data).toMatchObject({ notes: [], fit: { accuracy: fitted.accuracy } });
});

test('a name for show does not take a feature from the column that the file names', async () => {
  const { controller, state, drop } = await openModel(BARE.replace(/feature_(\d)/g, (_, at) => fitted.features[at]));
  await controller.rename({ features: state().model.features.toReversed(), classes: CULTIVARS });
  await drop(ROWS);
  expect(state().model.data).toMatchObject({ notes: [], fit: { accuracy: fitted.accuracy } });
});

describe('any order of work ends in the same state', () => {
  /** All that the panels show, and the tree as text. */
  async function shown({ controller, state, tree }) {
    const { service } = controller;
    const { model, cells, trace } = state();
    return {
      model: { ...model, sample: undefined },
      cells,
      trace: { ...trace, isRestyled: undefined },
      rows: await service.rowsAt({ node: 0 }, 5),
      rules: await service.rules(0, 'tree', false, 20),
      swarm: await service.swarm(),
      pruning: await service.pruningPath(),
      text: await (await tree.engine.output.text({ format: 'text', scope: 'everything' })).blob.text(),
    };
  }

  /** Each job is done in steps, and the steps of all jobs are shuffled together. The last of a job's stands. */
  async function endOf(model, jobs: ((open) => Promise<unknown>)[][], ranks: number[], reopenAt: number) {
    const viewer = startViewer();
    let open = await openModel(model, viewer);
    const turns = jobs
      .flatMap((steps, job) => steps.map(() => job))
      .map((job, turn) => ({ job, rank: ranks[turn] ?? 0 }));
    const left = jobs.map((steps) => [...steps]);
    for (const [turn, { job }] of turns.sort((a, b) => a.rank - b.rank).entries()) {
      await left[job].shift()(open);
      if (turn === reopenAt) open = await openModel(await open.saved({ withAddedFiles: true }), viewer);
    }
    const found = await shown(open);
    viewer.release();
    return found;
  }

  const ranks = fc.array(fc.nat(20), { minLength: 12, maxLength: 12 });
  const nameOne =
    (name: string, column: number) =>
    async ({ controller, state }) => {
      const feature = state().model.columns.indexOf(column);
      if (feature >= 0) await controller.rename({ features: { [feature]: name } });
    };

  test('for a bare printout, with its columns in any order', { timeout: 60_000 }, async () => {
    const columns = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 });
    const property = fc.asyncProperty(
      columns,
      ranks,
      fc.nat(12),
      fc.boolean(),
      async (order, shuffle, reopenAt, isOneByOne) => {
        const naming = isOneByOne
          ? fitted.features.map((name, column) => [nameOne(name, column)])
          : [
              [
                ({ controller }) => controller.renameByList('features', fitted.features.toReversed().join()),
                ({ controller }) => controller.renameByList('features', fitted.features.join()),
              ],
            ];
        const jobs = [
          ...naming,
          [({ controller }) => controller.renameByList('classes', CULTIVARS.join())],
          [({ drop }) => drop(rearranged(ROWS, order)), ({ controller }) => controller.traceRow(70)],
        ];
        const found = await endOf(BARE, jobs, shuffle, reopenAt);
        expect(found.model.data).toMatchObject({ notes: [], fit: { accuracy: fitted.accuracy } });
        expect(found.trace.prediction).toBe(CULTIVARS[fitted.predictions[70]]);
        expect(found).toEqual(await endOf(BARE, jobs, [], -1));
      },
    );
    await fc.assert(property, { seed: 19, numRuns: 12 });
  });

  test('for a pruned pickle, whose answers are chosen', { timeout: 60_000 }, async () => {
    const { alpha, score } = JSON.parse(fixture('pruning/wine-tree.json')).at(-6);
    const model = new Blob([bytesOf('pruning/wine-tree.joblib')]);
    const jobs = [
      [({ controller }) => controller.prune(alpha / 2), ({ controller }) => controller.prune(alpha)],
      [({ controller }) => controller.renameByList('features', 'a,b,c')],
      [({ controller }) => controller.renameByList('classes', 'x,y,z')],
      [
        ({ drop }) => drop(rearranged(fixture('pruning/wine-tree.csv'), [3, 2, 0, 1]).replace('target', 'kind')),
        ({ controller }) => controller.chooseColumns({ target: 0 }),
        ({ controller }) => controller.traceRow(3),
      ],
    ];
    const wanted = await endOf(model, jobs, [], -1);
    expect(wanted.model.data.fit.accuracy).toBe(score);
    const property = fc.asyncProperty(ranks, fc.nat(8), async (shuffle, reopenAt) => {
      expect(await endOf(model, jobs, shuffle, reopenAt)).toEqual(wanted);
    });
    await fc.assert(property, { seed: 19, numRuns: 10 });
  });
});
