import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Input } from '../input.ts';
import { hasTopLevelKey, looksLikeJson } from './detect.ts';
import { JsonValue } from './value.ts';

const rootOf = (text) => new JsonValue(Input.fromText(text).json);

test('members are found by exact keys, however those are written', () => {
  const root = rootOf('{"a": {b: 1, "B": 2, "\\u0063": 3, "é": 4, "d": 5, "d": 6}}');
  expect(['b', 'B', 'c', 'é', 'd'].map((key) => root.get('a', key).number())).toEqual([1, 2, 3, 4, 6]);
  expect(root.find('a', 'b', 'c')).toBeUndefined();
  expect(root.find('b')).toBeUndefined();
  expect(root.get('a').length).toBe(6);
});

test('numbers are taken in the forms that exporters write', () => {
  const numbers = rootOf('[1.5, "5E-1", true, False, NaN, "-inf", null]').numbers();
  expect(numbers).toEqual(Float64Array.of(1.5, 0.5, 1, 0, Number.NaN, -1 / 0, Number.NaN));
});

test('text keeps numbers and containers as typed', () => {
  expect(rootOf('{"a" :[ 1.50,/* c */"\\n" , ],\n b:{ }}').text()).toBe('{"a": [1.50, "\\n",], b: {}}');
  expect(rootOf('1.0\n2').text()).toBe('[1.0, 2]');
});

test('a missing or mistaken value is an error that points at it', () => {
  const root = rootOf('{"a":\n {"list": [1,\n [2]], "text": ""}}');
  expect(() => root.get('a', 'b')).toThrow('Line 2, column 2: The key "b" is missing');
  expect(() => root.get('a', 'list').numbers()).toThrow('Line 3, column 2: This value should be a number');
  expect(() => root.get('a', 'text').number()).toThrow('The value of "text" should be a number');
  expect(() => root.get('a').numbers()).toThrow('should be an array of numbers, but is an object');
  expect(() => [...root.get('a', 'text').items()]).toThrow('should be an array or an object');
});

test.each([
  ['{"x": 1, "learner": {}}', true],
  ['[{"learner": 0}, {}]', true],
  ['{"x": {"learner": 1}}', false],
  ['{"learner": ', false],
  ['[]', false],
  ['learner', false],
])('whether %j has the top-level key is %s', (text, expected) => {
  expect(hasTopLevelKey(Input.fromText(text), 'learner')).toBe(expected);
});

test.each(['{', ' /* c */ [', '[]', '[1]', '[true] // c', '[1 2]', '[1, 2] x', '[a, b]', '["12:30"]'])(
  '%j starts as JSON',
  (text) => expect(looksLikeJson(Input.fromText(text))).toBe(true),
);

test.each(['[INFO] +- a', '[section]\nk=v', '[1] root', '[12:00:01,5] up', '[&R] (a,b);', '[ ] task', '(1,2)', '/usr'])(
  '%j does not start as JSON',
  (text) => expect(looksLikeJson(Input.fromText(text))).toBe(false),
);

test('numbers are the doubles that JSON.parse gives, however many digits they have', () => {
  const spelled = fc.stringMatching(/^-?(0|[1-9]\d{0,18})(\.\d{1,19})?([eE][-+]?\d{1,2})?$/);
  const edges = ['-0', '-0.0', '9007199254740991', '9007199254740993', '1e22', '1e23', '1E-22', '1e-23', '1e999'];
  fc.assert(
    fc.property(fc.array(spelled), (numbers) => {
      const text = `[${[...edges, ...numbers]}]`;
      expect([...rootOf(text).numbers(new Float64Array(12))]).toEqual(JSON.parse(text));
    }),
    { seed: 1 },
  );
});
