import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../errors/input-error.ts';
import { readDocument } from '../read.ts';
import { readOutline } from './outline.test-support.ts';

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
  ['markup', '# C# #\n- ***a*** _b_ ~~c~~\n- `*d*` \\*e\\*\n- [![f](g)](h_(i))', 'C#(a b c *d* *e* f)'],
  ['marks that are no markup', '- snake_case_name\n- 2 * 3 * 4\n- a[i][j]', 'snake_case_name 2 * 3 * 4 a[i][j]'],
])('Markdown is read with %s', async (_, text, outline) => {
  expect(await readOutline(text)).toBe(`markdown: ${outline}`);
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
  ['a title over items', 'a\n  - b\n  - c', 'a(- b - c)'],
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
  const samples = ['text', 'paths'].flatMap((group) => {
    const folder = new URL(`../../../fixtures/trees/${group}/`, import.meta.url);
    return readdirSync(folder).map((name) => readFileSync(new URL(name, folder)));
  });
  samples.push(Buffer.from('{"folderListing":1,"entries":[["a/b",1,2],["a/c/"]]}'));
  const format = fc.constantFrom(undefined, 'drawn', 'markdown', 'indented', 'paths', 'du', 'urls', 'folder');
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
