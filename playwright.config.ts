import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.ts';

export default defineConfig({
  testDir: 'e2e',
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'app', testIgnore: ['package.spec.ts', 'other-browsers.spec.ts', 'python.spec.ts'] },
    { name: 'browsers', testMatch: 'other-browsers.spec.ts', timeout: 300_000 },
    { name: 'package', testMatch: 'package.spec.ts' },
    { name: 'python', testMatch: 'python.spec.ts' },
  ],
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 15_000 },
  use: { actionTimeout: 20_000, viewport: { width: 1280, height: 800 }, launchOptions: await launchOptions() },
});
