import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../errors/input-error.ts';
import { readDocument } from '../read.ts';
import { outlineOf, readOutline } from './outline.test-support.ts';

test.each([
  ['a fenced tree', '# A\n\n## B\n\n```\nr\n└── a\n```\n', 'A(B)'],
  ['fenced JSON', '# A\n\n## B\n\n```json\n{"a": 1}\n```\n', 'A(B)'],
  [
    'a fenced model',
    '# A\n## B\n```\n|--- x <= 1.00\n|   |--- class: a\n|--- x >  1.00\n|   |--- class: b\n```',
    'A(B)',
  ],
  ['headings that touch', '# Log\n## [1]\n## [2]', 'Log([1] [2])'],
  ['second-rank headings alone', '## A\n## B', 'A B'],
  ['second-rank headings over items', '## A\n- x\n## B\n## C', 'A(x) B C'],
  ['underlined headings', 'A\n===\n\nText.\n\nB\n---\n- c', 'A(B(c))'],
  ['a comment, a rule and a longer fence', '# A\n<!--\n# no\n-->\n* * *\n````\n```\n# no\n````\n- b', 'A(b)'],
  ['a wrapped item', '- a\n  and more\n  - b\n- c', 'a and more(b) c'],
  ['a list in a fence', 'Here:\n```md\n- a\n  - b\n```', 'a(b)'],
  ['a title over items', 'a\n  - b\n  - c\nd\n\n- e', 'a(b c) d(e)'],
  ['bold lines under a heading', '# A\n**B:**\n- c\n\n**Note**\n\nText.\n\n__D__\n1. e', 'A(B(c) D(e))'],
  [
    'a sentence before and after',
    'Here is the list for you:\n\n- a\n  - b\n- c\n- d\n\nHope that it helps!',
    'a(b) c d',
  ],
  ['markup', '# C# #\n- ***a*** _b_ ~~c~~\n- `*d*` \\*e\\*\n- [![f](g)](h_(i))', 'C#(a b c *d* *e* f)'],
  ['marks that are no markup', '- snake_case_name\n- 2 * 3 * 4\n- a[i][j]', 'snake_case_name 2 * 3 * 4 a[i][j]'],
])('Markdown is read with %s', async (_, text, outline) => {
  expect(await readOutline(text)).toBe(`markdown: ${outline}`);
});

test('what is no node is the text of one', async () => {
  const document = await readDocument('Draft.\n# A\nOne.\n\n```\ntwo\n```\n\nB\n---\n- c\n  goes on');
  expect([0, 1, 2].map(document.details)).toEqual([
    [
      { name: 'Text above', value: 'Draft.' },
      { name: 'Text', value: 'One.\n\n```\ntwo\n```' },
    ],
    [],
    [],
  ]);
});

test.each([
  ['1. A\n1.1. B\n1.9 C\n1.10 D\n2. E', '1. A(1.1. B 1.9 C 1.10 D) 2. E'],
  ['1.0 A\n1.1 B\n1.1.1 C\n2.0 D', '1.0 A(1.1 B(1.1.1 C)) 2.0 D'],
  ['Chapter 1\n1.1 A\n1.2 B\nChapter 2\n2.1 C', 'Chapter 1(1.1 A 1.2 B) Chapter 2(2.1 C)'],
  ['I. A\nA. B\n1. C\n2. D\nB. E\nII. F', 'I. A(A. B(1. C 2. D) B. E) II. F'],
  ['1. A\n(a) B\n(i) C\n(ii) D\n(b) E\n2. F', '1. A((a) B((i) C (ii) D) (b) E) 2. F'],
  ['1. **A**\n- b\n- c\n2. D\n- e', '1. A(b c) 2. D(e)'],
  ['1\tA\n1.1\tB: c\n2\tD', '1 A(1.1 B: c) 2 D'],
  ['1.Ab\n1.1.Cd\n1.2概要\n2.Ef', '1.Ab(1.1.Cd 1.2概要) 2.Ef'],
  ['•\tA\no\tB\n\uf0a7\tC\no\tD\n•\tE', 'A(B(C) D) E'],
])('the numbers nest %j', async (text, outline) => {
  expect(await readOutline(text)).toBe(`numbered: ${outline}`);
});

