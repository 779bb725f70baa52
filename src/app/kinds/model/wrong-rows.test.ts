import { sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { CULTIVARS, fixture, openModel } from './model.test-support.ts';

async function named(name: 'wine' | 'diabetes', rows = fixture(`rows/${name}.csv`)) {
  const fitted = JSON.parse(fixture(`rows/${name}.json`));
  const open = await openModel(fixture(`rows/${name}.txt`));
  await open.controller.renameByList('features', fitted.features.join());
  if (name === 'wine') await open.controller.renameByList('classes', CULTIVARS.join());
  await open.drop(rows);
  await open.controller.chooseColumns({ target: 0 });
  const lines = rows.trim().split('\n').slice(1);
  return { ...open, service: open.controller.service, fitted, table: lines.map((line) => line.split(',')) };
}

test('a cell of the matrix lists the rows that scikit-learn confuses so, and a trace steps through them', async () => {
  const { controller, service, state, fitted, table } = await named('wine');
  const wanted = [...table.keys()].filter((row) => table[row][0] === 'Barbera' && fitted.predictions[row] === 1);
  const list = { node: 0, cell: { truth: 2, predicted: 1 } };
  expect((await service.rowsAt(list, 100)).rows.map(({ row }) => row)).toEqual(wanted);
  expect(await service.placeIn(list, wanted[1])).toEqual({ place: 1, listed: 4, before: wanted[0], after: wanted[2] });

  await controller.traceRow(wanted[0], list);
  expect(state().trace).toMatchObject({
    prediction: 'Grignolino',
    truth: { answer: 'Barbera', class: 2, isRight: false },
    facts: { identity: [['sample', table[wanted[0]][6]]] },
  });
  await controller.setSample(state().cells.with(0, '14'));
  expect(state().trace.truth).toBeUndefined();
});

test('a regressor’s rows go by the size of their error', async () => {
  const { controller, service, state, fitted, table } = await named('diabetes');
  const errors = table.map(([answer], row) => fitted.predictions[row] - Number(answer));
  const worst = [...errors.keys()].sort((a, b) => Math.abs(errors[b]) - Math.abs(errors[a])).slice(0, 5);
  const { rows, fit } = await service.rowsAt({ node: 0, sorting: { order: 'error', descending: true } }, 5);
  expect(rows).toMatchObject(worst.map((row) => ({ row, error: expect.closeTo(errors[row], 5) })));
  expect(fit).toMatchObject({ rmse: expect.closeTo(fitted.rmse, 5) });
  await controller.traceRow(worst[0]);
  expect(state().trace.truth).toEqual({
    answer: Number(table[worst[0]][0]),
    error: expect.closeTo(errors[worst[0]], 5),
  });
});

describe('rows stand in for the counts that a printout lacks', () => {
  test.each(['wine', 'diabetes'] as const)(
    'the training rows of %s give its own sizes and Shapley values',
    async (name) => {
      const { controller, service, state, fitted, table } = await named(name);
      expect(state().model.sizeName).toBe('your rows');
      expect((await service.rules(0, 'tree', false, 20)).rules.map(({ size }) => size)).toEqual(fitted.leafSizes);
      await controller.traceRow(0);
      const { effects, basis } = state().trace.waterfall;
      const byColumn = fitted.features.map(() => 0);
      for (const { feature, amount } of effects) byColumn[state().model.columns[feature]] = amount;
      expect(byColumn).toEqual(fitted.shapleyOfRow0.map((value) => expect.closeTo(value, 5)));
      expect(basis.background).toBe(table.length);
    },
  );

  test('with branches that no row takes, the effects still lead from the rows’ mean to the prediction', async () => {
    const { controller, state, fitted } = await named(
      'diabetes',
      fixture('rows/diabetes.csv').split('\n').slice(0, 4).join('\n'),
    );
    for (const cell of ['20', '30', '70']) {
      await controller.setSample(state().model.features.map(() => cell));
      const { start, end, effects } = state().trace.waterfall;
      expect(start).toBeCloseTo(sum(fitted.predictions.slice(0, 3)) / 3, 5);
      expect(start + sum(effects, ({ amount }) => amount)).toBeCloseTo(end, 9);
    }
  });

  test('but never for counts that it has', async () => {
    const { controller, state, drop } = await openModel(fixture('../public/samples/wine.txt'));
    await drop(fixture('../public/samples/wine.csv'));
    await controller.traceRow(0);
    expect([state().model.sizeName, state().trace.waterfall.basis.background]).toEqual(['samples', undefined]);
  });
});

describe('a saved trace', () => {
  test('tells of its row without the table, and follows a later renaming', async () => {
    const { controller, saved, fitted } = await named('wine');
    await controller.traceRow(130);
    const envelope = await saved({ withTrace: true });
    expect(await envelope.text()).not.toContain('S-132');

    const again = await openModel(envelope);
    await again.controller.renameByList('classes', 'x,y,z');
    expect(again.tree.state).toMatchObject({ panel: 'trace', traced: { node: controller.tree.state.traced.node } });
    expect(again.state().trace).toMatchObject({
      prediction: 'xyz'[fitted.predictions[130]],
      truth: { answer: 'z' },
      waterfall: { start: controller.store.getState().trace.waterfall.start, basis: { background: 178 } },
      facts: { row: 130, identity: [['sample', 'S-131']] },
    });
  });

  test('is left out unless it is asked for, and once it is cleared', async () => {
    const { controller, saved } = await named('wine');
    const isSaved = async (options?) => 'trace' in JSON.parse(await (await saved(options)).text());
    await controller.traceRow(130);
    expect([await isSaved(), await isSaved({ withAddedFiles: true, withTrace: false })]).toEqual([false, false]);
    await controller.setSample(undefined);
    expect(await isSaved({ withTrace: true })).toBe(false);
  });

  test('owns up to its counts, even where it has no prediction to explain', async () => {
    const { controller, state, saved } = await named('wine');
    await controller.setSample([]);
    expect(state().trace).toMatchObject({ prediction: null, savesCounts: true });
    expect(JSON.parse(await (await saved({ withTrace: true })).text()).trace.counts[0]).toBe(178);
  });

  test('keeps the decimal comma of its table', async () => {
    const { controller, drop, saved } = await openModel(
      '|--- a <= 5.00\n|   |--- class: low\n|--- a >  5.00\n|   |--- class: high\n',
    );
    await drop('a;b\n1,250;x\n7,5;y\n');
    await controller.traceRow(0);
    expect((await openModel(await saved({ withTrace: true }))).state().trace.prediction).toBe('low');
  });
});
