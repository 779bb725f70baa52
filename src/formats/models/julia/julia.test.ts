import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { type Node, wrap } from '../../../decision/index.ts';
import { InputError } from '../../../errors/input-error.ts';
import { printTree } from '../../../tree/printing/print.ts';
import type { ReadOptions } from '../../format.ts';
import { Input } from '../../input.ts';
import { juliaPrint } from './print.ts';
import { juliaWrap } from './wrap.ts';

const fixture = (name: string) =>
  readFileSync(new URL(`../../../../fixtures/models/julia/${name}.txt`, import.meta.url), 'utf8');
const claimant = (text: string) => [juliaPrint, juliaWrap].find(({ detect }) => detect(Input.fromText(text)));

function read(text: string, options: ReadOptions = {}) {
  const format = claimant(text);
  if (!format) throw new Error('unclaimed');
  return format.read(Input.fromText(text), options);
}

function labels(text: string, options?: ReadOptions) {
  const document = read(text, options);
  return document.nodes.all().map((_, node) => document.label(node));
}

describe('every spelling', () => {
  const featureNames = ['sepal length (cm)', 'sepal width (cm)', 'petal length (cm)', 'petal width (cm)'];

  test.each(['print-tree', 'print-tree-names', 'print-tree-old', 'print-tree-old-names', 'wrap-names'])(
    '%s is the same tree, with features counted from 1',
    (name) => {
      const [tree] = read(fixture(name), { featureNames }).roots();
      expect(printTree(tree)).toBe(fixture('wrap-names'));
    },
  );

  test.each([
    [juliaPrint, 'print-tree'],
    [juliaPrint, 'print-tree-old-names'],
    [juliaWrap, 'wrap-names'],
  ])('is refused when cut short, or with a line lost or astray (%#)', (format, name) => {
    const lines = fixture(name).trimEnd().split('\n');
    const attempt = (changed: string[]) => () => format.read(Input.fromText(changed.join('\n')), {});
    for (let index = 1; index < lines.length; index++) {
      expect(attempt(lines.slice(0, index))).toThrow(new RegExp(`^Line ${index},.*cut short`));
      expect(attempt([...lines.slice(0, index), lines[index].slice(0, -4)])).toThrow(InputError);
      expect(attempt(lines.toSpliced(index, 1))).toThrow(InputError);
      expect(attempt(lines.toSpliced(index, 0, 'oops'))).toThrow(`Line ${index + 1}, column 1: This line stands`);
    }
    expect(attempt(lines.slice(1))).toThrow('starts in the middle');
  });
});

describe('print_tree', () => {
  const stump = (left: string, right: string, threshold = '2.5') =>
    `Feature 2 < ${threshold} ?\n├─ ${left}\n└─ ${right}\n`;

  test('sends equality and missing values right', () => {
    expect(read(stump('a : 3/4', 'b : 1/1', '1.0e-5')).model).toMatchObject({
      trees: [{ root: { children: [{ when: { op: '<', value: 1e-5 }, matches: 3, samples: 4 }, { class: 1 }] } }],
      features: [{ name: 'Feature 2', column: 1, placeholder: true }],
      missing: 'fail',
    });
  });

  test('has integer classes that count from 1, and floats for regression', () => {
    expect(labels(stump('3 : 3/4', '1 : 1/1'), { classLabels: [...'abc'] }).slice(1)).toEqual(['c (3/4)', 'a (1/1)']);
    expect(labels(stump('3.0 : 0/4', '-1.5 : 1/1')).slice(1)).toEqual(['3 (n=4)', '-1.5 (n=1)']);
  });

  test('is trusted only as far as its digits show', () => {
    const rounding = (text: string) => read(text).model.rounding;
    expect(rounding(stump('a : 1/1', 'b : 1/1', '100.0'))).toEqual({ digits: 2 });
    expect(rounding(stump('a : 1/1', 'b : 1/1', '-0.01234'))).toEqual({ digits: 4 });
    expect(rounding(fixture('print-tree-old'))).toBeUndefined();
  });

  test('may be indented by three, as in its manual', () => {
    const text = fixture('print-tree');
    expect(labels(text.replaceAll('    ', '   '))).toEqual(labels(text));
  });

  test('takes odd names, text thresholds, a lone leaf and several trees', () => {
    expect(labels('Feature 1: "a" < 2 ?" < 3.0 ?\n├─ x : 1/2 : 3/4\n└─')).toEqual([
      'a" < 2 ? < 3',
      'x : 1/2 (3/4)',
      '(cut off)',
    ]);
    expect(labels('Feature 1, Threshold Rome\nL-> a : 1/1\nR-> b : 1/1')[0]).toBe('Feature 1 < Rome');
    expect(labels('setosa : 50/50\n')).toEqual(['setosa (50/50)']);
    expect(read(fixture('print-tree').repeat(2)).model.trees).toHaveLength(2);
  });
});

describe('wrap', () => {
  const featureNames = ['w', 'x', 'y', 'z'];
  const leaf = { majority: 1, values: [1, 1, 0] };
  const stump = (feature: number): Node => ({ feature, threshold: 0.5, left: leaf, right: leaf });

  test('counts features and classes from 1, with either sign', () => {
    for (const sign of ['<', '-->']) {
      const text = `Feature: 1 ${sign} 2.0\n├─ Class: 1 (5/5)\n└─ Class: 3 (1/2)\n`;
      expect(labels(text, { featureNames, classLabels: [...'abc'] })).toEqual(['w < 2', 'a (5/5)', 'c (1/2)']);
      expect(read(text).warnings).toEqual([]);
    }
  });

  test('keeps the test of a split whose children are cut off', () => {
    expect(labels(fixture('wrap-truncated')).at(-1)).toBe('petal length (cm) < 4.85 (cut off)');
  });

  test('reads our own printout from 0 if it has a feature 0', () => {
    const tree = { ...stump(0), right: stump(2) };
    const names = { featureNames, classLabels: ['a', 'b'] };
    expect(printTree(read(printTree(wrap(tree)), names).roots()[0])).toBe(printTree(wrap(tree, names)));
  });

  test('keeps the printed numbers, and says what it assumes, where either tool could have printed them', () => {
    const text = printTree(wrap(stump(2)));
    expect(printTree(read(text).roots()[0])).toBe(text);
    expect(read(text).warnings[0].message).toMatch(/count from 1.*firstFeature=0/);
    expect(labels(text, { featureNames, settings: { firstFeature: '0' } })[0]).toBe('y < 0.5');
    expect(() => read(text, { settings: { firstFeature: '2' } })).toThrow(InputError);
  });

  test.each([
    printTree(wrap({ ...stump(0), op: '<=' })),
    printTree(wrap(stump(0), { regression: true })),
    'x < 3\n├─ small\n└─ large\n',
    'x < 3\n├─ y < 2\n└─ y < 4\n',
    'tests\n├─ unit (5/5)\n└─ browser (1/2)\n',
    'Feature 1 < 2 ?\n├─ yes\n└─ no\n',
    JSON.stringify(fixture('wrap-names')),
  ])('leaves %j to other formats', (text) => {
    expect(claimant(text)).toBeUndefined();
  });
});
