import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printTree } from '../../tree/printing/print.ts';
import { readDocument } from '../read.ts';
import { outlineOf, readOutline } from './outline.test-support.ts';

test.each([
  ['a shell session', 'me@box:~/x$ tree\n.\n└── a\n\n1 directory, 1 file\nme@box:~/x$ ', '.(a)'],
  ['a fence with prose', 'My layout is this.\n\n```\nr\n├── a\n└── b\n```\nAny ideas?', 'r(a b)'],
  ['a fence under one heading', '# Layout\n\n```\nr\n└── a\n```', 'r(a)'],
  ['knitr', '## r\n## ├─ a\n## └─ b', 'r(a b)'],
  ['bare guides and empty lines', 'r\n│\n├── a\n│   │\n│   └── b\n\n└── c', 'r(a(b) c)'],
  ['a missing root', '├── a\n│   └── b\n└── c', 'a(b) c'],
  ['a root called $', '$\n└─ a', '$(a)'],
  ['a cargo workspace', 'a v1.0.0 (/a)\n\nb v1.0.0\n└── c v2.0.0', 'a v1.0.0 (/a) b v1.0.0(c v2.0.0)'],
  ['Gradle', 'runtime\n+--- a\n|    \\--- b\n\\--- c (*)\n\n(*) - listed before', 'runtime(a(b) c (*))'],
  ['npm in ASCII', 'r@1\n+-- a@1\n| `-- b@1\n`-- c@1\n\nnpm error code X', 'r@1(a@1(b@1) c@1)'],
  ['a long Maven log', `${'[INFO] Loading\n'.repeat(900)}[INFO] r\n[INFO] +- a\n[WARNING] old\n[INFO] \\- b`, 'r(a b)'],
  ['tree /F /A', 'Liste\nNummer: 1A2B-3C4D\nC:.\n|   f\n+---a\n|       g\n\\---b', 'C:.(f a(g) b)'],
  ['tree /F without folders', 'Listing\nSerial 1A2B-3C4D\nC:.\n    f\n    g\n\nNo subfolders exist', 'C:.(f g)'],
  [
    'roots without children',
    'a 1.0 Small.\nb 2.0 Large.\n└── c\nd 3.0 Plain.',
    'a 1.0 Small. b 2.0 Large.(c) d 3.0 Plain.',
  ],
  ['files beside a folder', 'Our layout:\nsrc/\n└── a\nREAD ME', 'src/(a) READ ME'],
  ['pstree -A', 'a-+-b---c-d\n  |-2*[e---f]\n  `-g-+-h\n      `-i', 'a(b(c-d) 2*[e](f) g(h i))'],
  ['a Spark plan', 'Join\n:- Filter\n:  +- Scan a\n+- Scan b', 'Join(Filter(Scan a) Scan b)'],
  ['data.tree', '   levelName\n1 r\n2  ¦--a\n3  ¦   °--b\n4  °--c', 'r(a(b) c)'],
  ['Term.jl', '  r   \n  ├─── k ⇒ a  \n  │      ╰─ b \n  ╰─ c   ', 'r(k=a(b) c)'],
  ['an arrow that the next line shows to be no key', 'r\n└─ p ⇒ q\n   └─ a', 'r(p ⇒ q(a))'],
])('a tree is read from %s', async (_, text, outline) => {
  expect(await readOutline(text)).toBe(`drawn: ${outline}`);
});

test.each(['+---+---+\n| a | b |\n+---+---+', '| a | b |\n|---|---|\n| 1 | 2 |', '┌───┐\n│ a │\n└───┘'])(
  'the table %j is not a drawn tree',
  async (text) => {
    expect(await readOutline(text).catch(String)).not.toMatch(/^drawn/);
  },
);

test('the sizes of tree -h are shown beside the names', async () => {
  const document = await readDocument('[4.0K]  .\n└── [ 512]  a\n\n1 directory, 1 file');
  expect([0, 1].map((node) => document.look?.card(node))).toEqual([
    { title: '.', icon: 'folder', aside: '4.0 KiB' },
    { title: 'a', icon: 'file', aside: '512 B' },
  ]);
});

