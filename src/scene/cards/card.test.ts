import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CardSizer, drawCard, ONE_LINE_HEIGHT } from './card.ts';

const PIECES = [' ', ' ', '  ', '/', '-', 'i', 'W', 'espalier', 'яблоко', '梨の木', 'شجرة', 'e\u0301', '—'];
const RARE_PIECES = ['\n', '\t', '\u00a0', '\u3000', '\ud800', '👩‍🌾', 'x'.repeat(700)];
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 50, size: 'max' }).map((parts) => parts.join(''));
const texts = fc.oneof(textOf(PIECES), textOf(PIECES.slice(5)), textOf([...PIECES, ...RARE_PIECES]), fc.lorem());

test('a card is given the size with which it is drawn', () => {
  const sizer = new CardSizer();
  const contents = fc.record(
    {
      title: texts,
      key: texts,
      icon: fc.constant('file'),
      aside: fc.lorem(),
      rows: fc.constantFrom([], [{ kind: 'field', key: 'n', text: '3' }]),
    },
    { requiredKeys: ['title'] },
  );
  const property = fc.property(contents, (content) => {
    const { width, height } = drawCard(content, 'leaf');
    expect(sizer.of(content)).toMatchObject({ width, height });
  });
  fc.assert(property, { seed: 3, numRuns: 3000 });
});

test('the quick width of a card of one line is that with which it is drawn', () => {
  const sizer = new CardSizer();
  let quick = 0;
  const property = fc.property(fc.oneof(fc.string({ maxLength: 60, size: 'max' }), texts), (title) => {
    sizer.of({ title });
    const width = sizer.widthOfLine();
    if (width === 0) return;
    quick++;
    expect(drawCard({ title }, 'leaf')).toMatchObject({ width, height: ONE_LINE_HEIGHT });
  });
  fc.assert(property, { seed: 3, numRuns: 600 });
  expect(quick).toBeGreaterThan(100);
});

test('an accepting card has a second outline inside the first, and the same size', () => {
  const { shapes, ...size } = drawCard({ title: 'e', ring: 'accepting' }, 'leaf');
  const [outer, inner] = shapes;
  expect(drawCard({ title: 'e' }, 'leaf')).toMatchObject(size);
  expect(inner.x).toBeGreaterThan(outer.x);
  expect(inner.x + inner.width).toBeLessThan(outer.width);
});

test('rows stand under the heading in their order, however tall that makes the card', () => {
  const rows = Array.from({ length: 30 }, (_, index) => ({ kind: 'field', key: `key ${index}`, text: `${index}` }));
  const { shapes, height } = drawCard({ title: 'record', rows }, 'leaf');
  const keys = shapes.filter(({ text }) => text?.startsWith('key'));
  expect(keys.toSorted((a, b) => a.y - b.y).map(({ text }) => text)).toEqual(rows.map(({ key }) => key));
  expect(height).toBeGreaterThan(keys[29].y);
});
