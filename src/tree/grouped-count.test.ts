import { expect, test } from 'vitest';
import { groupedCount } from './grouped-count.ts';

test('counts are grouped as Intl groups them', () => {
  const intl = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
  for (const count of [0, 7, 999, 999.5, 1000, 1309.4, -1000, -123_456, 10_000_000, 2 ** 53, 1e22, Infinity])
    expect(groupedCount(count)).toBe(intl.format(count));
});
