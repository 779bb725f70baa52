import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Input } from '../input.ts';
import { readDocument } from '../read.ts';
import { unwrapPasted } from './pasted.ts';

const unwrap = (text: string) => unwrapPasted(Input.fromText(text))?.text;

describe('what surrounds a printout', () => {
  test.each([
    ['no-break spaces', 'a\n\u00a0 b', 'a\n  b'],
    ['an indent', '    a\n\n      b\n', 'a\n\n  b\n'],
    ['a fence and its prose', 'Look:\n```text\na\n b\n```\nThanks', '\n\na\n b\n\n'],
    ['a fence of code', '```python\nf()\n```\n```\na\n```', '\n\n\n\na\n'],
    ['half a fence', 'a\nb\n```', 'a\nb\n'],
    ['knitr', '## a\n##\n##  b', 'a\n\n b'],
    ['reprex', '``` r\nprint(fit)\n#> a\n#>  b\n```', '\n\na\n b\n'],
    ['a quotation', '> ```\n> a\n>\n> ```', '\na\n\n'],
    ['Python', '>>> for t in trees:\n...     print(t)\na\n...\n>>>', '\n\na\n...\n'],
    ['IPython', 'In [3]: f(\n   ...: )\nOut[3]: a\nb', '\n\na\nb'],
    ['R', '> f(\n+ )\na\n+ b\n> ', '\n\na\n+ b\n'],
    ['Julia, indented', '  julia> f()\n  a\n', '\na\n'],
  ])('%s goes, and the lines keep their numbers', (_, pasted, bare) => {
    expect(unwrap(pasted)).toBe(bare);
  });

  test('a prompt is found at the end of a long text', () => {
    const long = 'line\n'.repeat(5000);
    expect(unwrap(`${long}>>> `)).toBe(long);
  });

  test('an error names the line as the user sees it', async () => {
    const pasted = 'Why?\n```\n>>> print(text)\n|--- x <= 1.00\n|   |--- class: a\noops\n|--- x >  1.00\n```';
    await expect(readDocument(pasted)).rejects.toThrow(/^Line 6,/);
  });
});

describe('a Python repr', () => {
  test.each([
    [String.raw`'a\n\tb\'s \\n \xe9\u82b1'`, "a\n\tb's \\n é花"],
    [String.raw`"it's\nb"`, "it's\nb"],
    [`('a\\n'\n 'b\\n')`, 'a\nb\n'],
    [`['a\\n'\n 'b\\n',\n "c'"]`, "a\nb\nc'\n"],
    [String.raw`Out[1]: 'a\nb'`, 'a\nb'],
    [String.raw`'cut\nsho`, 'cut\nsho'],
  ])('%s is unescaped once', (pasted, bare) => {
    expect(unwrap(pasted)).toBe(bare);
  });

  test('of JSON strings becomes a JSON list', () => {
    expect(JSON.parse(unwrap(String.raw`[' {"id":\n 0}', '{"id": 1}']`) ?? '')).toEqual([{ id: 0 }, { id: 1 }]);
  });

  test('of a dict becomes JSON on the same lines', () => {
    expect(unwrap(`{'a': True,\n 'None': (None, -inf, nan), "it's": 'say "x"'}`)).toBe(
      `{"a": true,\n "None": [null, -Infinity, NaN], "it's": "say \\"x\\""}`,
    );
  });

  test('gives back any text', () => {
    const body = fc.string({ unit: fc.constantFrom('a', 'n', '\\', "'", '"', '\t', '\n', ' ', '[', '花') });
    const check = (rest: string) => {
      const text = `tree\n${rest}`;
      const escaped = text.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t');
      expect(unwrap(`'${escaped}'`)).toBe(text);
    };
    fc.assert(fc.property(body, check), { seed: 3 });
  });
});

describe('a bare input', () => {
  test.each([
    '',
    'a\n  b\n',
    '"id","parent"\n"a",""\n',
    "'tis\nthe season",
    '## Tree 1\na\n',
    '["a", "b"]',
    '[1] root',
  ])('%j has nothing to strip', (text) => {
    expect(unwrap(text)).toBeUndefined();
  });

  test('is not decoded if it is JSON', () => {
    const input = Input.fromText(` ${JSON.stringify([{ name: 'a\u00a0b\n' }])}`);
    const decode = vi.spyOn(input, 'text', 'get');
    expect(unwrapPasted(input)).toBeUndefined();
    expect(decode).not.toHaveBeenCalled();
  });
});