test('a number whose parent is missing warns', async () => {
  expect((await readDocument('1 A\n1.1 B\n1.2.1 C')).warnings[0].message).toMatch(/Line 3.*no 1\.2 above/);
});

test.each([
  ['#+TITLE: T\n* A\nText.\n** B\n- c\n  - d\n* E', 'A(B(c(d))) E'],
  ['== A ==\nText.\n=== B ===\n* c\n** d\n== E ==', 'A(B(c(d))) E'],
  ['@startmindmap\n*[#red] A\n**_ B\n@endmindmap', 'A(B)'],
  ['A\n- B\n-- C\n- D', 'A(B(C) D)'],
])('repeated marks nest %j', async (text, outline) => {
  expect(await readOutline(text)).toBe(`starred: ${outline}`);
});

test.each([
  ['A > B > C\nA > D, E\nF > B', 'A(B(C) D, E) F(B)'],
  ['# Version 3\n7 - A\n12 - A > B', 'A(B)'],
  ['A b > C\nA\u00a0b\u00a0>  D', 'A b(C D)'],
  ['- A > B: c\n- A > D: e', 'A(B: c D: e)'],
  ['"A > B"\n"A > C, D"', 'A(B C, D)'],
  ['A › B\nA › C', 'A(B C)'],
  ['A -> B\nB -> C\nA -> D', 'A(B(C) D)'],
  ['A > B > C', 'A(B(C))'],
])('%j is a list of breadcrumbs', async (text, outline) => {
  expect(await readOutline(text)).toBe(`breadcrumbs: ${outline}`);
});

test.each([
  ['( (S (NP we) (, ,) (VP (V swim)) (. .)) )\n( (X (Y z)) )', 'S(NP(we) ,(,) VP(V(swim)) .(.)) X(Y(z))'],
  ['(+ 1 (* 2 "a b"))', '+(1 *(2 "a b"))'],
  ['[S [NP the otter] [VP swims]]', 'S(NP(the otter) VP(swims))'],
  ['\\Tree [.S [.NP we ] [.VP {do swim} ] ]', 'S(NP(we) VP(do swim))'],
  ['(sum [0, 0] - [0, 3] left: (number [0, 0] - [0, 1]))', 'sum(left=number)'],
])('the brackets nest %j', async (text, outline) => {
  expect(await readOutline(text)).toBe(`brackets: ${outline}`);
});

test.each([
  ["isHex('#fc0'); // => true\nisHex('red'); // => true", 'breadcrumbs'],
  ['run: a > log\ntest: b > log', 'breadcrumbs'],
  ['Name: a\nVersion: 2\nTopic :: B\nTopic :: C', 'breadcrumbs'],
  ['- a\n- b\n\nThen:\n1. c\n2. d', 'numbered'],
  [`# A\n## B\n| a | b |\n|---|---|\n${'| c | d |\n'.repeat(9)}\n${'Words.\n'.repeat(2000)}`, 'markdown-table'],
  ['Project manager  duties\n  plan\n  report', 'markdown-table'],
])('text %# only resembles its format, and is not taken for it', async (text, format) => {
  expect(await readOutline(text).catch(String)).not.toMatch(new RegExp(`^${format}:`));
});

test.each([
  ['# A\n## B\n```mermaid\ngraph TD\na --> b & c\n```', 'mermaid', 'a(b c)'],
  ['# A\n## B\n```\nr\n├── a\n└── b\n```', 'drawn', 'r(a b)'],
  ['# A\n## B\n## C\n|id|parent|\n|-|-|\n|a||\n|b|a|\n|c|b|\n|d|b|', 'markdown-table', 'a(b(c d))'],
])('the larger tree within %j is offered', async (text, format, outline) => {
  expect((await readDocument(text)).otherReadings).toMatchObject([{ format, isClose: true }]);
  expect(await readOutline(text, { format })).toBe(`${format}: ${outline}`);
});

