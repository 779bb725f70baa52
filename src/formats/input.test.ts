import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeInBytes } from '../errors/place.ts';
import { Input } from './input.ts';

test('text has LF line ends, and no BOM or colours', () => {
  const input = Input.fromText('\uFEFFa\r\n\x1b[01;34mb\x1b[0m\rc\n');
  expect(input.text).toBe('a\nb\nc\n');
  expect(input.lines).toEqual(['a', 'b', 'c']);
});

test('the head is a short start of the text that splits no character', () => {
  const input = Input.fromText('語'.repeat(100_000));
  expect(input.head).toMatch(/^語{1000,3000}$/);
});

test('a place counts CRLF and CR as one line end, and columns in characters', () => {
  const input = Input.fromText('a\r\nb\r😀é!\nd');
  const place = { line: 3, column: 3, excerpt: '😀é!', caret: 3 };
  expect(placeInBytes(input.bytes, input.bytes.indexOf('!'.charCodeAt(0)))).toEqual(place);
  expect(input.placeAtLine(2, 3)).toEqual(place);
  expect(input.placeAtOffset(input.text.indexOf('!'))).toEqual(place);
});

test('the excerpt of a long line is short, and its caret is on the fault', () => {
  const { column, excerpt, caret } = placeInBytes(Buffer.from(`${'é'.repeat(50_000)}!${'é'.repeat(50_000)}`), 100_000);
  expect(column).toBe(50_001);
  expect(excerpt).toMatch(/^…é{10,50}!é{10,50}…$/);
  expect(excerpt[caret]).toBe('!');
});

test('a place is the same by byte as by line', () => {
  const run = fc.string({ unit: fc.constantFrom('a', 'é', '語', '😀'), maxLength: 120, size: 'max' });
  const property = fc.property(fc.nat(3), fc.constantFrom('\n', '\r\n', '\r'), run, run, (line, end, left, right) => {
    const before = `x${end}`.repeat(line) + left;
    const input = Input.fromText(`${before}${right}${end}y`);
    expect(placeInBytes(input.bytes, Buffer.byteLength(before))).toEqual(input.placeAtLine(line, left.length));
  });
  fc.assert(property, { seed: 1 });
});

test('JSON is scanned once', () => {
  const input = Input.fromText('[1]');
  expect(input.json).toBe(input.json);
});
