import { expect, test } from 'vitest';
import { matchColumns } from './columns.ts';
import { cheap, routerOf, rowsOf, split, young } from './routing.test-support.ts';

/** The tree tests the first and the third feature. */
function match(names: string[], header: string[], placeholder = false, cell = '1') {
  const features = names.map((name, column) => ({ name, column, placeholder }));
  const router = routerOf(split(young, { class: 0 }, split(cheap, { class: 0 }, { class: 1 })), { features });
  return matchColumns(router, rowsOf([header.map(() => cell)], header));
}

test.each([
  ['in any order', ['a', 'b', 'c'], ['x', 'c', 'a'], [2, -1, 1]],
  ['exactly first', ['a', 'b', 'A'], ['A', 'a'], [1, -1, 0]],
  ['without case and punctuation', ['petal_length', 'b', 'größe'], ['GRÖSSE', 'Petal.Length'], [1, -1, 0]],
  ['by their signs where only those differ', ['a_<_3', 'b', 'a_>_3'], ['a > 3', 'a < 3'], [1, -1, 0]],
  ['in order where they repeat', ['a', 'b', 'a'], ['a', 'a'], [0, -1, 1]],
  ['even if they are __proto__', ['__proto__', 'b', '花瓣'], ['花瓣', '__proto__'], [1, -1, 0]],
])('names match %s', (_, names, header, columnOf) => {
  expect(match(names, header)).toEqual({
    columnOf,
    by: 'name',
    missing: [],
    confidence: 'sure',
    leftOver: [],
    warnings: [],
  });
});

test('a loose match that could go two ways is not made', () => {
  expect(match(['a b', 'b', 'c'], ['a.b', 'a-b', 'c'])).toMatchObject({ missing: [0], confidence: 'unsure' });
});

test('placeholders go by position only if the header lacks them', () => {
  const names = ['f0', 'f1', 'f2'];
  expect(match(names, ['f2', 'f0'], true)).toMatchObject({ by: 'name', columnOf: [1, -1, 0] });
  expect(match(names, ['f0', 'f1', 'y'], true)).toMatchObject({ by: 'name', missing: [2] });
  expect(match(names, ['a', 'b', 'c'], true)).toMatchObject({
    by: 'position',
    columnOf: [0, 1, 2],
    confidence: 'unsure',
  });
  expect(match(['x[0]', 'x[1]', 'x[2]'], ['X1', 'X2', 'X3'], true).columnOf).toEqual([0, 1, 2]);
});

test('a table of other names, or of text, is unlikely to be data', () => {
  expect(match(['a', 'b', 'c'], ['parent', 'child']).confidence).toBe('unlikely');
  expect(match(['f0', 'f1', 'f2'], ['a', 'b', 'c'], true, 'text').confidence).toBe('unlikely');
});

test('a column that is there twice is warned of', () => {
  expect(match(['a', 'b', 'c'], ['a', 'c', 'a']).warnings).toEqual([expect.stringContaining('"a"')]);
});

test('a match by position that leaves columns over is a doubt, with a header or without', () => {
  const names = ['f0', 'f1', 'f2'];
  expect(match(names, ['a', 'b', 'c'], true)).toMatchObject({
    leftOver: [],
    warnings: [expect.not.stringMatching(/over/)],
  });
  expect(match(names, ['y', 'a', 'b', 'c'], true)).toMatchObject({
    leftOver: [3],
    warnings: [expect.stringMatching(/leaves "c" over/)],
  });
  const router = routerOf(split(young, { class: 0 }, { class: 1 }), { features: [{ name: 'age', column: 0 }] });
  const rows = rowsOf([['1', '2', '3']], undefined);
  expect(matchColumns(router, { ...rows, header: undefined }).warnings).toEqual([
    expect.stringMatching(/leaves 2 columns over/),
  ]);
  expect(matchColumns(router, { ...rows, header: undefined, isInOrder: true }).warnings).toEqual([]);
});

test('the features that the user has named show where the others lie, if they agree', () => {
  const columnsWith = (given: string[], header: string[]) => {
    const features = given.map((name, column) => {
      const former = { name: `f${column}`, placeholder: true };
      return name ? { name, column, former } : { ...former, column };
    });
    const router = routerOf(split(young, { class: 0 }, split(cheap, { class: 0 }, { class: 1 })), { features });
    return matchColumns(router, rowsOf([header.map(() => '1')], header)).columnOf;
  };
  expect(columnsWith(['a', '', ''], ['id', 'y', 'a', 'b', 'c'])).toEqual([2, 3, 4]);
  expect(columnsWith(['Age in years', '', ''], ['a', 'b', 'c'])).toEqual([0, 1, 2]);
  expect(columnsWith(['a', 'b', ''], ['b', 'a', 'c'])).toEqual([1, 0, -1]);
});
