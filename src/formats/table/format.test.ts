import { expect, test } from 'vitest';
import { InputError } from '../../errors/input-error.ts';
import { Input } from '../input.ts';
import { openDocument } from '../open.ts';
import { readDocument } from '../read.ts';
import { tableFormat } from './format.ts';
import { damaged, outline, outlineOf } from './outline.test-support.ts';

const LINKAGE = '0 1 0.5 2\n2 3 2 3\n';
const STAFF = 'id,name,manager_id,team,pay\n1,Ann,,Board,"1,200.50"\n2,Bo,1,Sales,900\n3,Cy,1,Sales,\n';
const TABLES = [
  ['edges in either order', 'Child,Parent\nb,a\nc,a\na,', 'a(b, c)'],
  ['edges that point at the parent', 'from,to\nb,a\nc,a', 'a(b, c)'],
  ['a second parent', 'parent_id,child_id\na,b\na,c\nb,d\nc,d', 'a(b(d), c(d*))'],
  ['from and to beside an id and a parent', 'id,parent,from,to\na,,x,y\nb,a,x,z', 'a(b)'],
  ['a parent given by name', 'id,name,Reports To\n1,Ann,\n2,Bo,Ann', 'Ann(Bo)'],
  ['a depth column that holds the same numbers', 'depth,no,parent\n0,1,0\n1,2,1\n1,3,1\n2,4,2', '1(2(4), 3)'],
  ['processes', 'pid,ppid,name\n1,0,init\n7,1,sh\n8,1,cron', 'init(sh, cron)'],
  ['what R writes', '"","id","parent"\n"1","a",NA\n"2","b","a"', 'a(b)'],
  ['NA as a real id', 'id,parent\nWorld,\nNA,World\nCanada,NA', 'World(NA(Canada))'],
  ['a longer name for the label', 'id,Manager name,Full name,manager_id\n1,,Ann,\n2,Ann,Bo,1', 'Ann(Bo)'],
  ['unknown headers', 'Kürzel;Chef\nA;\nB;A\nC;B', 'A(B(C))'],
  ['no header', '1,0,Garden\n2,1,Apple\n3,1,Pear', 'Garden(Apple, Pear)'],
  ['no header above levels', 'Fruit,Apple\nFruit,Pear', 'Fruit(Apple, Pear)'],
  ['no header above amounts', 'Fruit,Apple,12\nVeg,Leek,3\nVeg,Kale,4.5', 'Fruit(Apple), Veg(Leek, Kale)'],
  ['no header above prices', 'Fruit,Apple,$12\nVeg,Leek,$3\nVeg,Kale,$4', 'Fruit(Apple), Veg(Leek, Kale)'],
  [
    'no header, and a later cell that recurs',
    'Oslo,Shop\nRome,Shop\nRome,Mill\nBern,Shop',
    'Oslo(Shop), Rome(Shop, Mill), Bern(Shop)',
  ],
  ['no header above addresses', 'Sales,a@x.org\nOps,b@x.org\nOps,c@y.org', 'Sales(a@x.org), Ops(b@x.org, c@y.org)'],
  ['sizes above amounts', 'Brand,Model,36,38,40\nAcme,Run,1,2,0\nAcme,Walk,3,4,9', 'Acme(Run, Walk)'],
  ['a header that is a value once', 'Table,Column\nusers,id\nusers,Column', 'users(id, Column)'],
  ['an index of codes', ',Kind,Item\nr1,Food,Tea\nr2,Food,Jam', 'Food(Tea, Jam)'],
  ['measures that tell rows apart', 'Kind,Item,Pack\nFood,Tea,100g\nFood,Tea,250g', 'Food(Tea(100g, 250g))'],
  ['a manager from a directory', 'Name,Manager\nJosé Ruiz,\nBo Ray,"CN=Jose Ruiz,OU=Staff"', 'José Ruiz(Bo Ray)'],
  [
    'a manager with an address',
    'Name,Email,Manager\nAnn Lee,a@x.org,\nBo Ray,b@x.org,Ann Lee <a@x.org>',
    'Ann Lee(Bo Ray)',
  ],
  ['years above amounts', 'Art,Sorte,2023\nVeg,Leek,3\nVeg,Kale,4', 'Veg(Leek, Kale)'],
  ['numbered months above amounts', 'Art,Sorte,1,2\nVeg,Leek,3,9\nVeg,Kale,4,7', 'Veg(Leek, Kale)'],
  ['numbered levels above numbered names', 'Tier 1,Tier 2\nHall 1,Bay 1\nHall 1,Bay 2', 'Hall 1(Bay 1, Bay 2)'],
  ['guarded formulas', "id,parent,name\n1,,'=A1\n2,1,'tis", "=A1('tis)"],
  ['paths', 'path,size\nsrc/a.ts,1\nsrc/b.ts,2\nREADME,3', 'src(a.ts, b.ts), README'],
  ['outline numbers', 'WBS,Days\n1,9\n1.1,4\n1.10,5', '1(1.1, 1.10)'],
  ['outline numbers in a later column', 'Name,WBS\nHouse,1\nRoof,1.1', 'House(Roof)'],
  ['dates, which are no paths', 'Day,Kind,Item\n1/2/2024,Food,Tea\n1/3/2024,Food,Jam', 'Food(Tea, Jam)'],
  ['levels with prices', 'Kind,Item,Price\nFood,Tea,$3\nFood,,$4\n,Jam,$5', 'Food(Tea, Jam)'],
  ['levels beside a manager', 'Region,City,Manager\nEU,Rome,Ann\nEU,Oslo,Bo', 'EU(Rome(Ann), Oslo(Bo))'],
  ['typed levels', 'Region, City\nEU, Rome\nEU, Oslo', 'EU(Rome, Oslo)'],
  ['ids with decimal commas', 'id;parent;name\n1;;a\n2;1,0;b', 'a(b)'],
  ['accents typed in two ways', 'from,to\nCaf\u00e9,a\nCafe\u0301,b', 'Café(a, b)'],
  ['a stray space', 'Kind,Item\n Food ,Tea\nFood,Jam\nFood,Egg', 'Food(Tea, Jam, Egg)'],
  ['a header in two rows', 'What,,Sum\nKind,Item,Cost\nFood,Tea,1\nFood,Jam,2', 'Food(Tea, Jam)'],
  ['a root called Total', 'name,parent,cost\na,Total,1\nb,Total,2\nTotal,,3', 'Total(a, b)'],
  ['grouped amounts', 'Kind,Item,Cost\nFood,Tea,"1,200"\nFood,Jam,"8,000"\nFood,Egg,5', 'Food(Tea, Jam, Egg)'],
  ['measures', 'Phase,Task,Takes\nPlan,Scope,2 days\nPlan,Cost,3 days', 'Plan(Scope, Cost)'],
  [
    'indented groups without amounts',
    'Account,Sum\nIn,\n  Sales,9\n  Fees,5\nOut,\n  Rent,3',
    'In(Sales, Fees), Out(Rent)',
  ],
  [
    'indented names without a header',
    'Acme,\n,Sum\nIn,\n  Sales,9\n  Fees,5\nOut,\n  Rent,3',
    'In(Sales, Fees), Out(Rent)',
  ],
  ['indented names in quotes', '"","Sum",\n"In","",\n"  Sales","9",\n"  Fees","5",', 'In(Sales, Fees)'],
  [
    'quoted indents without amounts',
    '"Task","Owner"\n"Plan","Ann"\n"  Scope","Bo"\n"  Cost","Cy"',
    'Plan(Scope, Cost)',
  ],
  ['row names as ids', '"","parent"\n"a",NA\n"b","a"', 'a(b)'],
  [
    'a plan numbered from 1.0',
    'WBS,Task,After\n1.0,Plan,\n1.1,Scope,\n2.0,Build,1.1\n2.1,Code,1.1',
    'Plan(Scope), Build(Code)',
  ],
  ['numbered titles in steps', 'Type,Title 1,Title 2\nEpic,Pay,\nStory,,Card\nStory,,Wire', 'Pay(Card, Wire)'],
  [
    'ranks that are NA',
    'Class,Order,Family\nAves,Anseriformes,Anatidae\nAves,Gruiformes,NA\nInsecta,NA,NA',
    'Aves(Anseriformes(Anatidae), Gruiformes), Insecta',
  ],
  ['NA in one level', 'Region,Country\nAfrica,NA\nAfrica,KE', 'Africa(NA, KE)'],
  [
    'a manager with an id in brackets',
    'ID,Worker,Manager\n7,Ann Lee,\n8,Bo Ray,Ann Lee (7)\n9,Cy Fox,8 - Bo Ray',
    'Ann Lee(Bo Ray(Cy Fox))',
  ],
  [
    'a manager by both names',
    'First,Last,Manager\nAnn,Lee,\nAnn,Ray,"Lee, Ann"\nCy,Fox,Ann Lee',
    'Ann Lee(Ann Ray, Cy Fox)',
  ],
  [
    'a top without a row, who mentors too',
    'Name,Manager,Mentor\nAnn Lee,Zed Ng,\nBo Ray,Ann Lee,Zed Ng',
    'Zed Ng(Ann Lee(Bo Ray))',
  ],
  [
    'a shared assembly',
    'Parent Item,Component\nBike,Front\nBike,Rear\nFront,Hub\nRear,Hub\nHub,Axle',
    'Bike(Front(Hub(Axle)), Rear(Hub*))',
  ],
  [
    'a root called Total, which others name by its id',
    'id,parent,name,cost\n1,3,a,1\n2,3,b,2\n3,,Total,3',
    'Total(a, b)',
  ],
  [
    'a name that only starts with Total',
    'Unit,Team,Cost\nHR,Rewards,5\nHR,Total Rewards,7',
    'HR(Rewards, Total Rewards)',
  ],
  ['a linkage', LINKAGE, 'cluster 4(2, cluster 3(0, 1))'],
  ['a linkage with decimal commas', '# Ward\n0;1;0,5;2\n2;3;2;3', 'cluster 4(2, cluster 3(0, 1))'],
  ['a linkage from pandas', ',0,1,2,3\n0,0.0,1.0,0.5,2.0\n1,2.0,3.0,2.0,3.0', 'cluster 4(2, cluster 3(0, 1))'],
];

