import { describe, expect, test } from 'vitest';
import { sizeText } from '../../tree/document/quantity.ts';
import { bytesOf } from '../building/file-tree.ts';
import { readDocument } from '../read.ts';
import { readOutline } from '../text/outline.test-support.ts';

test.each([
  ['$ find .\n.\n./a\n./a/b\n$ ', 'paths: .(a(b))'],
  ['PS C:\\x> dir\nC:\\x\\a\nC:\\x\\b\nPS C:\\x>', 'paths: C:(x(a b))'],
  ['Look:\n```\na/b\na/c\n```', 'paths: a(b c)'],
  ['LICENSE\nREADME\nsrc/a.ts', 'paths: LICENSE README src(a.ts)'],
  ['a/b \na/b/c\n\n/d', 'paths: a(b(c)) /(d)'],
  ['a/x,y\na/z,w', 'paths: a(x,y z,w)'],
  ['a/9\u202fAM\na/b', 'paths: a(9\u202fAM b)'],
  ['2023 tax/a\n2024 tax/b', 'paths: 2023 tax(a) 2024 tax(b)'],
  ['/usr/local/bin', 'paths: /(usr(local(bin)))'],
  ['$ du -ac\n4\t./a\n8\t.\n8\ttotal', 'du: .(a)'],
  ['4.0K    ./a b\n12K     .', 'du: .(a b)'],
  ['4 \t a/b\n8\ta', 'du: a(b)'],
  [' 12K\ta\n1,5M\tb', 'du: a b'],
  ['4.0K ./a\n12K .', 'du: .(a)'],
  ['1 Intro/a\n1 Intro/b\n10 End/a', 'paths: 1 Intro(a b) 10 End(a)'],
  ['4096 src\n12 src/a b\n345 src/c', 'ls: src(a b c)'],
  ['     12 src/a\n    345 lib/c\n    357 total', 'ls: src(a) lib(c)'],
  [`${'ab'.repeat(16)}  src/a\n${'cd'.repeat(16)}  src/b`, 'ls: src(a b)'],
  ['100644 blob 1a36b60      14\tsrc/a\n100755 blob 189a0db    1324\tsrc/b', 'ls: src(a b)'],
  [' M src/a\n?? src/b\nA  lib/c', 'ls: src(a b) lib(c)'],
  ['.:\na\ndocs\n\n./docs:\nb\nempty\n\n./docs/empty:', 'ls: .(a docs(b empty))'],
  ["a  docs  'my notes'\n\n./docs:\nb\tc", 'ls: .(a docs(b c) my notes)'],
  ['https://a.org/x,y\n\nhttp://A.org/z', 'urls: a.org(x,y z)'],
])('%j is read as %s', async (text, outline) => {
  expect(await readOutline(text)).toBe(outline);
});

// Each is typed after its tool's output, for a folder `top` that holds `a b` of 1,500 bytes and `in/c` of 24.
test.each([
  [
    'ls -laR',
    `top:
total 12
drwxr-xr-x 3 me staff 4096 Mar  1 09:30 .
drwxr-xr-x 9 me staff 4096 Mar  1 09:30 ..
-rw-r--r-- 1 me staff 1500 Mar  1  2024 'a b'
drwxr-xr-x 2 me staff 4096 Mar  1 09:30 in

top/in:
total 4
-rw-r--r--@ 1 me staff 24  1. Mär 09:30 c`,
  ],
  [
    'find -ls',
    `  531681      4 drwxr-xr-x   3 me  staff  4096 Mar  1 09:30 top
  531682      4 -rw-r--r--   1 me  staff  1500 Mar  1 09:30 top/a\\ b
  531683      4 lrwxrwxrwx   1 me  staff    24 Mar  1 09:30 top/in/c -> ../../elsewhere/d`,
  ],
  [
    'tar tv',
    `drwxr-xr-x me/staff    0 2024-03-01 09:30 top/
-rw-r--r-- me/staff 1500 2024-03-01 09:30 top/a b
-rw-r--r-- me/staff   24 2024-03-01 09:30 top/in/c`,
  ],
  ['rsync', '-rw-r--r--   1,500 2024/03/01 09:30:00 top/a b\n-rw-r--r--      24 2024/03/01 09:30:00 top/in/c'],
  ['aws s3 ls', '2024-03-01 09:30:00 1500 Bytes top/a b\n2024-03-01 09:30:00   24 Bytes top/in/c'],
  ['rclone lsl', ' 1500 2024-03-01 09:30:00.000000000 top/a b\n   24 2024-03-01 09:30:00.000000000 top/in/c'],
])('the columns of %s are details, and a folder has the size of its files', async (_, text) => {
  expect(await readOutline(text)).toBe('ls: top(a b in(c))');
  const document = await readDocument(text);
  expect(document.details(0)[0]).toMatchObject({ name: 'Size', amount: 1524 });
  expect(document.details(1).map(({ name }) => name)).toContain('Modified');
  expect(document.warnings).toEqual([]);
});

