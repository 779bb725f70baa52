import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../trees.test-support.ts';
import { terminalWidth, wrapLine } from './terminal-width.ts';

const RED = '\x1b[31m';
const FAMILY = '👩‍👩‍👧';

test.each([
  ['', 0],
  ['plain', 5],
  ['├─ ⇒ ⋮', 6],
  ['日本語', 6],
  ['ＡＢ', 4],
  ['ｶﾞ', 2],
  ['한'.normalize('NFD'), 2],
  ['e\u0301\u0323', 1],
  ['\u200b', 0],
  [FAMILY, 2],
  ['🇫🇷', 2],
  ['👍🏽', 2],
  ['❤\ufe0f', 2],
  ['1\ufe0f\u20e3', 2],
  ['©', 1],
  [`${RED}red\x1b[m`, 3],
])('%j takes %i columns', (text, width) => {
  expect(terminalWidth(text)).toBe(width);
});

test('no grapheme of a long text is counted in two parts', () => {
  for (let shift = 0; shift < FAMILY.length; shift++) {
    expect(terminalWidth('é'.repeat(shift) + FAMILY.repeat(200))).toBe(shift + 400);
  }
});

test.each([
  ['fits just', 9, ['fits just']],
  ['aa bb cc dd', 6, ['aa bb', 'cc dd']],
  ['aa bb cc', 5, ['aa bb', 'cc']],
  ['a bcdefgh', 3, ['a', 'bcd', 'efg', 'h']],
  ['abc ', 3, ['abc']],
  ['日本語', 5, ['日本', '語']],
  ['日本', 1, ['日', '本']],
  [`a${FAMILY}b`, 2, ['a', FAMILY, 'b']],
  [`ab${RED}cd`, 3, [`ab${RED}c`, 'd']],
])('%j wraps at %i as %j', (text, limit, lines) => {
  expect(wrapLine(text, limit)).toEqual(lines);
});

test('wrapped lines fit, and lose nothing but spaces', () => {
  const line = fc.string({ unit: fc.constantFrom('a', ' ', '語', FAMILY, RED), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(line, fc.integer({ min: 2, max: 12 }), (text, limit) => {
      const lines = wrapLine(text, limit);
      expect(lines.filter((each) => terminalWidth(each) > limit)).toEqual([]);
      expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
    }),
    SEEDED,
  );
});
