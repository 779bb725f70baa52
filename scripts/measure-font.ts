// Writes the table of character widths by which cards are measured. Run it after changing the card font or its weights.

import { readFileSync, writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.ts';

const font = readFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2', 'base64');
const browser = await chromium.launch(await launchOptions());
const page = await browser.newPage();
const widths = await page.evaluate(async (base64) => {
  document.fonts.add(await new FontFace('Card', `url(data:font/woff2;base64,${base64})`, { weight: '100 900' }).load());
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) throw new Error('This browser has no canvas.');
  const entries = [450, 600].map((weight) => {
    context.font = `${weight} 1000px Card`;
    const characters = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
    return [weight, characters.map((text) => (/\p{Cc}/u.test(text) ? 0 : Math.ceil(context.measureText(text).width)))];
  });
  return Object.fromEntries(entries);
}, font);
await browser.close();
writeFileSync('src/scene/text/font-widths.json', `${JSON.stringify(widths)}\n`);