test.each(TABLES)('reads %s', async (_, text, expected) => {
  const document = await readDocument(text);
  expect(outline(document)).toBe(expected);
  expect(document.warnings).toHaveLength(expected.includes('*') ? 1 : 0);
});

test.each([
  'Well, it rained all day.\nStill, we went out.\nLater, we came home.',
  'The manager, however, was away.\nSo, we waited.',
  'Fruit, fresh\n  Apples, red\n  Pears, green',
  'Manager, north\n  Rep, Leeds\n  Rep, York',
  'Manager, north\n\tRep, Leeds\n\tRep, York',
  'Fruit\n\tApple\n\t\tCox\n\tPear',
  'Smith, John\nDoe, Jane\nRoe, Richard',
  'Parent company\nChild company',
  'Budget\n  Rent 1,200\n  Food 1,100',
])('does not claim %j', (text) => {
  expect(tableFormat.detect(Input.fromText(text))).toBe(false);
});

test.each([
  ['x,y\n1.5,2\n2.5,7\n3.5,4', /no tree.*"x", "y"/],
  [`id,passed\n${Array.from({ length: 99 }, (_, row) => `${row + 1},${row % 3}`).join('\n')}`, /no tree/],
  ['id,parent\n', /no rows/],
  ['id,parent\na,\nb,a\nb,a', /Line 4.*Duplicate id "b".*line 3/],
  ['Name,Manager\nAnn,\nJo,Ann\nJo,Ann\nBo,Jo', /Duplicate id "Jo"/],
  ['source,target\na,b\nb,a', /Line 3.*cycle: "a" → "b" → "a"/],
  ['id,parent,name\n1,,a\n2,1', /Line 3.*2 cells/],
  ['0 1 0.5 2\n2 9 2 3\n', /Line 2.*linkage/],
])('refuses %j', async (text, message) => {
  await expect(readDocument(text)).rejects.toThrow(message);
});

