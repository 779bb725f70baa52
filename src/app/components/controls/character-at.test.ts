import { expect, test } from 'vitest';
import { characterAt } from './character-at.ts';

test.each([
  ['abc', 1, 1, 'a'],
  ['ab\n\ncd', 3, 2, 'd'],
  ['🌳\n🌳🌳x!', 2, 3, 'x'],
  ['p ∧ 🌳 q', 1, 5, '🌳'],
  ['ab', 1, 3, ''],
])('in %j, line %i and column %i select %j', (text, line, column, character) => {
  expect(text.slice(...characterAt(text, line, column))).toBe(character);
});
