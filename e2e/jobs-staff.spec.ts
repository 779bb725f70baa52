import { download, expect, run, test } from './support.ts';

/** 41 people: a head, and five teams of a lead and seven members. */
const ROWS = [
  [1, 'Head', 'Chief', 'Board', '', '', 300_000],
  ...[1, 2, 3, 4, 5].flatMap((team) => [
    [100 * team, `Lead ${team}`, 'Team lead', `Unit ${team}`, 1, 'Head', 100_000 + 1000 * team],
    ...[1, 2, 3, 4, 5, 6, 7].map((seat) => [
      100 * team + seat,
      `Member ${team}.${seat}`,
      seat % 2 ? 'Analyst' : 'Designer',
      `Unit ${team}`,
      100 * team,
      `Lead ${team}`,
      50_000 + 1000 * seat,
    ]),
  ]),
];
const STAFF = [
  'Employee ID,Name,Title,Department,Manager ID,Manager,Salary,Hired,Postcode',
  ...ROWS.map((row, index) =>
    [...row.slice(0, -1), `"$${row.at(-1).toLocaleString('en-US')}"`, 2000 + (index % 20), 90_000 + 37 * index].join(),
  ),
].join('\n');
/** Lead 3 has 103,000, and the members 7 × 50,000 + 28,000. */
const TEAM_TOTAL = '$481,000';

test('from a staff CSV to one team’s chart and total', async ({ page, app }) => {
  await app.drop('staff.csv', STAFF);
  await app.ready(41);
  await page.getByRole('searchbox').fill('Lead 3');
  await app.card('Lead 3').click();
  const totals = page.getByRole('region', { name: 'Totals' });
  await expect(totals.getByRole('term')).toHaveText(['Count', 'Salary']);
  await expect(totals.getByRole('definition')).toHaveText(['8', TEAM_TOTAL]);

  await app.button('Focus').click();
  await app.shows(8);
  await page.getByLabel('Show Title on the cards').check();
  await page.getByLabel('Show the total of Salary on the cards').check();
  await expect(app.card('Lead 3')).toContainText(TEAM_TOTAL);
  await expect(app.card('Member 3.2')).toContainText('Designer');
  await app.button('View').click();
  await page.getByLabel('Colour by').selectOption('Department');
  await expect(app.root.getByText('Unit 5')).toBeVisible();
  await page.keyboard.press('Escape');

  await app.button('Export').click();
  const heading = (name) => page.getByRole('region', { name }).getByRole('heading');
  await expect(heading('Picture')).toHaveText('Picture 8 nodes');
  await expect(heading('Data')).toHaveText('Data 8 nodes');
  await expect(page.getByRole('region', { name: 'Keep or share' })).toContainText(/41 nodes.*the whole input/);
  const svg = String(await download(page, app.button('SVG')));
  const csv = String(await download(page, app.button('CSV')));
  expect(svg.match(/<title>/g)).toHaveLength(8);
  for (const text of [TEAM_TOTAL, 'Analyst', 'Unit 3']) expect(svg).toContain(text);
  expect(csv.trim().split('\n')).toHaveLength(1 + 8);
  for (const file of [svg, csv]) expect(file).not.toMatch(/Head|Board|300,000|(Lead|Member|Unit) [1245]/);
  await expect(page.getByText('above the focus: Manager')).toBeVisible();

  await page.getByLabel('The whole tree (41)').check();
  await expect(heading('Data')).toHaveText('Data 41 nodes');
  expect(
    String(await download(page, app.button('CSV')))
      .trim()
      .split('\n'),
  ).toHaveLength(1 + 41);
  expect(String(await download(page, app.button('SVG'))).match(/<title>/g)).toHaveLength(41);

  await app.button('Copy a link').click();
  const link = await page.getByLabel('The link').inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await app.shows(8);
  await expect(app.card('Lead 3')).toContainText(TEAM_TOTAL);
  await app.button('Export').click();
  await app.button('Embed…').click();
  await expect(page.getByRole('dialog', { name: 'Embed' })).toContainText('the whole input');
});

test('the address chooses the fields, and one that is not there is said', async ({ app }) => {
  await app.visit('?fields=title,sum:nodes,rank');
  await app.drop('staff.csv', STAFF);
  await expect(app.card('Lead 1')).toContainText(/Team lead.*Count ?8/);
  await app.button('1 warning').click();
  await expect(app.root.getByText('no detail called "rank"')).toContainText('Title, Department');
});

test('the command draws the fields, and refuses one that is not there', () => {
  const convert = (...flags) => run(STAFF, 'convert', '-', ...flags);
  expect(convert('--to', 'svg', '--fields', 'Title,sum:Salary').stdout).toContain(TEAM_TOTAL);
  expect(JSON.parse(convert('--to', 'espalier', '--fields', 'title').stdout).view.fields).toEqual(['Title']);
  expect(convert('--to', 'svg', '--fields', 'rank')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The details are Employee ID, Title'),
  });
});
