import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { noteOf } from '../../tree/document/look.ts';
import { columnOf } from '../../tree/document/totals.ts';
import { flatFromParents } from '../../tree/flat/flat.ts';
import { finish } from '../../tree/job.ts';
import { DocumentEngine } from '../engine.ts';
import { read, toSvg } from '../library.ts';
import { ENCODINGS } from './encodings.ts';
import { amountNames, subtotals } from './subtotals.ts';

const AREA = { x: 0, y: 0, width: 900, height: 600 };
const STAFF = `id,name,parent_id,Job title,Salary
1,Top,,Chief,"$200,000"
2,Lead,1,Manager,"$120,000"
3,Hand A,2,Maker,"$50,000.50"
4,Hand B,2,Tester,"$40,000"
5,Hand C,1,Helper,n/a
`;

async function opened(content, asked = {}) {
  const engine = new DocumentEngine();
  const input = { name: 't', files: [{ name: 't', content }], options: {} };
  const answer = await engine.open(input, { asked, fitTo: AREA })();
  const totals = async (node) => engine.display.subtotals(node)();
  return { ...answer, engine, input, totals };
}

/** `parents` is breadth first, and each column has a value for each node. */
const documentOf = (parents, columns) => ({
  flat: flatFromParents(Int32Array.from(parents)),
  details: (node) =>
    Object.entries(columns).flatMap(([name, values]) =>
      values[node] === null ? [] : { name, value: String(values[node]) },
    ),
});

test('a subtree’s sum holds its top, and says what it could not read', async () => {
  const { totals } = await opened(STAFF);
  expect(await totals(1)).toEqual([{ name: 'Salary', text: '$210,000.50' }]);
  expect(await totals(0)).toEqual([
    { name: 'Salary', text: '$410,000.50', note: 'Without 1 value that cannot be read' },
  ]);
});

test.each([
  ['du, which lists no files', '8\t./a/b\n4\t./a/c\n100\t./a\n104\t.\n', '104 KiB'],
  ['du -h, which rounds up', '1.1M\t./a\n1.1M\t./b\n2.1M\t.\n', '2.1 MiB'],
  ['du -S, which gives each folder alone', '80\t./a/b\n40\t./a/c\n4\t./a\n4\t.\n', '128 KiB'],
  ['du of two folders, under one that is implied', '8\tx/a/b\n12\tx/a\n4\tx/c\n', '16 KiB'],
])('the size of a folder by %s', async (_, listing, text) => {
  expect(await (await opened(listing)).totals(0)).toMatchObject([{ name: 'Size', text }]);
});

test('a folder that find lists with its own size shows what it holds', async () => {
  const { engine, totals } = await opened('4096\t.\n4096\t./a\n51201\t./a/b\n2047\t./c\n');
  const { treeCards } = engine.display.state;
  expect([treeCards.content(0).aside, treeCards.weight(0), treeCards.weight(1)]).toEqual(['60 KiB', 61_440, 55_297]);
  expect(await totals(0)).toEqual([{ name: 'Size', text: '60 KiB' }]);
});

test.each([
  ['size', [30, 20, 10, 12, 8], 30, true],
  ['size', [4096, 4096, 100, 5000, 8], 13_300, false],
  ['size', ['3 MB', '2 MB', '1 MB', '1.2 MB', '800 kB'], 3e6, true],
  ['value', [30, 20, 10, 12, 8], 30, true],
  ['value', [null, null, 10, 12, 8], 30, false],
  ['value', [0, 20, 10, 12, 8], 30, true],
  ['balance', [-10, -20, 10, -12, -8], -10, true],
  ['hours', [5, 5, 10, 12, 8], 40, false],
  ['salary', [300, 150, 80, 70, 60], 660, false],
  ['salary', [200, 120, 90, 60, 60], 530, false],
])('%s of %j comes to %d', (name, values, total, isInclusive) => {
  const [totals] = columnOf(documentOf([-1, 0, 0, 1, 1], { [name]: values }), name).totals;
  expect([totals.sums[0], totals.isInclusive]).toEqual([total, isInclusive]);
});

test('a tree gives the same totals by its leaves’ amounts as by its running totals', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 1, max: 999 })), { minLength: 1 });
  const agrees = (families) => {
    const parents = [-1, ...families.flatMap(([count], parent) => Array(count).fill(parent))];
    const own = parents.map((_, node) => (node < families.length ? null : families[node % families.length][1] + node));
    const running = own.map((amount) => amount ?? 0);
    for (let node = parents.length - 1; node > 0; node--) running[parents[node]] += running[node];
    const document = documentOf(parents, { own, running });
    for (const name of ['own', 'running']) expect([...columnOf(document, name).totals[0].sums]).toEqual(running);
    expect(parents.map((_, node) => ENCODINGS.weigher(document, 'running')(node))).toEqual(running);
  };
  fc.assert(fc.property(steps, agrees), { seed: 19 });
});