test('says how it read the table, and keeps the other cells as details', async () => {
  const document = await readDocument(STAFF);
  expect(document.readAs).toBe('CSV, parent from manager_id');
  expect(document.details(0).slice(1)).toEqual([
    { name: 'team', value: 'Board' },
    { name: 'pay', value: '1,200.50', amount: 1200.5 },
  ]);
});

test('rows with one path keep all their values', async () => {
  const document = await readDocument('Kind;Item;Cost\nFood;Tea;1,5\nFood;Tea;2\n;;3,5');
  expect(document.details(1)).toEqual([{ name: 'Cost', value: '1,5 + 2', amount: 3.5 }]);
  expect(document.warnings[0].message).toContain('line 4');
});

test('rows of units and totals are left out, with a warning each', async () => {
  const document = await readDocument('from,to,mass\n,,kg\na,b,1\na,c,2\nTotal,,3');
  expect(outline(document)).toBe('a(b, c)');
  expect(document.warnings.map(({ message }) => message.slice(0, 6))).toEqual(['Line 2', 'Line 5']);
});

const PIVOT = 'Region,City,Sales\nEU,Rome,1.5\n,Oslo,2\nEU Total,,3.5\nAsia,Pune,4\nAsia Total,,4\nGrand Total,,7.5';

test.each([
  ['that are means', 'Region,City,Price\nEU,Rome,1\n,Oslo,3\nEU Total,,2\nAsia,Pune,4', 'EU(Rome, Oslo), Asia(Pune)'],
  ['of rounded parts', 'Unit,Item,Cost\nIT,a,101\nIT,b,202\nIT,Subtotal,304', 'IT(a, b)'],
  ['after their groups', PIVOT, 'EU(Rome, Oslo), Asia(Pune)'],
  [
    'before the name',
    'Account,Sum\nOut,\n  Rent,3\n  Car,1\n    Gas,2\n  Total Car,3\nTotal for Out,6',
    'Out(Rent, Car(Gas))',
  ],
  ['without a name', 'Kind,Item,Cost\nA,x,1\nA,y,2\n,Subtotal,3\nB,z,4\n,Subtotal,4', 'A(x, y), B(z)'],
  [
    'of one name in two groups',
    'A,B,C,Cost\nIT,Kit,x,1\n,,z,3\n,Kit total,,4\nHR,Kit,y,2\n,Kit total,,2',
    'IT(Kit(x, z)), HR(Kit(y))',
  ],
  ['above a footer', 'ID,Name,Manager ID,Pay\n1,Ann,,5\n2,Bo,1,4\n3,Cy,1,3\nTotal,,,12\nDraft only,,,', 'Ann(Bo, Cy)'],
])('totals %s are left out, with a warning', async (_, text, expected) => {
  const document = await readDocument(text);
  expect(outline(document)).toBe(expected);
  expect(document.warnings.at(-1)?.message).toMatch(/left out/);
});

