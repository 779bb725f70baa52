import fc from 'fast-check';
import { expect, test } from 'vitest';
import { levelCount } from '../../tree/flat/flat.ts';
import { Input } from '../input.ts';
import { detailsOf, expectDamageHandled, outline, readWith } from '../markup.test-support.ts';
import { newickFormat } from './newick.ts';
import { nexusFormat } from './nexus.ts';

const newick = (text) => readWith(newickFormat, text);
const nexus = (text) => readWith(nexusFormat, `#NEXUS\n${text}`);

test.each([
  ['(,(,));', '(,(,))'],
  ['(Gink\ngo:1, Homo sapiens ,a_b)r;', 'r(Ginkgo,Homo sapiens,a_b)'],
  ["('a''s (x);\n[y]',Cox's,\"b, c\");", "(a's (x);\n[y],Cox's,b, c)"],
  ['(Ot[x]ter[a [nested], one],b [c] d);', '(Otter,b d)'],
  ["'alone';\n(a)b;", 'alone b(a)'],
])('%j is read', (text, expected) => {
  expect(newickFormat.detect(Input.fromText(text))).toBe(true);
  expect(outline(newick(text))).toBe(expected);
});

test.each(['(1) Wash\n(2) Dry', '[(1, 2), (3, 4)]', '[Home](a,b)\n', 'id;name;\n1;a;\n'])(
  '%j is not Newick',
  (text) => {
    expect(newickFormat.detect(Input.fromText(text))).toBe(false);
  },
);

test('lengths are numbers, and missing ones stay missing', () => {
  const document = newick('(a:1.50e-3,b,c:-2,d:NaN,e:[&r=1]0.\n5{7},f:3:90);');
  expect([1, 2, 3, 4, 5, 6].map(document.branchLength)).toEqual([0.0015, undefined, -2, undefined, 0.5, 3]);
  expect(detailsOf(document, 1)).toEqual({ 'branch length': '1.50e-3' });
  expect(detailsOf(document, 6).support).toBe('90');
  expect(newick('(a,b);').branchLength).toBeUndefined();
});

test('every length is the number that JavaScript parses, and keeps its spelling', () => {
  const typed = fc.stringMatching(/^-?(\d{1,19}(\.\d{0,25})?|\.\d{1,19})([eE][-+]?\d{1,2})?$/);
  fc.assert(
    fc.property(typed, fc.constantFrom('b', 'Äsche 2 ', ''), (length, name) => {
      const document = newick(`(a:0.5,${name}:${length});`);
      expect(document.branchLength(2)).toBe(Number(length));
      expect([document.label(2), detailsOf(document, 2)]).toEqual([name.trim(), { 'branch length': length }]);
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test.each(['.', '1e', '1e+', '1.2.3', 'e5'])('%j is no length, even after sound ones', (length) => {
  expect(() => newick(`(a:0.5,b:${length});`)).toThrow(/not a branch length/);
});

test('comments are details of their node', () => {
  const document = newick('[&U] (a[&hpd={1,2},note="x], y"],b[&&NHX:S=pear:D=N])[free];');
  expect([0, 1, 2].map((node) => detailsOf(document, node))).toEqual([
    { rooted: 'no', comment: 'free' },
    { hpd: '{1,2}', note: 'x], y' },
    { S: 'pear', D: 'N' },
  ]);
});

test('a missing semicolon and decimal commas warn', () => {
  expect(newick('(a,b)ro').warnings).toEqual([{ message: expect.stringContaining('cut short'), node: 0 }]);
  expect(newick('(a:0,5,b:1,25);').warnings[0].message).toContain('decimal commas');
  expect(newick('(1:1,2,3:4);').warnings).toEqual([]);
});

test.each([
  ['(a,\n(b,c;', /Line 2, column 1: This parenthesis is never closed/],
  ['(a,b));', /column 6: This "\)" closes no/],
  ['(a,b)\n(c,d);', /Line 2.*";" between trees/],
  ['(a:b,c);', /"b" follows a colon/],
  ["(a,'b);", /column 4: This quote is never closed/],
  ['(a[,b);', /comment is never closed/],
  ['(a,b);\nDone', /Line 2.*not a Newick tree/],
])('%j is refused', (text, message) => {
  expect(() => newick(text)).toThrow(message);
});

test('200,000 levels are read', () => {
  const { flat } = newick(`${'('.repeat(200_000)}a${',b)'.repeat(200_000)};`);
  expect([flat.size, levelCount(flat)]).toEqual([400_001, 200_001]);
});

test('NEXUS translates tips by the table of their own block, or else by the order of the taxa', () => {
  const document = nexus(`begin taxa; taxlabels Ash 'Red; oak'; end;
    Begin Trees; Translate 1 Elm, 2 'Yew, old',; tree * 'the best' [&lnP=-3] = (1,2)1; End;
    BEGIN TREES; UTREE t=(2,1); ENDBLOCK;`);
  expect(outline(document)).toBe('1(Elm,Yew, old) (Red; oak,Ash)');
  expect(detailsOf(document, 0)).toEqual({ tree: 'the best', lnP: '-3' });
  expect(document.warnings).toEqual([]);
});

test('NEXUS that a running analysis has not ended is drawn with a warning', () => {
  expect(nexus('begin trees; tree a = (x,y);').warnings[0].message).toContain('no END');
});

test.each([
  ['begin data; end;', /no tree/],
  ['begin trees; tree a (x,y); end;', /no "="/],
  ['begin trees; translate 1 a\n2 b; tree t = (1,2); end;', /not a token and a name/],
  ['begin trees; title x tree t = (1,2); end;', /runs into a tree/],
  ['begin trees; tree a = (x,y)\ntree b = (x,y); end;', /between trees/],
  ['begin trees; tree a = (x,y)\nend;', /has no ";"/],
  ['begin trees; tree a = (x,', /cut short/],
])('NEXUS %j is refused', (text, message) => {
  expect(() => nexus(text)).toThrow(message);
});

test('damaged files are read or refused', async () => {
  const tree = "[&R] (('a''b':1e-3,2[&k={1,2}]:0.2)95:1,c);";
  await expectDamageHandled(newickFormat, tree);
  await expectDamageHandled(nexusFormat, `#NEXUS\nbegin trees; translate 1 x, 2 'y z'; tree t = ${tree} end;`);
});

test('nested Python tuples are not taken for Newick with comments', () => {
  expect(newickFormat.detect(Input.fromText("('a', [('b', []), ('c', [])])"))).toBe(false);
});
