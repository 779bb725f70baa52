import { describe, expect, test } from 'vitest';
import { DEEP, endlessBinary, endlessBoth, named, nestedArrays, spy, take, tree } from '../trees.test-support.ts';
import { printTree, printTreeLines } from './print.ts';

const text = (...lines) => lines.map((line) => `${line}\n`).join('');
const sample = tree('a', tree('b', tree('c'), tree('d')), tree('e'));

test('children line up under the label that follows a key', () => {
  expect(printTree({ a: [1, [2]], b: 'x' }, { maxDepth: 2 })).toBe(
    text('Object', '├─ a ⇒ Array(2)', '│      ├─ 1', '│      └─ Array(1)', '│         ⋮', '│         ', '└─ b ⇒ "x"'),
  );
});

describe('charsets', () => {
  test.each([
    ['ascii', ['+-- k => Array(1)', '|        ...', '|        ', '\\-- z => 0']],
    ['rounded', ['├─── k ⇒ Array(1)', '│        ⋮', '│        ', '╰─── z ⇒ 0']],
    ['bold', ['┣━━━ k ⇒ Array(1)', '┃        ⋮', '┃        ', '┗━━━ z ⇒ 0']],
    ['asciitree', ['+---- k => Array(1)', '|          ...', '|          ', '`---- z => 0']],
    [{ pair: ': ', trunc: '…', mid: undefined }, ['├─ k: Array(1)', '│     …', '│     ', '└─ z: 0']],
  ])('%j draws every piece', (charset, lines) => {
    expect(printTree({ k: [1], z: 0 }, { charset, maxDepth: 1 })).toBe(text('Object', ...lines));
  });

  test.each(['fancy', 'constructor'])('the unknown name %s is an error', (charset) => {
    expect(() => printTree(1, { charset })).toThrow(new RegExp(`${charset}.*unicode, ascii`));
  });

  test('coloured guides take the room of plain ones', () => {
    const [on, off] = ['\x1b[38;5;244m', '\x1b[0m'];
    const charset = { mid: `${on}├`, terminator: `${on}└`, dash: `─${off}`, skip: `${on}│${off}` };
    const coloured = printTree(sample, { adapter: named, charset });
    expect(coloured.replaceAll(on, '').replaceAll(off, '')).toBe(printTree(sample, { adapter: named }));
  });

  test('a skip wider than the branch is left whole', () => {
    expect(printTree([[1], 2], { charset: { skip: '|||||' } })).toContain('\n|||||└─ 1\n');
  });
});

describe('keys', () => {
  test('can be added as positions, or hidden', () => {
    expect(printTree({ a: [1] }, { printKeys: true })).toBe(text('Object', '└─ a ⇒ Array(1)', '       └─ 0 ⇒ 1'));
    expect(printTree({ a: [1] }, { printKeys: false })).toBe(text('Object', '└─ Array(1)', '   └─ 1'));
  });

  test('show even when they are 0 or empty', () => {
    expect(printTree(new Map().set(0, 1).set('', 2))).toBe(text('Map(2)', '├─ 0 ⇒ 1', '└─  ⇒ 2'));
  });

  test.each([
    ['日本', 4],
    ['📁', 2],
    ['e\u0301', 1],
  ])('%s indents its subtree by %i columns', (key, width) => {
    expect(printTree({ [key]: [1] })).toContain(`\n${' '.repeat(3 + width + 3)}└─ 1\n`);
  });

  test('with line breaks stay inside the guides', () => {
    expect(printTree({ 'long\nk': [1], z: 0 })).toBe(
      text('Object', '├─ long', '│  k ⇒ Array(1)', '│      └─ 1', '└─ z ⇒ 0'),
    );
  });
});

describe('the depth limit', () => {
  test('of 0 prints the root and its mark', () => {
    expect(printTree([1], { maxDepth: 0 })).toBe(text('Array(1)', '⋮', ''));
    expect(printTree([1], { maxDepth: 0, indicateTruncation: false })).toBe(text('Array(1)'));
  });

  test('marks no empty container', () => {
    expect(printTree([[]], { maxDepth: 1 })).toBe(text('Array(1)', '└─ Array(0)'));
  });

  test('stops an endless tree after five levels', () => {
    const lines = [...printTreeLines(1, { adapter: endlessBinary })];
    expect(lines).toHaveLength(2 ** 6 - 1 + 2 * 2 ** 5);
    expect(printTree('r', { adapter: endlessBoth, maxDepth: 0 })).toBe(text('"r"', '⋮', ''));
  });

  test('pulls one child to see whether to mark', () => {
    const { adapter, pulled, open } = spy();
    printTree(sample, { adapter, maxDepth: 1 });
    expect(pulled).toEqual([...'bec']);
    expect(open.size).toBe(0);
  });
});

test('the later lines of a label, wrapped or broken, follow the prefix', () => {
  const root = tree('top\r\nline', tree('one two three', tree('x')), tree('abcdefghi\nj'));
  expect(printTree(root, { adapter: named, maxLabelWidth: 7 })).toBe(
    text('top', 'line', '├─ one two', '│  three', '│  └─ x', '└─ abcdefg', '   hi', '   j'),
  );
});

test.each([{ maxDepth: -1 }, { maxDepth: Number.NaN }, { maxLabelWidth: 0 }])('%o is refused', (options) => {
  expect(() => printTree(1, options)).toThrow(Object.keys(options)[0]);
});

describe('printTreeLines', () => {
  test('streams, and closes its iterators when it is left', () => {
    const { adapter, open } = spy();
    expect(take(3, printTreeLines(sample, { adapter }))).toEqual(['a\n', '├─ b\n', '│  ├─ c\n']);
    expect(open.size).toBe(0);
    expect(take(2, printTreeLines('r', { adapter: endlessBoth }))).toEqual(['"r"\n', '├─ "r.0"\n']);
  });

  test('reaches the end of a chain 100,000 deep', () => {
    let last = '';
    for (const line of printTreeLines(nestedArrays(DEEP), { maxDepth: Infinity })) last = line;
    expect(last === `${'   '.repeat(DEEP - 1)}└─ "end"\n`).toBe(true);
  });
});
