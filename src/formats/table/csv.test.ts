import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { placeInText } from '../text-place.ts';
import { eachRecord, firstRows } from './csv.ts';

const PIECES = ['a', 'é', '😀', ' ', '\u00a0', '\t', ',', ',', ';', '\n', '\n', '"', '"', '""', '"a"', '"a,\n""b"""'];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(''));
const SEEDED = { seed: 1, numRuns: 5000 };

function byPapa(text, delimiter) {
  const records = [];
  let start = 0;
  let fault: object | undefined;
  Papa.parse(text, {
    delimiter,
    newline: '\n',
    step({ data: cells, errors: [error], meta }) {
      fault ??= error && { isOpen: error.code === 'MissingQuotes', place: placeInText(text, error.index - 1) };
      if (!fault) records.push({ cells, line: text.slice(0, start).split('\n').length });
      start = meta.cursor;
    },
  });
  return { records, fault };
}

function byUs(text, delimiter) {
  const records = [];
  try {
    eachRecord(text, delimiter, (record) => records.push(record));
    return { records };
  } catch ({ reason, place }) {
    return { records, fault: { isOpen: /never closed/.test(reason), place } };
  }
}

test('cells, lines and faults are those of Papa Parse', () => {
  fc.assert(
    fc.property(texts, fc.constantFrom(',', ';', ' ', '\0'), (text, delimiter) => {
      expect(byUs(text, delimiter)).toEqual(byPapa(text, delimiter));
    }),
    SEEDED,
  );
});

test('so are the first rows of a damaged text, with or without a byte order mark', () => {
  const starts = fc.constantFrom('', '\ufeff');
  fc.assert(
    fc.property(starts, texts, fc.constantFrom(',', '\t', ' '), (start, text, delimiter) => {
      const { data } = Papa.parse(start + text, { delimiter, newline: '\n', preview: 3 });
      expect(firstRows(start + text, delimiter, 3)).toEqual(data);
    }),
    SEEDED,
  );
});

test('in TSV, a cell that goes on after its quotes shows that they are text', () => {
  const cellsOf = (text) => byUs(text, '\t').records.map(({ cells }) => cells);
  expect(cellsOf('"a"\t"b" c')).toEqual([['"a"', '"b" c']]);
  expect(cellsOf('"a"\t"b\tc"')).toEqual([['a', 'b\tc']]);
});
