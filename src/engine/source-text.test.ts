import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { withEdit } from '../app/viewer/edit-source.ts';
import { readDocument } from '../formats/read.ts';
import { sourceText } from './source-text.ts';

const COUNT = 12_000;
const entries = Array.from({ length: COUNT }, (_, index) => `{"name": "größe 🌳 木 ${index}"}`);

/** A long JSON list, with no comma after the entries at `faults`. */
const list = (lineEnd, faults = []) =>
  `[${entries.map((entry, index) => entry + (faults.includes(index) || index === COUNT - 1 ? '' : ',')).join(lineEnd)}]`;

const bytesOf = async (source) => Buffer.from(await new Blob([source]).arrayBuffer());
const faultIn = async (source) =>
  readDocument(new Uint8Array(await bytesOf(source))).then(
    () => undefined,
    (error) => error.place,
  );

const FILES = {
  'LF line ends': ['\n', (text) => text],
  'CRLF and a BOM': ['\r\n', (text) => new Blob([`\uFEFF${text}`]), '\uFEFF'],
  'CR line ends': ['\r', (text) => new Blob([text])],
  'one long line': ['', (text) => new Blob([text])],
  gzip: ['\r\n', (text) => new Blob([gzipSync(text)])],
  'UTF-16': ['\n', (text) => new Blob([Buffer.from(`\uFEFF${text}`, 'utf16le')])],
};

test.each(Object.entries(FILES))('with %s, faults are mended in turn and nothing else changes', async (_, file) => {
  const [lineEnd, save, bom = ''] = file;
  const faults = [0, 7001, COUNT - 2];
  let source = save(list(lineEnd, faults));
  for (const fault of faults) {
    const part = await sourceText(source, undefined, await faultIn(source));
    const [before, after] = [part.text.slice(0, part.found.index), part.text.slice(part.found.index)];
    expect(after.startsWith(entries[fault + 1])).toBe(true);
    expect(part.text.length).toBeLessThan(20_000);
    source = withEdit(part, before.replace(/\n?$/, ',$&') + after);
  }
  expect((await bytesOf(source)).equals(Buffer.from(bom + list(lineEnd)))).toBe(true);
});

test('no window cuts a character or a line end in two', async () => {
  const text = `${'🌳'.repeat(600)}\r\n`.repeat(140);
  for (let offset = 9600; offset < 9640; offset++) {
    const part = await sourceText(text, undefined, { offset: offset + (offset % 2) * 400 });
    expect((await bytesOf(withEdit(part, part.text))).equals(Buffer.from(text))).toBe(true);
  }
});

test('a window goes to a line, or to the next occurrence of a text', async () => {
  const text = list('\n');
  const lineAt = async (spot) => {
    const { found, window, text: part } = await sourceText(text, undefined, spot);
    return found && window.firstLine + part.slice(0, found.index).split('\n').length - 1;
  };
  expect(await lineAt({ line: 9000, column: 1 })).toBe(9000);
  expect(await lineAt({ line: 1e9, column: 1 })).toBe(COUNT);
  expect(await lineAt({ text: '木 1199', from: 0 })).toBe(1200);
  expect(await lineAt({ text: '木 1199', from: 100_000 })).toBe(11_991);
  expect(await lineAt({ text: '木 5"', from: 100_000 })).toBe(6);
  expect(await lineAt({ text: '林', from: 0 })).toBeUndefined();
});

test('a short text comes whole, even an empty one, and a binary file not at all', async () => {
  expect(await sourceText('a\r\n  b', undefined, { line: 2, column: 3 })).toEqual({
    text: 'a\n  b',
    found: { index: 4, offset: 5 },
  });
  expect((await sourceText('')).text).toBe('');
  expect(await sourceText(new Blob([new Uint8Array([0, 1, 2, 0, 255])]))).toBeUndefined();
});
