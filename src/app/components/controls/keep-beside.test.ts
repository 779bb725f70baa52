import { expect, test } from 'vitest';
import { placeBeside } from './keep-beside.ts';

const WINDOW = { width: 800, height: 600 };
const POPOVER = { width: 200, height: 300 };
const buttonAt = (x: number, y: number) => ({ x, y, width: 30, height: 20 });

test('a popover hangs below its button, flush with its right side', () => {
  expect(placeBeside(buttonAt(500, 10), POPOVER, WINDOW)).toEqual({ x: 330, y: 36, maxHeight: 558 });
});

test('it stays inside the window on either side', () => {
  expect(placeBeside(buttonAt(10, 10), POPOVER, WINDOW).x).toBe(6);
  expect(placeBeside(buttonAt(790, 10), POPOVER, WINDOW).x).toBe(594);
});

test('it stands above a button near the bottom, and is cut to the room there', () => {
  expect(placeBeside(buttonAt(500, 560), POPOVER, WINDOW).y).toBe(254);
  expect(placeBeside(buttonAt(500, 560), { width: 200, height: 900 }, WINDOW)).toMatchObject({ y: 6, maxHeight: 548 });
});
