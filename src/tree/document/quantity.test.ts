import { expect, test } from 'vitest';
import { commonUnit, quantityOf, quantityText } from './quantity.ts';

const read = (value, name = 'amount') => quantityOf({ name, value });

test.each([
  ['$85,000', 85_000, '$85,000'],
  ['$85k', 85_000, '$85,000'],
  ['-$1,200.5', -1200.5, '−$1,200.50'],
  ['($300)', -300, '−$300'],
  ['1.234,5 €', 1234.5, '1,234.50 €'],
  ['85.000 €', 85_000, '85,000 €'],
  ['₹12,34,567', 1_234_567, '₹1,234,567'],
  ['CHF 90’000', 90_000, 'CHF 90,000'],
  ['1.2 MB', 1_200_000, '1.2 MB'],
  ['1,5 GB', 1_500_000_000, '1.5 GB'],
  ['4.0 KiB', 4096, '4.0 KiB'],
  ['512 bytes', 512, '512 B'],
  ['37.5 h', 37.5, '37.5 h'],
  ['1e3', 1000, '1,000'],
])('%s is %d', (value, amount, text) => {
  expect(read(value).amount).toBe(amount);
  expect(quantityText(read(value))).toBe(text);
});

test('a bare K is a kibibyte in a size, and elsewhere a thousand', () => {
  expect([read('4K', 'Size').amount, read('4K', 'Budget').amount]).toEqual([4096, 4000]);
});

test.each([
  '',
  'n/a',
  'E1001',
  '12A',
  '555 0100',
  '(202) 555-0100',
  '2024-01-31',
  '1.2.3',
  '10.0.0.1',
  '3 East',
  '0x1F',
])('"%s" is no amount', (value) => expect(read(value)).toBeUndefined());

test('units add up only with their like', () => {
  const common = (one, other) => commonUnit(read(one).unit, read(other).unit);
  expect([common('$1', '2'), common('1 day', '2 days'), common('$1', '€1'), common('1 kg', '1 g')]).toEqual([
    '$#',
    '# day',
    undefined,
    undefined,
  ]);
});

test('a sum of decimals is written without the errors that it gathered', () => {
  expect(quantityText({ amount: 0.1 + 0.2, unit: '' })).toBe('0.3');
});