test.each([
  [
    PIVOT,
    { reading: 'levels', level1: 'Region', level2: 'City', level3: '' },
    'EU(Rome, Oslo), EU Total, Asia(Pune), Asia Total',
  ],
  ['A,B,C\nx,y,NA\nx,NA,NA', { reading: 'levels', level1: 'A', level2: 'B', level3: 'C' }, 'x(y(NA), NA(NA))'],
  ['id,parent\nAnn,\nBo,ann', { reading: 'parents', id: 'id', parent: 'parent', label: 'id' }, 'Ann, Bo'],
  ['WBS,Task\n1.0,Plan\n1.1,Scope', { reading: 'paths', path: 'WBS', label: 'Task' }, '1(Plan, Scope)'],
])('%j is taken literally on request, and if it was saved before there was a choice', async (text, settings, drawn) => {
  expect(await outlineOf(text, settings)).not.toBe(drawn);
  expect(await outlineOf(text, { ...settings, literal: 'yes' })).toBe(drawn);
  const opened = (recorded) =>
    openDocument(
      JSON.stringify({ espalier: 1, files: [{ name: 'a.csv', text, detected: 'csv', settings: recorded }] }),
    );
  const earlier = await opened(settings);
  const again = await opened(Object.fromEntries(earlier.choices().map(({ setting, value }) => [setting, value])));
  expect([outline(earlier), outline(again)]).toEqual([drawn, drawn]);
});

test.each([
  ['$(1,200.50)', -1200.5],
  ['($3)', -3],
  ['-$3', -3],
  ['12,000', 12000],
  ['3 €', 3],
  ['+5%', 5],
  ['$.50', 0.5],
  ['(3', undefined],
])('the amount in %s is %s', async (cell, amount) => {
  const document = await readDocument(`id,parent,cost\n1,,"${cell}"\n2,1,`);
  expect(document.details(0).at(-1)).toEqual({ name: 'cost', value: cell, amount });
});

