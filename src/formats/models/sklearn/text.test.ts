import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../errors/input-error.ts';
import { Input } from '../../input.ts';
import { sklearnText } from './text.ts';

const iris = readFileSync(new URL('../../../../fixtures/models/sklearn/text-iris.txt', import.meta.url), 'utf8');
const irisLines = iris.trimEnd().split('\n');
const detects = (text: string) => sklearnText.detect(Input.fromText(text));
const read = (text: string, options = {}) => sklearnText.read(Input.fromText(text), options);
const stump = (left: string, right: string, name = 'x', threshold = '0.50') =>
  `|--- ${name} <= ${threshold}\n|   |--- ${left}\n|--- ${name} >  ${threshold}\n|   |--- ${right}\n`;

describe('a whole export', () => {
  test('becomes a model with the rules of scikit-learn', () => {
    expect(read(stump('class: b', 'class: a', 'feature_4', '-1.250')).model).toMatchObject({
      task: 'classification',
      trees: [{ root: { children: [{ when: { op: '<=', feature: 0, value: -1.25 }, class: 1 }, { class: 0 }] } }],
      features: [{ name: 'feature_4', column: 4, placeholder: true, cast: 'float32' }],
      classes: [{ name: 'a' }, { name: 'b' }],
      classOrder: 'partial',
      rounding: { decimals: 3 },
      missing: { reason: expect.stringContaining('does not say') },
    });
  });

  test('is read back whatever its spacing, decimals, names and labels', () => {
    type Tree = string | { name: string; threshold: number; left: Tree; right: Tree };
    const word = fc.constantFrom('a', 'x <= 3', 'y >  1', 'class: z', 'value: [1]', '|--- b', '__proto__', '花 瓣');
    const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        word,
        fc.record({ name: word, threshold: fc.integer({ min: -99, max: 99 }), left: tie('tree'), right: tie('tree') }),
      ),
    }));
    const check = (root: Tree, spacing: number, decimals: number) => {
      const print = (node: Tree, bars: string): string => {
        const start = `${bars}|${'-'.repeat(spacing)}`;
        if (typeof node === 'string') return `${start} class: ${node}\n`;
        const [deeper, at] = [`${bars}|${' '.repeat(spacing)}`, node.threshold.toFixed(decimals)];
        return `${start} ${node.name} <= ${at}\n${print(node.left, deeper)}${start} ${node.name} >  ${at}\n${print(node.right, deeper)}`;
      };
      const queue = [root];
      for (const node of queue) if (typeof node !== 'string') queue.push(node.left, node.right);
      const document = read(print(root, ''));
      expect(detects(print(root, ''))).toBe(true);
      expect(document.nodes.all().map((_, node) => document.label(node))).toEqual(
        queue.map((node) => (typeof node === 'string' ? node : `${node.name} <= ${node.threshold}`)),
      );
    };
    fc.assert(fc.property(tree, fc.integer({ min: 1, max: 6 }), fc.nat(4), check), { seed: 2, numRuns: 200 });
  });

  test('is recognised though its first leaf lies far down', () => {
    const lines = Array.from({ length: 300 }, (_, depth) => `${'|   '.repeat(depth)}|--- x <= ${-depth}.00`);
    expect(detects(lines.join('\n'))).toBe(true);
  });

  test('has values for regression, one for each output', () => {
    const { model, nodes } = read(stump('value: [1.50, -2.00]', 'value: [0.00, 3.00]'));
    expect([model.task, nodes.at(1).value]).toEqual(['regression', [1.5, -2]]);
  });

  test('sends missing values right where the threshold is infinite', () => {
    const { look } = read(stump('class: a', 'class: b', 'x', 'inf'));
    expect([look.edge?.(1).chip, look.edge?.(2).chip]).toEqual(['present', 'missing']);
  });

  test('warns of cut branches, and points at one', () => {
    const { warnings, nodes } = read(stump('class: a', 'truncated branch of depth 4'));
    expect(warnings).toEqual([{ message: expect.stringMatching(/1 branch\..*max_depth/), node: 2 }]);
    expect(nodes.at(2).cut).toEqual({ levels: 4 });
  });

  test('takes names, and refuses too few as bad input', () => {
    const text = stump('class: 0', 'class: 2', 'feature_1');
    const document = read(text, { featureNames: ['a', 'b'], classLabels: ['p', 'q', 'r'] });
    expect([0, 1, 2].map(document.label)).toEqual(['b <= 0.5', 'p', 'r']);
    expect(() => read(text, { featureNames: ['a'] })).toThrow(InputError);
  });
});

