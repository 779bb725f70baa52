import { expect, test } from 'vitest';
import { readDocument } from '../read.ts';

const outline = (hex: string) => Buffer.concat([Buffer.from('root\n  '), Buffer.from(hex, 'hex'), Buffer.from('\n')]);

test.each([
  ['gbk', 'd6d0cec4c4bfc2bc', '中文目录'],
  ['shift_jis', '83658358836783658358', 'テストテス'],
  ['cp1251', 'cff0e8e2e5f2', 'Привет'],
])('%s is refused until it is named', async (encoding, hex, label) => {
  await expect(readDocument(outline(hex))).rejects.toThrow(/^Line 2,.*encoding=/);
  expect((await readDocument(outline(hex), { settings: { encoding } })).label(1)).toBe(label);
});

test.each(['pääjohtaja, määrä', 'Größe, Füße', 'ação, coração', '££££', 'Þórður'])('%s is Western', async (label) => {
  expect((await readDocument(Buffer.from(`root\n  ${label}`, 'latin1'))).label(1)).toBe(label);
});

test('UTF-8 with a bad byte is refused at that byte', async () => {
  const bytes = Buffer.concat([Buffer.from('éééééé\n  a'), Buffer.of(0xff, 0x62)]);
  await expect(readDocument(bytes)).rejects.toThrow(/^Line 2, column 4.*encoding=utf-8/);
  expect((await readDocument(bytes, { settings: { encoding: 'utf-8' } })).label(1)).toBe('a\ufffdb');
});

test('the setting leaves Unicode alone, and must name an encoding', async () => {
  expect((await readDocument('a\n  花', { settings: { encoding: 'gbk' } })).label(1)).toBe('花');
  await expect(readDocument(outline('e9'), { settings: { encoding: 'elvish' } })).rejects.toThrow(/"elvish"/);
});
