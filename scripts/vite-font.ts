import { readFileSync } from 'node:fs';
import subsetFont from 'subset-font';
import { virtualModule } from './virtual-module.ts';

const FILE = 'node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
/** Latin-1, which scripts/measure-font.ts measures, and the signs that the page itself writes. */
const CHARACTERS = `${String.fromCharCode(...Array.from({ length: 224 }, (_, index) => 32 + index))}‘’“”–—…›−•€↑↓`;
/** Labels show as typed, so the ligatures are never used. The package's types lack this option. */
const FEATURES = { keepFeatures: ['kern', 'tnum'] };

/** Only the characters, weights and features that are used, which are under half of the font. */
export const font = virtualModule('font', async () => {
  const subset = await subsetFont(readFileSync(FILE), CHARACTERS, {
    targetFormat: 'woff2',
    ...FEATURES,
    variationAxes: { wght: { min: 450, max: 650, default: 450 } },
  });
  return { font: subset.toString('base64') };
});