test('a plain outline has no other readings', async () => {
  expect((await readDocument('a\n  b\n    c\n  d')).otherReadings).toEqual([]);
});

test('a bracket that is never closed is refused with its place', async () => {
  await expect(readDocument('(S (NP we)\n  (VP (V swim)')).rejects.toThrow(/Line 2, column 3.*never closed/);
});

test.each([
  ['| id | parent |\n|:--|--:|\n| **a** | |\n| b\\|c | `a` |', 'a(b|c)'],
  [' id | parent\n----+-------\n a  |\n b  | a\n(2 rows)', 'a(b)'],
  ['+----+--------+\n| id | parent |\n+----+--------+\n| a  | NULL   |\n| b  | a      |\n+----+--------+', 'a(b)'],
  ['┌────┬────────┐\n│ id │ parent │\n├────┼────────┤\n│ a  │        │\n│ b  │ a      │\n└────┴────────┘', 'a(b)'],
  ['id    parent\n----  ------\n花子\n  b   花子\n\n(2 rows affected)', '花子(b)'],
  ['\n  Id Parent Name\n  -- ------ ----\n1000        a b\n   2   1000 c\n', 'a b(c)'],
  ['==  ======\nid  parent\n==  ======\na\nb   a\n==  ======', 'a(b)'],
  [
    '   id         name  parent_id\n0   1  Head office        NaN\n1   2  Back office        1.0\n2   3  Post office        1.0',
    'Head office(Back office Post office)',
  ],
  ['  PID  PPID COMMAND\n    1     0 init\n10234     1 sh -c a', 'init(sh -c a)'],
])('%j is a table', async (text, outline) => {
  expect(await readOutline(text)).toBe(`markdown-table: ${outline}`);
  expect((await readDocument(text)).warnings).toEqual([]);
});

test('a frame that pandas printed in part is refused', async () => {
  const frame = '     id  parent\n0     1     NaN\n..  ...     ...\n99  100     1.0';
  await expect(readDocument(frame)).rejects.toThrow(/^Line 3.*left out/);
});

test("a table's faults and the lines outside it are told by the text's own lines", async () => {
  const table = 'Teams\n\n| id | parent |\n|---|---|\n| a | |\n| b | a |\n';
  expect((await readDocument(table)).warnings[0].message).toMatch(/1 line outside the table, at line 1/);
  await expect(readDocument(`${table}| b | a |`)).rejects.toThrow(/^Line 7.*line 6/);
});

test.each([
  ['function f(a) {\n  if (a) {\n    return 1;\n  }\n}', 'source code'],
  ['# load\nimport os\nx = f(1)\ny = g(x)\n\n# fit\nm = h(y)', 'source code'],
  ['# Fetch\ngit pull\n\n# Build\nmake -j4 all', 'source code'],
  ['It failed\n    at f (a.js:1:2)\n    at g (b.js:3:4)', 'a log or a stack trace'],
  ['Error: refused\n    at f (a.js:1:2)\n    at g (b.js:3:4)', 'a log or a stack trace'],
  ['first size < 3.5\n  gives a\nthen size >= 3.5\n  gives b', "a model's printout"],
  ['sequenceDiagram\n  A->>B: Hello\n  B->>A: Hi', 'a kind of diagram'],
])('%j is drawn with a word of doubt, unless its format is named', async (text, kind) => {
  const { warnings, format } = await readDocument(text);
  expect(warnings[0].message).toContain(`This looks like ${kind}`);
  expect((await readDocument(text, { format })).warnings).toEqual([]);
});

test('a fence that is never closed warns', async () => {
  expect((await readDocument('# A\n## B\n```\n## C')).warnings[0].message).toMatch(/line 3 is never closed/);
});

test('comments over a table do not make it Markdown', async () => {
  expect(await readOutline('# staff\n# 2024\nid,parent\n1,\n2,1').catch(String)).not.toMatch(/^markdown/);
});