test.each([
  [
    'Name,Manager\nAnn Lee,\nBo Ray,ann lee\nCy Fox,Ann Lee',
    'Ann Lee(Bo Ray, Cy Fox)',
    /"ann lee" is taken to mean line 2/,
  ],
  ['Name,Manager\nAnn,\nJo,Ann\nBo,Ann\nJo,Bo', 'Ann(Jo, Bo(Jo))', /"Jo" on line 3 and line 5/],
  ['id,parent\nAnn,bo\nBo,Ann', 'Ann(Bo)', /Unknown parent "bo"/],
  ['id,parent\nA,\nA-1-2,A\nB,A-2-1', 'A(A-1-2), B', /Unknown parent "A-2-1"/],
])('%j is drawn with a doubt', async (text, expected, doubt) => {
  const document = await readDocument(text);
  expect(outline(document)).toBe(expected);
  expect(document.warnings.map(({ message }) => message)).toEqual([expect.stringMatching(doubt)]);
});

test('settings choose the reading and the columns', async () => {
  expect(await outlineOf(STAFF, { label: 'Team' })).toBe('Board(Sales, Sales)');
  expect(await outlineOf(STAFF, { levels: 'team, name' })).toBe('Board(Ann), Sales(Bo, Cy)');
  expect(await outlineOf(STAFF, { reading: 'levels', level1: '' })).toBe('Board, Sales');
  expect(await outlineOf(STAFF, { parent: 'name', child: 'team' })).toBe('Ann(Board), Bo(Sales), Cy(Sales*)');
  await expect(outlineOf(STAFF, { parent: 'boss' })).rejects.toThrow(/"boss".*"manager_id"/);
});

test.each(TABLES)('the choices for %s, given back as settings, give the same tree', async (_, text, expected) => {
  const choices = (await readDocument(text)).choices?.() ?? [];
  for (const { value, options } of choices) expect(options).toContain(value);
  expect(await outlineOf(text, Object.fromEntries(choices.map(({ setting, value }) => [setting, value])))).toBe(
    expected,
  );
});

test('a branch of a linkage is as long as the heights at its ends differ', async () => {
  const document = await readDocument(LINKAGE);
  expect([0, 1, 2, 3].map((node) => document.branchLength?.(node))).toEqual([undefined, 2, 1.5, 0.5]);
  expect(document.details(0)[0]).toEqual({ name: 'height', value: '2', amount: 2 });
});

test.each(TABLES)('damage to %s gives a tree or an InputError', async (_, whole) => {
  for (const [at, text] of damaged(whole).entries()) {
    const reading = ['', '', 'edges', 'parents', 'paths', 'levels'][at % 6];
    const format = /linkage/.test(_) ? 'linkage' : 'csv';
    const result = await readDocument(text, { format, settings: { reading } }).catch((error) => error);
    if (result instanceof Error) expect(result, text).toBeInstanceOf(InputError);
    else expect(outline(result) + JSON.stringify(result.details(0)), text).not.toContain('undefined');
  }
});

test.each(['x,y\n1.5,2.5\n1.5,3.5\n2.5,4.5\n2.5,0.5', 'x,y\n1,2\n1,3\n2,4\n2,5\n3,5'])(
  'measurements that meet by chance are not edges: %j',
  (text) => expect(readDocument(text)).rejects.toMatchObject({ suggestedFormat: 'points' }),
);

test('the setting says whether the first row is a header, where the cells cannot', async () => {
  const read = async (text, settings) => outline(await readDocument(text, { format: 'csv', settings }));
  const words = 'Fruit,Apple\nVeg,Leek\nVeg,Kale';
  expect(await read(words, {})).toBe('Veg(Leek, Kale)');
  expect(await read(words, { header: 'no' })).toBe('Fruit(Apple), Veg(Leek, Kale)');
  expect(await read('Veg,Leek,1\nVeg,Leek,2\nVeg,Kale,3', { header: 'yes', levels: 'Veg,Leek' })).toBe(
    'Veg(Leek, Kale)',
  );
  await expect(read(words, { header: 'maybe' })).rejects.toThrow('yes or no');
});

test('a first row whose cells the settings name, as those of a saved tree do, stays the header', async () => {
  const settings = { reading: 'levels', level1: 'Fruit', level2: 'Apple' };
  expect(outline(await readDocument('Fruit,Apple,12\nVeg,Leek,3\nVeg,Kale,4', { settings }))).toBe('Veg(Leek, Kale)');
});
