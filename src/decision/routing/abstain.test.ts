import { expect, test } from 'vitest';
import type { Model } from '../model.ts';
import { predictionAt, resultsAt } from './results.ts';
import { cheap, routerOf, split, tableOf, young } from './routing.test-support.ts';
import { Tracer } from './trace.ts';

const missing = { reason: 'No rule.' };
const classes = [{ name: 'a' }, { name: 'b' }];
const onAge = (value) => ({ root: split(young, value, value) });
const onFare = (value) => ({ root: split(cheap, value, value) });

function run(rest: Partial<Model>, row) {
  const { router, routed } = tableOf(routerOf({}, { missing, ...rest }), [row]);
  return [predictionAt(router, routed, 0), resultsAt(router, routed, 0)];
}

test('a tree that abstains is left out of the mean, in a trace too', () => {
  const model: Partial<Model> = { task: 'regression', classes: [], combine: 'mean' };
  model.trees = [onAge({ value: 100 }), onFare({ value: 2 }), onFare({ value: 4 })];
  expect(run(model, ['', '', 1])[0]).toBe(null);
  model.abstain = 'skip';
  expect(run(model, ['', '', 1])[0]).toBe(3);
  expect(run(model, ['', '', ''])[0]).toBe(null);
  expect(run(model, ['not a number', '', 1])[0]).toBe(null);
  expect([...new Tracer(routerOf({}, { missing, ...model })).trace(['', '', '1']).adds]).toEqual([0, 1, 2]);
});

test('a vote stands unless the abstentions outweigh its winner', () => {
  const vote: Partial<Model> = { task: 'classification', classes, combine: 'vote', abstain: 'minority' };
  const voter = onFare({ class: 1 });
  expect(run({ ...vote, trees: [onAge({ class: 0 }), voter] }, ['', '', 1])).toEqual(['b', [0, 1]]);
  expect(run({ ...vote, trees: [onAge({ class: 0 }), onAge({ class: 0 }), voter] }, ['', '', 1])[0]).toBe(null);
});
