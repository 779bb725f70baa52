import { describe, expect, test } from 'vitest';
import { classesFromLabels, FeatureTable } from './build.ts';
import type { Model } from './model.ts';
import { modelOf, regression } from './models.test-support.ts';
import { withNames } from './names.ts';

const namesOf = (items: readonly { name: string }[]) => items.map(({ name }) => name);

describe('feature names', () => {
  function modelWith(...spellings: string[]): Model {
    const table = new FeatureTable();
    for (const spelling of spellings) table.named(spelling);
    return modelOf({}, { features: table.withPlaceholders(/^f(\d+)$/) });
  }

  test('go by column, can be changed again, and leave the original as it was', () => {
    const model = modelWith('f2', 'f0');
    const once = withNames(model, { featureNames: ['a', 'b', 'c', 'unused'] });
    expect(namesOf(once.features)).toEqual(['c', 'a']);
    expect(namesOf(withNames(once, { featureNames: ['x', 'y', 'z'] }).features)).toEqual(['z', 'x']);
    expect(namesOf(model.features)).toEqual(['f2', 'f0']);
    expect(once.trees).toBe(model.trees);
  });

  test('must reach the last column that is tested', () => {
    expect(() => withNames(modelWith('f2', 'f7'), { featureNames: ['a', 'b'] })).toThrow(
      /"f7".*8 feature names.*given 2/,
    );
  });

  test('tell a model with names of its own only where its columns are', () => {
    const model = modelWith('fare', 'f0');
    expect(withNames(model, { featureNames: ['f0', 'age', 'fare'] }).features).toMatchObject([
      { name: 'fare', column: 2 },
      { name: 'f0', column: 0 },
    ]);
    expect(() => withNames(model, { featureNames: ['a', 'b'] })).toThrow(/no column order.*"fare"/);
  });
});

describe('class labels', () => {
  function label(winners: string, given: string, classOrder: Model['classOrder'], firstCode: 0 | 1 = 0) {
    const classes = classesFromLabels(new Map(winners.split(' ').map((name) => [{}, name])), firstCode);
    return namesOf(withNames(modelOf({}, { classes, classOrder }), { classLabels: given.split(' ') }).classes).join(
      ' ',
    );
  }

  test('go by position where all classes are known', () => {
    expect(label('1 2 3', 'a b c', 'complete')).toBe('a b c');
    expect(() => label('1 2 3', 'a b', 'complete')).toThrow('class 3');
    expect(() => label('x y', 'a b c', 'complete')).toThrow('has 2 classes');
  });

  test('are indexed by integer labels, though a class wins nowhere', () => {
    expect(label('2 0', 'a b c', 'partial')).toBe('a c');
    expect(label('2.0 1.0', 'a b c', 'partial')).toBe('b c');
    expect(() => label('0 5', 'a b c', 'partial')).toThrow(/class 5.*3 class labels/);
  });

  test('count from 1 for Julia, unless there is a class 0', () => {
    expect(label('3 1', 'a b c', 'unknown', 1)).toBe('a c');
    expect(label('1 0', 'a b', 'unknown', 1)).toBe('a b');
    expect(() => label('3 1', 'a b', 'unknown', 1)).toThrow('class 3');
  });

  test('go in sorted order where there are as many as there are winners', () => {
    expect(label('10 -1 9', 'low mid high', 'partial')).toBe('low mid high');
    expect(label('M B', 'benign malignant', 'partial')).toBe('benign malignant');
  });

  test('change nothing if the winners are among them, and are not guessed otherwise', () => {
    expect(label('c a', 'c b a', 'partial')).toBe('a c');
    expect(() => label('M B', 'a b c', 'partial')).toThrow('not clear which label');
    expect(() => label('M B', 'a b', 'unknown')).toThrow('not clear which label');
  });

  test('are refused for regression', () => {
    expect(() => withNames(modelOf({}, regression), { classLabels: ['a'] })).toThrow('no classes');
  });
});
