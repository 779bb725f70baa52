import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../errors/input-error.ts';
import { Input } from '../input.ts';
import { JsonValue } from './value.ts';

function toPlain(value) {
  if (value.kind === 'array') return Array.from(value.items(), toPlain);
  if (value.kind === 'object')
    return Object.fromEntries(Array.from(value.items(), (item) => [item.key, toPlain(item)]));
  if (value.kind === 'string') return value.text();
  if (value.kind === 'boolean') return value.number() === 1;
  return value.kind === 'null' ? null : value.number();
}

const parse = (text) => toPlain(new JsonValue(Input.fromText(text).json));

function faultOf(text) {
  try {
    parse(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  return undefined;
}

describe('standard JSON', () => {
  const values = fc.jsonValue({ stringUnit: 'binary' });

  test('is read as JSON.parse reads it', () => {
    const property = fc.property(values, fc.constantFrom('', '\t', '\r\n '), fc.boolean(), (value, indent, escaped) => {
      let text = JSON.stringify(value, null, indent);
      if (escaped) text = text.replace(/[\x80-\uffff]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
      expect(parse(text)).toEqual(JSON.parse(text));
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
  });

  test('is read the same across many slices, as the index grows', () => {
    const text = JSON.stringify(['x'.repeat(100_000), fc.sample(values, { seed: 5, numRuns: 3000 })]);
    expect(parse(text)).toEqual(JSON.parse(text));
  });

  test('has a string end, an escape or a line end at any place among the four bytes that are read at once', () => {
    for (const filler of ['a', '#', '!', ']', 'é', '€'])
      for (let length = 0; length < 9; length++) {
        const start = filler.repeat(length);
        const value = [start, `${start}"${start}`, `${start}\\`, { [start]: start }, start];
        expect(parse(JSON.stringify(value))).toEqual(value);
        expect(faultOf(`["${start}\n${start}", 1, 2]`)).toBeDefined();
      }
  });

  test('has exactly the numbers that JSON.parse has', () => {
    const word = fc.string({ unit: fc.constantFrom(...'0019-+.eE'), minLength: 1, maxLength: 6 });
    const property = fc.property(word, (number) => {
      const isNumber = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/.test(number);
      if (isNumber) expect(parse(`[${number}]`)).toEqual(JSON.parse(`[${number}]`));
      else expect(faultOf(`[${number}]`)).toBeDefined();
    });
    fc.assert(property, { seed: 6, numRuns: 1000 });
  });

  test('may have keys of any length', () => {
    const object = Object.fromEntries([250, 251, 252, 253, 1000].map((length) => ['k'.repeat(length), [length]]));
    expect(parse(JSON.stringify(object))).toEqual(object);
  });
});

test.each([
  ['comments', '/**/ // [\r{"a" /* : */ : /*/ */ "//" // x\n} // end', { a: '//' }],
  ['trailing commas', '[{"a": 1,}, [2,],]', [{ a: 1 }, [2]]],
  ['bare keys', '{a: 1, $é_2: 2, -1.5: 3, None: 4}', { a: 1, $é_2: 2, '-1.5': 3, None: 4 }],
  ['NaN and Infinity', '[NaN, Infinity, -Infinity, nan, -inf]', [Number.NaN, 1 / 0, -1 / 0, Number.NaN, -1 / 0]],
  ['Python constants and tuples', '[None, True, False, (), (1,)]', [null, true, false, [], [1]]],
  ['Python strings', `['it\\'s "so"', '\\xe9\\U0001f600']`, [`it's "so"`, 'é😀']],
  ['strings that pprint has split', `['one '\n "two's\\n"\n 'three', 'four']`, ["one two's\nthree", 'four']],
  ['JSON Lines', '{"a": 1}\r\n\n[\n2\n]\n3\n', [{ a: 1 }, [2], 3]],
  ['no-break spaces', '{\n\xa0\xa0a\xa0:\xa01\xa0}', { a: 1 }],
])('%s are accepted', (_, text, expected) => {
  expect(parse(text)).toEqual(expected);
});

test.each([
  ['{"a": [1,\n2\n\n', 2, 2, /ends early\. The array opened at line 1, column 7 is never closed, nor is the one/],
  ['{"a": "b', 1, 9, /ends early, inside a string/],
  ['[1, /* two\n2]', 2, 3, /ends early, inside a comment that starts at line 1, column 5/],
  ['{"a": [1\n}', 2, 1, /"}" does not match the array opened at line 1, column 7.*"]"/],
  ['{"a": [1, "b": 2}', 1, 14, /key stands inside the array/],
  ['[1]]', 1, 4, /no opening bracket/],
  ['{"a": 1\r\n "b": 2}', 2, 2, /comma is missing before "b"/],
  ['["a "\n "b"]', 2, 2, /comma is missing/],
  ["['a'\n 'b']", 2, 2, /comma is missing/],
  ['{"a" 1}', 1, 6, /colon is missing/],
  ['{"a": "b,\n"c": 1}', 1, 7, /string is not closed/],
  ['{"a": "b, "c": 1}', 1, 12, /closing quote/],
  ['["C:\\Users"]', 1, 5, /backslash before "U"/],
  ['{"a": 1} extra', 1, 10, /complete, but "extra" follows/],
  ['{"a": 1}\nDone', 2, 1, /complete, but "Done" follows/],
  ['{"a": 1},\n{"a": 2}', 1, 9, /belong in an array/],
  ['{"a": }', 1, 7, /value is missing/],
  ['[1,,2]', 1, 4, /value is missing/],
  ['{"a": 1,,}', 1, 9, /extra comma/],
  ['{"é": yes}', 1, 7, /"yes" is not a JSON value/],
  ['[007]', 1, 2, /"007" is not a JSON number/],
  ['[1, ...]', 1, 5, /left out/],
  ['[array([1])]', 1, 2, /json\.dumps/],
  ['{“a”: 1}', 1, 2, /curly quote/],
  ['[1;2]', 1, 3, /Expected a comma or "]", but found ";"/],
])('%j is refused at %i:%i', (text, line, column, message) => {
  const error = faultOf(text);
  expect(error.message).toMatch(message);
  expect(error.place).toMatchObject({ line, column });
});
