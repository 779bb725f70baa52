import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXPORT_RECIPES } from './export-recipes.ts';

test('the manual gives the same code as the page', () => {
  const manual = readFileSync('docs/reference/models.md', 'utf8');
  for (const { code } of EXPORT_RECIPES.flatMap(({ exports }) => exports)) expect(manual).toContain(code);
});