test('amounts are told from ids, years, phone numbers, postcodes and shares', () => {
  const amounts = {
    Salary: [91_000, 72_000, 55_500, 61_000, 48_000, 'TBD'],
    'Pay per year': [91_000, 72_000, 55_500, 61_000, 48_000, 50_000],
    'Number of seats': [1, 2, 3, 4, 5, 6],
    Stock: [12, 0, 7, 300, 41, 7],
    Download: ['1.2 MB', '40 kB', '3 GB', '12 B', '1 MB', '2 MB'],
  };
  const others = {
    'Employee no': [412, 77, 903, 15, 260, 88],
    Personalnummer: [70_037, 70_474, 71_111, 70_148, 73_185, 70_222],
    Badge: [101, 103, 102, 105, 104, 106],
    Joined: [2004, 2019, 2019, 2011, 2023, 2020],
    Contact: [2_025_550_101, 2_025_550_144, 2_025_550_102, 2_025_550_190, 2_025_550_171, 2_025_550_133],
    ZIP: [94_110, 10_001, 60_614, 94_110, 73_301, 30_301],
    Area: ['02139', '94110', '10001', '60614', '73301', '30301'],
    'Cost center': [4100, 4200, 4100, 4300, 4100, 4200],
    Level: [1, 2, 2, 3, 3, 3],
    Age: [51, 44, 29, 38, 33, 60],
    Bonus: ['10%', '5%', '5%', '0%', '8%', '2%'],
    Desk: ['12A', 'East', '7', 'West', 'North', '9'],
  };
  expect(amountNames(documentOf([-1, 0, 0, 0, 1, 1], { ...others, ...amounts }))).toEqual(Object.keys(amounts));
});

test('dollars are not added to euros, though a team that has only one of them has its sum', () => {
  const document = documentOf([-1, 0, 0, 1, 2], { Pay: ['$9', '$5', '€4', '$2', '€3'] });
  const texts = [0, 1, 2].map((node) => finish(subtotals(document, node))[0].text);
  expect(texts).toEqual(['$16 + €7', '$7', '€7']);
});

test('a large tree is added up only when that is asked for, and only once', () => {
  const parents = Array.from({ length: 60_000 }, (_, node) => (node > 0 ? 0 : -1));
  const plain = documentOf(parents, { Cost: parents.map(() => 2) });
  const document = { ...plain, details: vi.fn(plain.details) };
  expect(finish(subtotals(document, 0))).toEqual([{ name: 'Cost' }]);
  expect(document.details.mock.calls.length).toBeLessThan(2000);
  expect(finish(subtotals(document, 0, 'Cost'))).toEqual([{ name: 'Cost', text: '120,000' }]);
  document.details.mockClear();
  expect(finish(subtotals(document, 0))).toEqual([{ name: 'Cost', text: '120,000' }]);
  expect(document.details.mock.calls.length).toBeLessThan(2000);
});

test.each([{ density: 'cards' }, { density: 'compact' }, { layout: 'icicle' }])(
  'fields are drawn with %o, whatever their case',
  async (view) => {
    const svg = toSvg(await read(STAFF), { ...view, direction: 'right', fields: ['job_title', 'sum:salary'] });
    for (const text of ['Maker', 'Tester', 'Manager', '$210,000.50']) expect(svg).toContain(text);
    expect(svg).not.toContain('$40,000');
  },
);

test('a card with fields is measured at the size at which it is drawn', async () => {
  const { engine } = await opened(STAFF.replace('Maker', 'Mäker of  very long things '.repeat(4)), {
    density: 'cards',
    fields: ['Job title', 'id', 'sum:Salary'],
  });
  const { treeCards } = engine.display.state;
  for (const node of [0, 1, 2, 3, 4])
    expect(treeCards.card(node)).toMatchObject({ width: treeCards.widths[node], height: treeCards.heights[node] });
});

test('a field that the tree lacks is said, with those that it has', async () => {
  const complaint = 'The tree has no detail called "rank" to show. The details are id, Job title, Salary.';
  const document = await read(STAFF);
  expect(() => toSvg(document, { fields: ['Salary', 'rank'] })).toThrow(complaint);
  expect((await opened(STAFF, { fields: ['rank'] })).summary.info.warnings).toEqual([complaint]);
});

test('fields are saved with the view', async () => {
  const { engine, input } = await opened(STAFF, { fields: ['job title', 'sum:nodes'] });
  const again = await opened(await (await engine.output.envelope(input, {})).text());
  expect(again.layout.fields).toEqual(['Job title', 'sum:nodes']);
  expect(noteOf(again.engine.display.state.treeCards.content(1))).toBe('Manager · Count 3');
});
