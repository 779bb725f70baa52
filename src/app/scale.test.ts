import { expect, test } from 'vitest';
import { scaleLinear, scaleLog } from './scale.ts';

test('a linear scale places values in proportion, in a range of either direction', () => {
  expect([10, 15, 30].map(scaleLinear([10, 20], [0, 100]))).toEqual([0, 50, 200]);
  expect(scaleLinear([0, 4], [100, 20])(1)).toBe(80);
  expect(scaleLinear([3, 3], [0, 100])(3)).toBe(50);
});

test('a nice scale ends on its ticks', () => {
  const scale = scaleLinear([3, 97], [0, 1]).nice(5);
  expect(scale.ticks(5)).toEqual([0, 20, 40, 60, 80, 100]);
  expect([0, 100].map(scale)).toEqual([0, 1]);
});

test('a logarithmic scale gives each tenfold the same room', () => {
  expect(scaleLog([1, 1000], [0, 300])(10)).toBeCloseTo(100);
});
