import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromPaths, preOrder, printTree, treeHeight } from '../index.ts';
import { bracketed, DEEP, SEEDED } from '../trees.test-support.ts';
import { linkPaths } from './path-links.ts';
import { splitPathLine } from './path-segments.ts';

const forest = (...paths) => fromPaths(paths).map(bracketed).join(' ');

test('implied folders are nodes, repeats merge, and chains do not', () => {
  expect(forest('a/b/c', 'z', 'a/b/', '', 'a/b/c', 'a/a/b', '__proto__/x')).toBe('a(b(c),a(b)) z __proto__(x)');
  expect(printTree(fromPaths(['a/b'])[0])).toBe('a\n└─ b\n');
});

test('the value of a node is the first string that listed it', () => {
  const [root] = fromPaths(['a/b/c', 'a/b/', 'a/b']);
  expect(Array.from(preOrder(root), (node) => node.value())).toEqual([undefined, 'a/b/', 'a/b/c']);
});

test('hosts are roots, whatever the scheme', () => {
  expect(forest('http://a.org/x', 'https://A.org/y/', 'https://www.a.org')).toBe('a.org(x,y) www.a.org');
});

test("du's sizes are not part of the path, and its folders come after their contents", () => {
  expect(forest('8\ttop/a/x', '4.0K\ttop/a', '1,5M\ttop')).toBe('top(a(x))');
  expect(splitPathLine('4.0K\ttop/a')).toEqual({ segments: ['top', 'a'], size: '4.0K' });
});

test.each([
  ['./src//a b, c.ts', ['.', 'src', 'a b, c.ts']],
  ['/usr/bin/', ['/', 'usr', 'bin']],
  ['/', ['/']],
  ['D:\\Tax\\new/x', ['D:', 'Tax', 'new', 'x']],
  ['a/100%25#1?', ['a', '100%25#1?']],
  ['"docs/caf\\303\\251.txt"', ['docs', 'café.txt']],
  ['"a/say \\"hi\\"\\t%41"', ['a', 'say "hi"\t%41']],
  ['"a/latin\\351"', ['a', 'latin%e9']],
  ['"C:\\temp\\new"', ['C:', 'temp', 'new']],
  ['"a"/"b"', ['"a"', '"b"']],
  ['https://a.org/x/y#top/z', ['a.org', 'x', 'y']],
  ['https://a.org/a%2Fb/caf%C3%A9/100%', ['a.org', 'a/b', 'café', '100%']],
  ['https://a.org/find?q=a/b#c', ['a.org', 'find?q=a/b']],
  ['https://a.org/find/?q', ['a.org', 'find?q']],
  ['https://a.org?q=a/b', ['a.org', '?q=a/b']],
  ['ftp://me:secret@a.org:21/@x', ['a.org:21', '@x']],
  ['file:///etc/hosts', ['/', 'etc', 'hosts']],
  ['  ', []],
])('%s has the segments %j', (line, segments) => {
  expect(splitPathLine(line).segments).toEqual(segments);
});

test('there is one node for each distinct prefix, in the order first met', () => {
  const path = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(fc.array(path, { maxLength: 40, size: 'max' }), (paths) => {
      const prefixes = paths.flatMap((segments) => segments.map((_, end) => segments.slice(0, end + 1).join('/')));
      const { names, parent } = linkPaths(paths.map((segments) => segments.join('/')));
      const whole = (node) => (parent[node] < 0 ? names[node] : `${whole(parent[node])}/${names[node]}`);
      expect(names.map((_, node) => whole(node))).toEqual([...new Set(prefixes)]);
    }),
    SEEDED,
  );
});

test('a path may have 100,000 folders', () => {
  expect(treeHeight(fromPaths([`${'a/'.repeat(DEEP)}end`])[0])).toBe(DEEP);
});