test.each([
  ['tabs among spaces', 'a\n  \tb\n    c\n\t d', 'a(b c(d))'],
  ['ideographic spaces', '花\n\u3000梅', '花(梅)'],
  ['a prompt', '$ cat plan\na\n  b\n$ ', 'a(b)'],
  ['a name that looks like a prompt', 'a\n  b\n> c\n  d', 'a(b) > c(d)'],
  ['items among plain lines', 'a\n  b\n    - c\n    - d', 'a(b(- c - d))'],
])('an outline is read with %s', async (_, text, outline) => {
  expect(await readOutline(text)).toBe(`indented: ${outline}`);
});

test.each(['hunter2', 'and/or', '1/2/2024', '- milk', '# note', '  one\n  two', 'It rained.\nWe stayed in.'])(
  '%j is refused unless its format is named',
  async (text) => {
    await expect(readDocument(text)).rejects.toThrow(/not in a format.*Indent/);
    expect((await readDocument(text, { format: 'indented' })).flat.size).toBe(text.split('\n').length);
  },
);

test('damaged listings and outlines give a document or an InputError', async () => {
  const samples = ['text', 'paths', 'outlines', 'mermaid'].flatMap((group) => {
    const folder = new URL(`../../../fixtures/trees/${group}/`, import.meta.url);
    return readdirSync(folder).map((name) => readFileSync(new URL(name, folder)));
  });
  samples.push(Buffer.from('{"folderListing":1,"entries":[["a/b",1,2],["a/c/"]]}'));
  const format = fc.constantFrom(
    undefined,
    'drawn',
    'markdown',
    'indented',
    'paths',
    'du',
    'urls',
    'folder',
    'numbered',
    'starred',
    'breadcrumbs',
    'brackets',
    'mermaid',
    'markdown-table',
  );
  const added = fc.constantFrom('', '\n', '\t', '/', '⋮', '\n⋮\n', '```', '#', '└─', ' ⇒ ', '"', '-');
  const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 5, 1e6), added);
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    edit,
    format,
    async (sample, [seed, gone, text], id) => {
      const at = seed % sample.length;
      const bytes = Buffer.concat([sample.subarray(0, at), Buffer.from(text), sample.subarray(at + gone)]);
      const outcome = await readDocument(bytes, { format: id }).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(InputError);
      expect(outcome.flat.size).toBeGreaterThan(0);
      for (let node = 0; node < outcome.flat.size; node++) {
        expect(outcome.label(node)).toBeTypeOf('string');
        expect(JSON.stringify([outcome.details(node), outcome.look?.card(node)])).not.toContain('NaN');
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 1000 });
});

test.each([
  [
    'numbers with colons',
    '1: Intro\n1.1: Scope\n1.2: Terms\n2: Method',
    '1: Intro(1.1: Scope 1.2: Terms) 2: Method',
    [],
  ],
  ['a header over breadcrumbs', 'Category\nHome > Rugs\nHome > Lamps', 'Home(Rugs Lamps)', ['as a header']],
  ['lone names among breadcrumbs', 'Toys\nHome\nHome > Rugs\nHome > Lamps', 'Toys Home(Rugs Lamps)', []],
  [
    'a Markdown table that is indented by entities',
    '| Task | Days |\n|---|---|\n| Build | 5 |\n| &nbsp;&nbsp;**Walls** | 3 |\n| &nbsp;&nbsp;&nbsp;&nbsp;Paint | 1 |\n| Sell | 2 |',
    'Build(Walls(Paint)) Sell',
    [],
  ],
])('%s', async (_, text, outline, warnings) => {
  const document = await readDocument(text);
  expect(outlineOf(document)).toBe(outline);
  expect(document.warnings.map(({ message }) => message)).toEqual(
    warnings.map((part) => expect.stringContaining(part)),
  );
});

test('YAML whose keys are versions stays YAML', async () => {
  expect((await readDocument('1.1: mended a leak\n1.2: added search\n')).format).toBe('yaml');
});
