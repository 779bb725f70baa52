// Installed browsers behind one small interface. Playwright drives only its own patched builds of these.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';
import { launch } from 'puppeteer-core';
import { findProgram } from '../scripts/browser.ts';

export interface Driver {
  /** WebKit is driven in a private window, which stores none, and so restores no tree. */
  storesBlobs?: boolean;
  goto(url: string): Promise<unknown>;
  /** Runs a function in the page. Its arguments and its result are JSON. */
  run(script: (...args: never[]) => unknown, ...args: unknown[]): Promise<unknown>;
  /** Presses at one point and lets go at another, or at the same. */
  drag(from: number[], to: number[]): Promise<unknown>;
  type(text: string): Promise<unknown>;
  screenshot(): Promise<Buffer>;
  close(): Promise<unknown>;
}

const WINDOW = { width: 1280, height: 800 };

async function firefox(): Promise<Driver> {
  const executablePath = findProgram('FIREFOX', 'firefox-esr', 'firefox');
  const browser = await launch({ browser: 'firefox', executablePath, defaultViewport: WINDOW, timeout: 90_000 });
  const page = await browser.newPage();
  return {
    storesBlobs: true,
    goto: (url) => page.goto(url),
    run: (script, ...args) => page.evaluate(script, ...args),
    async drag([fromX, fromY], [toX, toY]) {
      await page.mouse.move(fromX, fromY);
      await page.mouse.down();
      await page.mouse.move(toX, toY);
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** WebKitGTK, by plain WebDriver requests, which are too few here to want a library. It has no headless mode. */
async function webkit(): Promise<Driver> {
  const [xvfb, webDriver] = [findProgram('XVFB', 'Xvfb'), findProgram('WEBKIT_DRIVER', 'WebKitWebDriver')];
  const screen = spawn(xvfb, ['-displayfd', '1', '-screen', '0', '1400x1000x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [display] = await once(screen.stdout, 'data');
  const port = await freePort();
  const env = {
    ...process.env,
    DISPLAY: `:${Number(display)}`,
    GDK_BACKEND: 'x11',
  };
  const server = spawn(webDriver, [`--port=${port}`], { env, stdio: 'ignore' });
  const stop = () => [server, screen].map((child) => child.kill());
  process.once('exit', stop);

  let base = `http://127.0.0.1:${port}`;
  const ask = async (path, body?, method = body ? 'POST' : 'GET') => {
    const response = await fetch(base + path, {
      method,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(60_000),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  const act = (type, actions) => ask('/actions', { actions: [{ id: type, type, actions }] });
  const moveTo = ([x, y]) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
  await expect(() => ask('/status')).toPass({ timeout: 30_000 });
  base += `/session/${(await ask('/session', { capabilities: {} })).sessionId}`;
  return {
    goto: (url) => ask('/url', { url }),
    run: (script, ...args) => ask('/execute/sync', { script: `return (${script})(...arguments)`, args }),
    drag: (from, to) =>
      act('pointer', [moveTo(from), { type: 'pointerDown', button: 0 }, moveTo(to), { type: 'pointerUp', button: 0 }]),
    type: (text) =>
      act(
        'key',
        [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
      ),
    screenshot: async () => Buffer.from(await ask('/screenshot'), 'base64'),
    close: () => ask('', undefined, 'DELETE').finally(stop),
  };
}

export const DRIVERS = { firefox, webkit };