test('the other columns of tree become details', async () => {
  const document = await readDocument(
    '[drwxr-xr-x me  4.0K Mar  1 09:30]  .\n└── [-rw-r--r-- me   512 Mar  1  2024]  a\n\n1 directory, 1 file',
  );
  expect(document.label(1)).toBe('a');
  expect(document.details(1).map(({ value }) => value)).toEqual(['512 B', 'Mar  1  2024', '-rw-r--r--', 'me']);
});

test('tree -d lists only folders', async () => {
  expect((await readDocument('.\n└── a\n\n2 directories')).look?.card(1).icon).toBe('folder');
});

test('cut-off nodes are marked, and warn once', async () => {
  const document = await readDocument('r\n├─ a\n│  ⋮\n│  \n├─ b\n└─ c\n   ⋮\n   \n');
  expect([1, 2, 3].map((node) => document.look?.card(node).aside)).toEqual(['cut off', undefined, 'cut off']);
  expect(document.warnings).toEqual([{ node: 1, message: expect.stringMatching(/2 nodes.*"a"/) }]);
});

test('a line within a tree that is no node is reported', async () => {
  const { warnings } = await readDocument('r\n├── a\nwrapped\n│   └── b');
  expect(warnings[0].message).toMatch(/1 line.*line 3/);
});

test('so is one around the tree', async () => {
  const { warnings } = await readDocument('r\n└── a\n\nThat is all there is.');
  expect(warnings[0].message).toMatch(/1 line around the tree, at line 4/);
});

// A drawing cannot hold white space at the ends of lines, nor a later line that starts as a guide or a connector does.
const piece = fc.constantFrom(...'a 花 😀 <b> # - " \\n 1. ``` $ > [INFO] / , : e\u0301 =SUM(A1) ->'.split(' '));
const words = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(' '));
const firstLine = fc.oneof(words, fc.constantFrom('+', '|', '--', '└─ x', '+-- x', '⋮', '...', ' x', '│ x'));
const laterLine = fc.oneof(words, fc.constantFrom('\nx', 'x | y'));
const label = fc.oneof(
  fc.constant(''),
  firstLine,
  fc.tuple(firstLine, laterLine, laterLine).map((lines) => lines.join('\n')),
);
const key = fc.option(fc.oneof(words, fc.constant('two\nlines')), { nil: undefined, freq: 2 });
const { node } = fc.letrec((tie) => ({
  node: fc.record({
    label,
    key,
    children: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
  }),
}));
const root = fc.record({
  label: fc.constantFrom('r', 'two\nlines', '花 x', '.', 'Is it so?'),
  children: fc.array(node, { maxLength: 3 }),
});
const adapter = { children: (each) => each.children, label: (each) => each.label, key: (each) => each.key };

function expected({ key, label, children }, levels: number): string {
  const below =
    children.length > 0 && levels > 0 ? `(${children.map((child) => expected(child, levels - 1)).join(' ')})` : '';
  return `${key === undefined ? '' : `${key}=`}${label}${below}`;
}

function cutCount({ children }, levels: number): number {
  if (levels === 0) return Math.sign(children.length);
  return children.reduce((sum, child) => sum + cutCount(child, levels - 1), 0);
}

test.each(['unicode', 'ascii', 'rounded', 'bold', 'asciitree'] as const)(
  'what printTree draws in %s comes back',
  async (charset) => {
    const forest = fc.array(root, { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(forest, fc.nat(5), async (roots, maxDepth) => {
      const text = roots.map((each) => printTree(each, { adapter, charset, maxDepth })).join('\n');
      const isDrawn = maxDepth > 0 && roots.some(({ children }) => children.length > 0);
      const document = await readDocument(text, { format: isDrawn ? undefined : 'drawn' });
      expect(outlineOf(document), text).toBe(roots.map((each) => expected(each, maxDepth)).join(' '));
      const cut = [...document.flat.parent.keys()].filter((each) => document.look?.card(each).aside);
      expect(cut.length, text).toBe(roots.reduce((sum, each) => sum + cutCount(each, maxDepth), 0));
    });
    await fc.assert(property, { seed: 4, numRuns: 300 });
  },
);