test('a line of a listing that names no file is counted', async () => {
  const line = '-rw-r--r-- 1 me staff 24 Mar  1 09:30';
  const { warnings } = await readDocument(`${line} a/b\nsent 20 bytes\n${line} a/c`);
  expect(warnings[0].message).toMatch(/1 line .* line 2: "sent 20 bytes"/);
});

test.each([
  ['src\t4096\nsrc/a\t12\nsrc/in/b\t345', 'csv: src(a in(b))'],
  ['src/a\t12\nsrc/c\t6\nsrc/in/b\t345', 'csv: src(a c in(b))'],
  ['Region/Town\t2020\nNorth/a\t6\nNorth/b\t345', 'csv: North(a b)'],
])('the first line of %j is a header only if it is no path among the others', async (text, outline) => {
  expect(await readOutline(text)).toBe(outline);
});

test('a table of paths is left to the table reader', async () => {
  expect((await readDocument('path,size\na/b,1\na/c,2')).format).toBe('csv');
});

test('what find could not enter is a warning and no node', async () => {
  const { flat, warnings } = await readDocument('.\n./a\nfind: ‘./a’: Permission denied');
  expect(flat.size).toBe(2);
  expect(warnings[0].message).toMatch(/1 error.*Permission denied/);
});

test('a folder is known by its children or its last slash', async () => {
  const { look } = await readDocument('a/b/\na/c');
  expect([0, 1, 2].map((node) => look?.card(node).icon)).toEqual(['folder', 'folder', 'file']);
});

test.each([
  ['du', '4\t./a\noops'],
  ['urls', 'https://a.org\noops'],
])('a stray line in %s is refused with its place', async (format, text) => {
  await expect(readDocument(text, { format })).rejects.toThrow(/^Line 2,/);
});

test('du with one damaged line is still known for du', async () => {
  await expect(readDocument(`${'4\t./a\n'.repeat(9)}n/a\t./b`)).rejects.toThrow(/^Line 10,.*not a size/);
});

test('sizes are read and written in powers of 1024', () => {
  expect(['7', '1,5K', '2MiB', '2kB', '9B'].map(bytesOf)).toEqual([7, 1536, 2 ** 21, 2000, 9]);
  expect([1023, 1536, 2 ** 20 - 1, 20 * 2 ** 30].map(sizeText)).toEqual(['1023 B', '1.5 KiB', '1.0 MiB', '20 GiB']);
});

test.each([
  ['4\t./a\n8\t.', {}, 8192],
  ['4\t./a\n8\t.', { unit: '512' }, 4096],
  ['333\t./a\n4429\t.', {}, 4429],
  ['4.0K\t./a\n512\t.', {}, 512],
  ['4\t2024-01-02 03:04\t./a\n8\t2024-01-02 03:04\t.', {}, 8192],
])('the root of du %j with %j has %i bytes', async (text, settings, amount) => {
  expect((await readDocument(text, { settings })).details(0)[0]).toMatchObject({ name: 'Size', amount });
});

describe('a dropped folder', () => {
  const listing = (entries, folderListing = 1) => JSON.stringify({ folderListing, entries });

  test('is sorted folders first, in natural order', async () => {
    const entries = [['t/10', 1], ['t/B', 1], ['t/z/'], ['t/2', 1], ['t/a\\b', 1], ['t/y/x', 1]];
    expect(await readOutline(listing(entries))).toBe('folder: t(y(x) z 2 10 a\\b B)');
  });

  test('sums its sizes upward and shows dates', async () => {
    const document = await readDocument(listing([['t/a/b', 1024, 86_400_000], ['t/c', 512, 1], ['t/e/']]));
    expect(document.look?.card(0)).toEqual({ title: 't', icon: 'folder', aside: '1.5 KiB' });
    expect(document.look?.card(2)).toEqual({ title: 'e', icon: 'folder', aside: '0 B' });
    expect(document.details(4)).toEqual([
      { name: 'Size', value: '1.0 KiB', amount: 1024 },
      { name: 'Modified', value: '1970-01-02 00:00 UTC' },
    ]);
  });

  test.each([
    [listing([], 2), /version 2.*newer/],
    [
      listing([
        ['a', 1],
        ['b', -1],
      ]),
      /Entry 2/,
    ],
    [listing([['a', 1, 1e99]]), /Entry 1/],
    [listing([['a', 1]]).slice(0, -2), /ends early/],
  ])('%s is refused', async (text, message) => {
    await expect(readDocument(text)).rejects.toThrow(message);
  });
});
