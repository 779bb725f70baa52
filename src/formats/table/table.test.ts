import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csvRows } from './csv.test-support.ts';
import { readTable } from './table.ts';
import { csvLine } from './write.ts';

const PLAIN = 'größe,b\n1,x\n2,y\n';

describe('readTable', () => {
  test.each([
    ['commas', PLAIN],
    ['semicolons and CRLF', 'größe;b\r\n1;x\r\n2;y\r\n'],
    ['tabs', 'größe\tb\n1\tx\n2\ty'],
    ['bars', 'größe|b\n1|x\n2|y'],
    ["Excel's hint", 'sep=:\ngröße:b\n1:x\n2:y'],
    ['titles and empty rows', 'Survey\nSpring,\n,\n\ngröße,b\n1,x\n\n,\n2,y\n,\n'],
    ['stray spaces', ' größe , "b"\n 1, "x" \n2 ,y '],
    ["pandas' index", ',größe,b\n0,1,x\n1,2,y'],
    ["R's write.csv", '"","größe","b"\n"1",1,"x"\n"2",2,"y"'],
    ["R's write.table", '"größe" "b"\n"1" 1 "x"\n"2" 2 "y"'],
    ['a delimiter after each row', 'größe,b\n1,x,\n2,y,'],
    ['a delimiter after the header', 'größe,b,\n1,x\n2,y'],
    ['a Markdown fence', `\`\`\`csv\n${PLAIN}\`\`\`\n`],
    ['UTF-16', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le')],
    ['Latin-1', Buffer.from(PLAIN, 'latin1')],
    ['gzip', gzipSync(PLAIN)],
  ])('reads the same table with %s', async (_, source) => {
    const { header, columns } = await readTable(source);
    expect([header, ...columns].map(String)).toEqual(['größe,b', '1,2', 'x,y']);
  });

  test.each([
    ['1,2\n3,4', undefined, 2],
    ['male,2\nfemale,4\nmale,5', undefined, 3],
    ['1.0e+00 2.0e+00\n3.0e+00 4.0e+00', undefined, 2],
    ['0,1,2\n5,6,7', ['0', '1', '2'], 1],
    ['petal length\n1.5\n2', ['petal length'], 2],
    ['x\n1,5\n2,5', ['x'], 2],
    [',x\n0,5\n1,6', ['x'], 2],
    ['Made on Monday, by us\na,b,c,d\n1,2,3,4\n5,6,7,8', ['a', 'b', 'c', 'd'], 2],
    ['a,b', ['a', 'b'], 0],
    ['S-1,0.5\nS-2,0.7\nS-10,0.2', undefined, 3],
  ])('finds the header of %j', async (text, header, rowCount) => {
    expect(await readTable(text)).toMatchObject({ header, rowCount });
  });

  test('expected names settle a header that looks like data, or a title that looks like a header', async () => {
    expect((await readTable('2019,2020\n1,2', { names: ['2020'] })).header).toEqual(['2019', '2020']);
    expect((await readTable('Ages\nage\n1\n2', { names: ['age'] })).columns).toEqual([['1', '2']]);
  });

  test.each([
    ['a;b\n1,5;2', true],
    ['a;b\n1,250;2', true],
    ['a,b\n"1,5",2', true],
    ['a,b\n"1,250",2.5', false],
    ['a,b\n"1,250",2', undefined],
    ['a;b\n1.250;2', undefined],
  ])('tells the decimal mark of %j', async (text, decimalComma) => {
    expect((await readTable(text)).decimalComma).toBe(decimalComma);
  });

  test.each([
    ['"Old" pear\t"B"', ['"Old" pear', '"B"']],
    ['"say ""hi"" now"\t"x\n""y"" z"', ['say "hi" now', 'x\n"y" z']],
  ])('quotes between tabs are text if a cell goes on after them: %j', async (row, cells) => {
    expect((await readTable(`a\tb\n${row}\n`)).columns).toEqual(cells.map((cell) => [cell]));
  });

  test('each row knows its line, and rows of empty cells can be kept', async () => {
    const table = await readTable('Title\na,b\n"x\ny",1\n\n,\nz,2\n', { keepEmptyRows: true });
    expect(table.lines).toEqual([3, 6, 7]);
    expect(table.warnings).toEqual([expect.stringContaining('Line 6')]);
    expect((await readTable('a\n1\n""\n\n2\n', { keepEmptyRows: true })).columns).toEqual([['1', '', '2']]);
  });

  test.each([
    ['a,b\n1,2\n3\n4,5', /Line 3.*1 cell, but the header has 2/],
    ['a,b\n1,2\n3,4,5\n6,7', /Line 3.*3 cells/],
    ['a,b\n1,2\n3,"4\n5,6', /Line 3, column 3.*never closed/],
    ['a,b\n"1"x,2', /Line 2, column 1.*closing quote/],
    [' \n,\n', /empty/],
  ])('refuses %j with the place', async (text, message) => {
    await expect(readTable(text)).rejects.toThrow(message);
  });
});

describe('csvLine', () => {
  test('disarms formulas and leaves numbers alone', () => {
    expect(csvLine(['=1+1', '@a', '-a', '+1+1', '-1.5', -2, '<=50K', null, 'a;=b'])).toBe(
      `'=1+1,'@a,'-a,'+1+1,-1.5,-2,<=50K,,"a;=b"\n`,
    );
    expect(csvLine([null])).toBe('""\n');
  });

  test('other text reads back as it was', () => {
    const cell = fc.string({ unit: fc.constantFrom('a', '"', ',', '\n', ' ', ';', 'é') });
    const property = fc.property(fc.array(fc.tuple(cell, cell)), (rows) => {
      expect(csvRows(rows.map(csvLine).join(''))).toEqual(rows);
    });
    fc.assert(property, { seed: 1 });
  });
});
