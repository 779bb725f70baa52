import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

const NAMES_ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const QUIET_FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'];

function placesOnPath(names: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

/** The program that a setting names, or else the first of `names` on PATH. */
export function findProgram(setting: string, ...names: string[]): string {
  const found = process.env[setting] ?? placesOnPath(names).find((path) => existsSync(path));
  if (!found) throw new Error(`No ${names[0]} was found on PATH. Install it, or set ${setting} to one.`);
  return found;
}

/** Finds a Chromium: the `CHROMIUM` setting, PATH, Playwright's own, an installed Chrome, or one from npm. */
async function findBrowser(): Promise<string> {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const found = [...placesOnPath(NAMES_ON_PATH), chromium.executablePath(), ...USUAL_PLACES].find((path) =>
    existsSync(path),
  );
  if (found) return found;
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No browser was found. Set CHROMIUM to one, or run `npx playwright install chromium`.');
  }
  // The package unpacks the shared libraries that a bare machine lacks only where it believes it is on Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  return (await import('@sparticuz/chromium')).default.executablePath();
}

export async function launchOptions(): Promise<LaunchOptions> {
  return { executablePath: await findBrowser(), args: QUIET_FLAGS };
}
