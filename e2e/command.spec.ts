import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { pathToFileURL } from 'node:url';
import { EXPORT_TEXT, expect, GARDEN, run, serveCommand, test, viewerIn } from './support.ts';

test('info counts what it reads from standard input', () => {
  const info = { format: 'json', trees: 1, nodes: 8, leaves: 4, height: 3, warnings: [] };
  expect(JSON.parse(run(GARDEN, 'info', '-', '--json').stdout)).toEqual(info);
  expect(run(GARDEN, 'info', '-').stdout).toMatch(/nodes +8\n/);
  expect(run(GARDEN, 'info', '-').stdout).toMatch(/chosen .*--set children=children --set label=name\n/);
});

test('convert writes text to the depth asked for, with no terminal escape', () => {
  expect(run(GARDEN, 'convert', '-', '--to', 'text', '--depth', '1').stdout).toBe(
    'Garden\n├─ Fruit\n│  ⋮\n│  \n└─ Herbs\n   ⋮\n   \n',
  );
  expect(run('{"a": "\\u001b[2J"}', 'convert', '-', '--to', 'text').stdout).toContain('␛[2J');
});

test('convert takes its format from the extension, and its SVG is well-formed', async ({ page }) => {
  const out = test.info().outputPath('tree.svg');
  const labels = ['</svg>]]>', 'a & "b"', 'nul\u0000', 'half\ud800'];
  expect(run(JSON.stringify({ name: 'root', children: labels }), 'convert', '-', '-o', out).status).toBe(0);
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text, parsererror')].map(
        (each) => each.textContent,
      ),
    readFileSync(out, 'utf8'),
  );
  expect(texts).toEqual(['root', '</svg>]]>', 'a & "b"', 'nul␀', 'half�']);
});

test('convert takes every value of the view options that a URL does', () => {
  const documented = readFileSync('docs/reference/widget.md', 'utf8').matchAll(
    /^\| `(layout|direction|density|records|theme)=(.*?) +\|/gm,
  );
  const pairs = [...documented].flatMap(([, name, values]) => values.match(/\w+/g).map((value) => [name, value]));
  expect(pairs).toContainEqual(['layout', 'outline']);
  for (const [name, value] of [...pairs, ['layout', 'Radial']]) {
    const saved = JSON.parse(run(GARDEN, 'convert', '-', '--to', 'espalier', `--${name}`, value).stdout);
    if (name !== 'theme') expect(saved.view[name]).toBe(name === 'records' ? value === 'on' : value.toLowerCase());
  }
});

test('a page converted with --layout outline opens as an outline', async ({ page }) => {
  const out = test.info().outputPath('tree.html');
  expect(run(GARDEN, 'convert', '-', '-o', out, '--layout', 'outline').status).toBe(0);
  await page.goto(pathToFileURL(out).href);
  await expect(page.getByRole('treeitem').last()).toHaveText(/└─ Mint/);
});

test('predict gives a warning of the model once', () => {
  const folder = 'fixtures/models/xgboost';
  const { stderr } = run('', 'predict', `${folder}/frame-targets.csv`, `${folder}/rows/frame-targets.csv`);
  expect(stderr.match(/no labels/g)).toHaveLength(1);
});

test('predict routes rows by the names of their columns', () => {
  const rows = test.info().outputPath('rows.csv');
  writeFileSync(rows, 'other,x\n9,1\n0,3\n');
  const model = '|--- x <= 2.00\n|   |--- class: low\n|--- x >  2.00\n|   |--- class: high\n';
  expect(JSON.parse(run(model, 'predict', '-', rows, '--json').stdout).prediction).toEqual(['low', 'high']);
});

test('bad input exits with 1, tells the place, and leaves the output file alone', () => {
  const out = test.info().outputPath('old.txt');
  writeFileSync(out, 'old');
  const { status, stdout, stderr } = run('[1,\n2 3]', 'convert', '-', '-o', out);
  expect([status, stdout, readFileSync(out, 'utf8')]).toEqual([1, '', 'old']);
  expect(stderr).toMatch(/line 2, column 3.*\n {2}2 3]\n {4}\^/);
  expect(run('', 'info', 'no-such-file').stderr).toMatch(/no such file/);
});

for (const args of [
  'info',
  'info - --to svg',
  'convert -',
  'convert - --to gif',
  'convert - --to text --tree 1',
  '--wat',
  '--port x',
  'info - --format no',
]) {
  test(`espalier ${args} is bad usage`, () => {
    const { status, stderr } = run(GARDEN, ...args.split(' '));
    expect([status, /^\s+at /m.test(stderr)]).toEqual([2, false]);
  });
}

test('--help and --version work', () => {
  expect(run('', '--help').stdout).toContain('espalier convert FILE');
  expect(run('', '--version').stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});

test('the server shows its file with the options given, and serves nothing else', async ({ page }) => {
  const file = test.info().outputPath('my tree & #1.txt');
  writeFileSync(file, EXPORT_TEXT.replaceAll('width', 'feature_0').replaceAll('length', 'feature_1'));
  const { url, stop } = await serveCommand([file, '--features', '"girth, cm",height']);
  try {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
    await page.goto(url);
    await expect(viewerIn(page).card('girth, cm <= 0.8')).toBeVisible();

    const { port, pathname } = new URL(url);
    const status = (path, host = `127.0.0.1:${port}`) =>
      new Promise((resolve) =>
        get({ host: '127.0.0.1', port, path, headers: { host } }, (answer) => resolve(answer.resume().statusCode)),
      );
    expect(await status(pathname, `localhost:${port}`)).toBe(200);
    expect(await status(pathname, `elsewhere.example:${port}`)).toBe(403);
    for (const path of ['/', `/${'0'.repeat(32)}/`, `${pathname}../package.json`, `${pathname}file/other.txt`]) {
      expect(await status(path)).toBe(404);
    }
  } finally {
    stop();
  }
});
