import { expect, test } from 'vitest';
import { shiftClear } from './uncovering.ts';

const SCREEN = { width: 400, height: 300 };
const box = (x, y, width, height) => ({ x, y, width, height });
const LEGEND = box(0, 200, 150, 100);

test('a box that nothing covers stays', () => {
  expect(shiftClear(box(160, 220, 50, 20), [LEGEND], SCREEN)).toBeUndefined();
});

test('a covered box leaves by the nearest side, with a gap of 6', () => {
  expect(shiftClear(box(40, 190, 50, 20), [LEGEND], SCREEN)).toEqual({ x: 0, y: -16 });
  expect(shiftClear(box(140, 260, 50, 20), [LEGEND], SCREEN)).toEqual({ x: 16, y: 0 });
});

test('it goes neither off the screen nor under another cover', () => {
  expect(shiftClear(box(2, 278, 20, 20), [LEGEND], SCREEN)).toEqual({ x: 0, y: -104 });
  expect(shiftClear(box(140, 260, 50, 20), [LEGEND, box(160, 240, 240, 60)], SCREEN)).toEqual({ x: 16, y: -46 });
});

test('a box for which there is no room stays', () => {
  expect(shiftClear(box(0, 0, 300, 250), [LEGEND], SCREEN)).toBeUndefined();
});