describe('weights', () => {
  const classesOf = (text: string) => read(text).model.classes.map(({ name }) => name);

  test('place each winner in class order, and hold the place of a class that never wins', () => {
    expect(classesOf(stump('weights: [0, 1, 5] class: z', 'weights: [4, 1, 0] class: a'))).toEqual([
      'a',
      'Unnamed class 1',
      'z',
    ]);
    expect(classesOf(stump('weights: [0, 1, 5] class: 2', 'weights: [4, 1, 0] class: 0'))).toEqual(['0', '1', '2']);
  });

  test('that were rounded to a tie do not mislead', () => {
    const { model, nodes } = read(stump('weights: [2, 2] class: b', 'weights: [3, 1] class: a'));
    expect([model.classes, nodes.at(1).class]).toEqual([[{ name: 'a' }, { name: 'b' }], 1]);
  });

  test('that contradict each other are kept, but given to no class', () => {
    const document = read(stump('weights: [3, 1] class: b', 'weights: [4, 1] class: a'));
    expect(document.label(1)).toBe('b (3/4)');
    expect(document.details(1)).toContainEqual({ name: 'Weights', value: '3, 1' });
  });

  test('are samples only if all are whole', () => {
    const caption = (second: string) =>
      read(stump('weights: [3.00, 1.00] class: a', `weights: [0.00, ${second}] class: b`)).look.card(0).rows[0]?.text;
    expect([caption('2.00'), caption('2.50')]).toEqual(['6 samples', 'weight 6.5']);
  });
});

describe('several trees', () => {
  test('share their features and classes, and are not combined by guesswork', () => {
    const { model, warnings } = read(`${iris}|--- class: setosa\n\n${iris}`);
    expect([model.trees.length, model.features.length, model.classes.length, warnings]).toEqual([3, 2, 3, []]);
    expect(model.cannotPredict).toMatch(/combined/);
  });

  test('may have headings, which are reported', () => {
    const text = `Tree 0\n${iris}Tree 1\n${iris}`;
    expect(detects(text)).toBe(true);
    expect(read(text).warnings).toEqual([{ message: expect.stringMatching(/2 lines.*line 1/) }]);
  });

  test('must be of one kind', () => {
    expect(() => read(`${iris}|--- value: [1.00]`)).toThrow(/Line 14.*not of the same kind/);
  });
});

describe('a damaged export', () => {
  test('is refused wherever it is cut short, up to its last label', () => {
    for (let end = irisLines[0].length; end <= iris.lastIndexOf('virginica'); end++) {
      expect(detects(iris.slice(0, end))).toBe(true);
      expect(() => read(iris.slice(0, end)), `${end}`).toThrow(/^Line \d+.*cut short.*Copy the whole/);
    }
  });

  test('is refused whichever line is lost or doubled', () => {
    for (const [index, line] of irisLines.entries()) {
      expect(() => read(irisLines.toSpliced(index, 1).join('\n'))).toThrow(InputError);
      expect(() => read(irisLines.toSpliced(index, 0, line).join('\n'))).toThrow(InputError);
    }
  });

  test('is refused with the place of a stray line', () => {
    for (let index = 1; index < irisLines.length; index++) {
      const text = irisLines.toSpliced(index, 0, '...').join('\n');
      expect(detects(text)).toBe(true);
      expect(() => read(text)).toThrow(`Line ${index + 1}, column 1: This line stands inside the tree`);
    }
  });

  test('is refused if the two lines of a split disagree', () => {
    expect(() => read(iris.replace('>  1.75', '>  1.85'))).toThrow(/^Line 9, column 10/);
  });
});

test.each([
  'root\n|-- a\n|   |-- b\n`-- c\n',
  '|-- src\n|   |-- class: a\n',
  'rules\n|-- age <= 30\n|   |-- class: a\n|-- other\n',
  JSON.stringify({ text: iris }),
])('leaves %j unclaimed', (text) => {
  expect(detects(text)).toBe(false);
});
