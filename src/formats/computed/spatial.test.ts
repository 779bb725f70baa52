import { describe, expect, test } from 'vitest';
import { startSpatialService } from '../../computed/spatial/service.ts';
import { readFiles } from '../forest.ts';
import { readDocument } from '../read.ts';

const SIX = 'x,y\n0,0\n1,1\n3,1\n5,1\n4,4\n8,8\n';
const read = (text, settings = {}) => readDocument(text, { format: 'points', settings });
const readTwo = (a, b, settings = {}) =>
  readFiles(
    [a, b].map((content, at) => ({ name: `${'ab'[at]}.csv`, content })),
    { format: 'points', settings },
  );
const coordinates = ({ spatial }, side = 0) => [...spatial.input.sets[side].points.coordinates];
const nodes = ({ flat }) => [...flat.parent.keys()];
const nodeCalled = (document, label) => nodes(document).find((node) => document.label(node) === label);
const warnings = (document) => document.warnings.map(({ message }) => message).join('\n');
const failure = (reading) =>
  reading.then(
    () => undefined,
    (error) => error,
  );

describe('a table of points', () => {
  test.each([
    ['no header', '0.5,-2\n3,4e1'],
    ['semicolons and decimal commas', 'x;y\r\n0,5;-2\r\n3;40\r\n'],
    ['tabs', 'a\tb\n0.5\t-2\n3\t40'],
    ['columns lined up with spaces', '  0.5   -2\n  3     40  \n'],
    ['spaces and decimal commas', '0,5 -2\n3 40,0'],
    ['comments', '# made by a script\n# x y\n0.5 -2\n3 40'],
    ["pandas's index", ',0,1\n0,0.5,-2\n1,3,40'],
    ["R's row names", '"a" "b"\n"1" 0.5 -2\n"2" 3 40'],
    ['an id', 'id,east,north\n7,0.5,-2\n9,3,40'],
    ['names and no header', 'Old Mill,0.5,-2\nFord,3,40'],
    ['x and y among others', 'mass,Y,X\n1,-2,0.5\n2,40,3'],
    ['latitude first', 'lat,lon\n-2,0.5\n40,3'],
  ])('may have %s', async (_, text) => {
    const document = await read(text);
    expect([coordinates(document), warnings(document)]).toEqual([[0.5, -2, 3, 40], '']);
  });

  test('loses no first row, and takes a row count for an index only as a fourth column', async () => {
    expect(coordinates(await read('0,1,2\n3,4,5'))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(coordinates(await read('1,7,8,9\n2,4,5,6'))).toEqual([7, 8, 9, 4, 5, 6]);
    expect(coordinates(await read('4\n-1\n2.5'))).toEqual([4, -1, 2.5]);
  });

  test('gives up its columns by name or number, and says what it leaves out', async () => {
    const text = 'a,b,c,d\n1,2,3,4\n5,6,7,8';
    expect(warnings(await read(text))).toContain('Left out: "d"');
    expect(coordinates(await read(text, { columns: 'D, 1' }))).toEqual([4, 1, 8, 5]);
    expect(warnings(await read(SIX, { columns: 'gone', sets: 'lost' }))).toMatch(/"lost".*\n.*"gone"/);
  });

  test('shows names and values on its leaves', async () => {
    const document = await read('name,x\nFord,0\nMill,1\nWeir,9', { minValues: '2' });
    expect(document.details(1).map(({ name, value }) => `${name} ${value}`)).toEqual([
      'level 2',
      'centre (2.25)',
      'half-size 2.25',
      'points 2',
      'values 0, 1',
      'names Ford, Mill',
    ]);
  });

  test.each([
    ['x,y\n1,2\n\n11,1o\n5,6', 4, 4, '"1o" under y is not a finite number'],
    ['1,oops\n3,4\n5,6', 1, 3, '"oops" under column 2'],
    ['x y\n1   2\n3   inf\n4 5', 3, 5, '"inf" under y'],
    ['x,y\n1,2\n3,', 3, 3, 'This row has no y'],
    ['1,2\n3,4\n5,6,7', 3, 1, 'This row has 3 cells'],
    ['x,y', 1, 1, 'There are no points'],
  ])('%j is refused at its fault', async (text, line, column, reason) => {
    expect(await failure(read(text))).toMatchObject({
      place: { line, column },
      reason: expect.stringContaining(reason),
    });
  });
});

describe('settings', () => {
  test('are the options of the library', async () => {
    const size = async (settings) => (await read(SIX, settings)).flat.size;
    expect([await size({ minHalfSize: '1' }), await size({ minHalfSize: '1', minValues: '2' })]).toEqual([9, 7]);
    const balls = await read('0,0\n2,0\n10,0\n14,0', { clusters: '2', minValues: '3' });
    expect([balls.readAs, balls.flat.size]).toEqual(['Ball tree of 4 points (column 1, column 2)', 3]);
  });

  test('need not give a leaf size', async () => {
    const grid = Array.from({ length: 1024 }, (_, at) => [at % 32, at >> 5]).join('\n');
    // Half the root of the count is 16 to a leaf, which makes four levels.
    expect((await read(grid)).flat.size).toBe(1 + 4 + 16 + 64);
    expect((await read(grid, { minValues: '0' })).flat.levelStart.length - 1).toBe(4);
  });

  test.each([
    [{ minHalfSize: '0', minValues: '0' }, 'both 0'],
    [{ minHalfSize: 'small' }, 'minHalfSize cannot be "small"'],
    [{ minValues: '1.5' }, 'a whole number of at least 0'],
    [{ shape: 'cone' }, 'Choose box or ball'],
    [{ clusters: '1000' }, 'at most 64'],
    [{ level: 'top' }, 'level cannot be "top"'],
  ])('refuse %j', (settings, message) => expect(read(SIX, settings)).rejects.toThrow(message));
});

describe('two sets', () => {
  test('in two files, or told by a column, give the block tree', async () => {
    expect((await readTwo(SIX, SIX, { minHalfSize: '1' })).flat.size).toBe(35);
    const named = await read('x,set\n5,trial\n0,test\n6,trial\n1,test');
    expect([coordinates(named), coordinates(named, 1), named.label(0)]).toEqual([[0, 1], [5, 6], 'root × root']);
    expect(coordinates(await read('0,1\n5,2\n1,1', { sets: '2' }), 1)).toEqual([5]);
  });

  test('of different extent get roots of one size and a warning, or keep their levels as two trees', async () => {
    const blocks = await readTwo(SIX, '9,1\n11,3', { minHalfSize: '1' });
    expect(warnings(blocks)).toContain("the trial root's half-size was raised from 1 to 4");
    expect(blocks.flat.size).toBe(1 + 3 * 2 + 5 * 2);

    const trees = await readTwo(SIX, '9,1\n11,3', { minHalfSize: '1', pair: 'trees' });
    const shown = startSpatialService(trees, { mark() {} }).show(nodeCalled(trees, 'trial'), undefined);
    expect([trees.flat.rootCount, shown.level, shown.counts]).toEqual([2, 3, [0, 5, 0]]);
    expect(
      nodes(trees)
        .filter((node) => trees.look.colour(node))
        .map(trees.label),
    ).toEqual(['0.0', '0.1', '0.3', '1.0', '3.3'].map((name) => `test ${name}`));
  });

  test('are refused by file, and where the block tree would be too large', async () => {
    await expect(readTwo(SIX, '1,2\n3,?')).rejects.toThrow('In b.csv: "?" under column 2');
    await expect(readTwo(SIX, '1\n2')).rejects.toThrow('the trial points have 1');
    const line = Array.from({ length: 2048 }, (_, at) => at).join('\n');
    // 1 + 4 + … + 4^11.
    await expect(readTwo(line, line, { minHalfSize: '0.5' })).rejects.toThrow('would have 5,592,405 nodes');
    expect((await readTwo(line, line)).flat.size).toBeLessThan(100_000);
  });

  test('pair a picked cell with that of the selected block, or else with the nearest', async () => {
    const document = await readTwo(SIX, SIX, { minHalfSize: '1' });
    const service = startSpatialService(document, { mark() {} });
    expect(document.label(service.nodeFor(0, 3, undefined))).toBe('3 × 3');
    expect(document.label(service.nodeFor(0, 3, nodeCalled(document, '0 × 1')))).toBe('3 × 1');
  });
});

test.each(['(0,0), (1,1), (3,1), (5,1), (4,4), (8,8)', '[[0, 0], [1, 1],\n [3, 1], [5, 1], [4, 4], [8, 8]]'])(
  'the points %j give the tree of nine boxes',
  async (text) =>
    expect((await readDocument(text, { format: 'points', settings: { minHalfSize: '1' } })).flat.size).toBe(9),
);

describe('the format is suggested', () => {
  test.each([
    SIX,
    '(0,0), (1,1), (3,1)',
    '(0, 0)\n(1, 1)',
    '1\n5\n7',
    'x\n1.5\n2.5',
    '0.5 1.2\n1.5 3.3',
    '1,2,3\n4,5,6',
    'name,x,y\na,1,2\nb,3,4',
  ])('in the error for %j', async (text) => expect((await failure(readDocument(text))).suggestedFormat).toBe('points'));

  test.each([
    ' 0.5 1.2\n-1.5 3.3\n 2.2 0.1',
    'x,y\n1,0\n2,1\n3,1',
    '1,4\n1.5,2\n2,7\n2.5,1',
    '3\t0.5\n7\t2.5\n9\t1.25',
  ])('in a warning or an error for %j, which may pass for a tree', async (text) =>
    expect(await readDocument(text).then(warnings, ({ message }) => message)).toContain('"points"'),
  );

  test('but not for words, for ids and parents, or against a choice', async () => {
    expect((await failure(readDocument('just\nsome words'))).suggestedFormat).toBeUndefined();
    expect((await failure(readDocument('id,parent\n1,2\n2,1'))).suggestedFormat).toBeUndefined();
    expect(warnings(await readDocument('1,0\n2,1\n3,1'))).not.toContain('points');
    expect(warnings(await readDocument('x,y\n1,0\n2,1\n3,1', { format: 'csv' }))).not.toContain('points');
  });
});
