import { spawnSync } from 'node:child_process';
import { closeSync, ftruncateSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { COMMAND, expect, GARDEN, test, viewerIn } from './support.ts';

const MIB = 2 ** 20;
const DEPTH = 200_000;

const repeated = (count, item, between = '') => Array.from({ length: count }, (_, index) => item(index)).join(between);
const model = (name) => readFileSync(`fixtures/models/${name}`, 'latin1');

function capped(args, { input, heap = 256 } = {}) {
  const node = [`--max-old-space-size=${heap}`, COMMAND, ...args];
  return spawnSync(process.execPath, node, { input, encoding: 'utf8', maxBuffer: 1e8 });
}

function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^espalier: /);
  expect([status, stdout]).toEqual([1, '']);
}

/** A gibibyte of spaces and a mebibyte more, from one block that is deflated once. Its checksum is never reached. */
function oversizeGzip() {
  const block = deflateRawSync(Buffer.alloc(MIB, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const empty = gzipSync('');
  const file = Buffer.concat([empty.subarray(0, 10), ...Array(1040).fill(block), empty.subarray(10)]);
  file.writeUInt32LE(1040 * MIB, file.length - 4);
  return file;
}

function symmetricTrees(count, depth) {
  const { oblivious_trees: trees, ...rest } = JSON.parse(model('catboost/symmetric-multiclass.json'));
  const tree = { splits: Array(depth).fill(trees[0].splits[0]), leaf_values: [0] };
  return JSON.stringify({ ...rest, oblivious_trees: Array(count).fill(tree) });
}

const envelopeOf = (file) => JSON.stringify({ espalier: 1, files: [{ name: 'a', base64: file.toString('base64') }] });
const entities = repeated(30, (level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`);

const REFUSED = {
  'an oversize gzip': [oversizeGzip, /unpacks to more than 1024 MiB/],
  'an oversize gzip in a gzip in a saved tree': [() => envelopeOf(gzipSync(oversizeGzip())), /more than 1024 MiB/],
  'a UBJSON length of gigabytes': [
    () => Buffer.from('{i\x07learner[$d#l\x7f\xff\xff\xff', 'latin1'),
    /length at byte \d+ is 2147483647/,
  ],
  'a protobuf length of gigabytes': [
    () => Buffer.from('\x08\x08\x12\x01x\x3a\xff\xff\xff\xff\x07TreeEnsembleRegressor', 'latin1'),
    /promises 2147483647 bytes/,
  ],
  'two billion classes': [
    () => model('lightgbm/iris-multiclass.txt').replaceAll(/(num_class|num_tree_per_iteration)=3/g, '$1=2000000000'),
    /whole rounds of 2000000000/,
  ],
  'two billion leaves': [
    () => model('lightgbm/iris-multiclass.txt').replace(/num_leaves=\d+/, 'num_leaves=2000000000'),
    /line \d+, column \d+/i,
  ],
  'a linkage that names a far cluster': [() => '0 1 0.5 2\n2 3 0.6 2\n4 2000000000 0.7 4\n', /two unused clusters/],
  'entities that double thirty times': [
    () => `<!DOCTYPE a [<!ENTITY e0 "ha">${entities}]><a>&e30;</a>`,
    /no others are expanded/,
  ],
  'aliases of a long text': [() => `a: &a ${'x'.repeat(MIB)}\nb: [${'*a, '.repeat(5000)}]\n`, /repeat over 64 MiB/],
  'a symmetric tree of depth 40': [() => symmetricTrees(1, 40), /too deep to expand/],
  'a hundred symmetric trees of depth 16': [() => symmetricTrees(100, 16), /would expand to 13,107,100 nodes/],
  'more YAML entries than memory holds': [
    () => gzipSync(`a: [${'1,'.repeat(19e6)}]\n`, { level: 1 }),
    /more than 18,000,000 lines and entries/,
  ],
};

for (const [name, [make, message]] of Object.entries(REFUSED)) {
  test(`${name} is refused by the command under a small heap, and by the page, whose tree stays`, async ({
    app,
    page,
  }) => {
    const input = make();
    expectRefusal(capped(['info', '-'], { input }), message);
    await app.drop('garden.json', GARDEN);
    await app.ready(8);
    await page.setInputFiles('input[type=file]', { name: 'big', mimeType: '', buffer: Buffer.from(input) });
    await expect(page.getByRole('alert')).toContainText(message, { timeout: 60_000 });
    await expect(app.root).toHaveAttribute('data-nodes', '8');
  });
}

test('a file of 2 GiB is refused unread', async ({ app, page }) => {
  // It is all one hole, so it takes no room on the disk.
  const path = test.info().outputPath('hole.json');
  const file = openSync(path, 'w');
  ftruncateSync(file, 2048 * MIB);
  closeSync(file);
  try {
    expectRefusal(capped(['info', path]), /2 GiB or more/);
    await app.drop('garden.json', GARDEN);
    await app.ready(8);
    await page.setInputFiles('input[type=file]', path);
    await expect(page.getByRole('alert')).toContainText('2 GiB or more');
    await expect(app.root).toHaveAttribute('data-nodes', '8');
  } finally {
    rmSync(path);
  }
});

test('a full heap is put into words, and leaves the old output and no other file', () => {
  const path = test.info().outputPath('tree.json');
  writeFileSync(path, 'old');
  const input = repeated(1e6, (index) => `k${index}: [v]\n`);
  const result = capped(['convert', '-', '-o', path], { input, heap: 48 });
  expectRefusal(result, /^espalier: There is not enough memory for this input.*\n.*max-old-space-size=\d+\.\n$/);
  expect([readdirSync(test.info().outputPath()), readFileSync(path, 'utf8')]).toEqual([['tree.json'], 'old']);
});

test('huge counts that nothing depends on take no memory', () => {
  const features = model('xgboost/model-iris-unnamed.json').replaceAll(
    /"num_feature": ?"\d+"/g,
    '"num_feature":"2000000000"',
  );
  const farFeature = '0:[f2000000000<1] yes=1,no=2,missing=1\n\t1:leaf=1\n\t2:leaf=2\n';
  for (const input of [features, farFeature]) expect(capped(['convert', '-', '--to', 'svg'], { input }).status).toBe(0);
  expectRefusal(capped(['info', '-', '--groups', '2000000000'], { input: farFeature }), /among 2000000000 classes/);
});

test('an export that would repeat a long key under it on every line is refused', () => {
  const input = JSON.stringify({ ['k'.repeat(MIB)]: Array(100_000).fill(1) });
  expectRefusal(capped(['convert', '-', '--to', 'text'], { input }), /would take about 105 GB/);
});

const NESTED = {
  JSON: `${'{"name":"a","children":['.repeat(DEPTH)}{"name":"z"}${']}'.repeat(DEPTH)}`,
  Newick: `${'('.repeat(DEPTH)}z${')a'.repeat(DEPTH)};`,
  XML: `${'<a>'.repeat(DEPTH)}<z/>${'</a>'.repeat(DEPTH)}`,
};

for (const [format, input] of Object.entries(NESTED)) {
  test(`${format} nested 200,000 deep opens in the command and in the page`, async ({ app }) => {
    const { stdout } = capped(['info', '-', '--json'], { input });
    expect(JSON.parse(stdout)).toMatchObject({ nodes: DEPTH + 1, leaves: 1, height: DEPTH });
    await app.drop('deep', input);
    await app.ready(DEPTH + 1);
  });
}

test('under a small heap, the page refuses what would crash its tab, and its tree stays', async ({
  playwright,
  launchOptions,
}) => {
  const args = [...launchOptions.args, '--js-flags=--max-old-space-size=128'];
  const browser = await playwright.chromium.launch({ ...launchOptions, args });
  const nested = (fields) => `{"name": "a", "children": [{"name": "b"}, {${fields}}]}`;
  const inputs = [
    [nested(`"name": "${'\\"x'.repeat(8e6)}"`), 'characters in one'],
    [nested(`"name": "c"${repeated(2e6, (key) => `,"k${key}":1`)}`), 'details on one node'],
    [`id,parent,note\na,,\nb,a,"${'""x'.repeat(4e6)}"\n`, 'characters in one'],
  ];
  try {
    const page = await browser.newPage();
    const app = viewerIn(page);
    const path = test.info().outputPath('input');
    const choose = (text) => {
      writeFileSync(path, text);
      return page.setInputFiles('input[type=file]', path);
    };
    await page.goto(pathToFileURL('dist/app/index.html').href);
    await choose(GARDEN);
    await app.ready(8);
    for (const [input, cause] of inputs) {
      await choose(input);
      await expect(page.getByRole('alert')).toContainText(cause, { timeout: 60_000 });
      await expect(app.root).toHaveAttribute('data-nodes', '8');
    }
  } finally {
    await browser.close();
  }
});
