import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compactCount, displayable, textWidth } from './measure.ts';
import { wrapText } from './wrap.ts';

test('wrapped lines fit, and lose nothing unless they end in an ellipsis', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.lorem({ maxCount: 30 }), fc.string({ unit: 'grapheme-composite', maxLength: 80 })),
      (text) => {
        const lines = wrapText(text, 'body', 120, 3);
        expect(lines.length).toBeLessThanOrEqual(3);
        for (const line of lines) expect(textWidth(line, 'body')).toBeLessThanOrEqual(120);
        const [kept, whole] = [lines.join(''), displayable(text)].map((each) => each.replace(/\s/g, ''));
        expect(kept.endsWith('…') ? whole.startsWith(kept.slice(0, -1)) : kept === whole).toBe(true);
      },
    ),
    { seed: 5, numRuns: 300 },
  );
});

test('lines break at spaces, then after punctuation, and never inside an emoji', () => {
  const width = textWidth('alpha beta g', 'body');
  expect(wrapText('alpha beta gamma', 'body', width, 3)).toEqual(['alpha beta', 'gamma']);
  expect(wrapText('alpha/beta/gamma', 'body', width + 4, 3)).toEqual(['alpha/beta/', 'gamma']);
  expect(wrapText('👩‍👩‍👧👩‍👩‍👧', 'body', 20, 3)).toEqual(['👩‍👩‍👧', '👩‍👩‍👧']);
  expect(wrapText('梨梨梨', 'body', textWidth('梨梨', 'body'), 3)).toEqual(['梨梨', '梨']);
  expect(wrapText('か\u3099か\u3099', 'body', 1, 3)).toEqual(['か\u3099', 'か\u3099']);
  expect(wrapText('a\r\nb', 'body', 100, 3)).toEqual(['a', 'b']);
});

test('counts are compact', () => {
  expect([999, 1000, 1250, 35_400, 999_999, 4_140_000].map(compactCount)).toEqual([
    '999',
    '1k',
    '1.3k',
    '35k',
    '1M',
    '4.1M',
  ]);
});
