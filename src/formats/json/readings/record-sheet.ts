/** Records, seen as a table with a column for each key. They are the items of an array, or the entries of a map. */

import { checkCount } from '../../../errors/limits.ts';
import { placeInBytes } from '../../../errors/place.ts';
import type { Detail } from '../../../tree/document/document.ts';
import { isDue, tell } from '../../../tree/progress.ts';
import { CAPACITY } from '../../capacity.ts';
import {
  labelHint,
  meansChildren,
  suggestsChildren,
  suggestsId,
  suggestsNext,
  suggestsParent,
} from '../../shape/hints.ts';
import { namesTree } from '../../table/detect.ts';
import { POSITION, type Sheet } from '../../table/sheet.ts';
import type { JsonIndex } from '../json-index.ts';
import { ARRAY, NULL, OBJECT } from '../kinds.ts';
import { follower, type KeyPath, pathText } from '../shape/key-path.ts';
import { Sample, TAG_KEY } from '../shape/sample.ts';
import { textAt } from '../text.ts';
import { IntList } from './int-list.ts';
import { itemsOf, memberDetails, memberFinder, scalarText } from './members.ts';

/** The keys are gathered from about twice this many records: the first ones, and some spread over the rest. */
const SAMPLE_SIZE = 500;
const MOST_KEYS = 200;
/** An array with more items than this is a series, and no row or list of ids. */
const WIDEST_TUPLE = 8;
const LONGEST_LIST = 200;
const idOf = memberFinder('id', '$oid');

interface RecordColumn {
  name: string;
  /** From a record to the cell. With none, the cell is the record's key in its map, or its place in its array. */
  path?: KeyPath;
  /** The path leads through a list of objects, and the cell lists what it finds in each. */
  isList?: boolean;
}

/** With `takesIds`, a scalar in the array is a record that has only an `id`. */
export function recordSheet(json: JsonIndex, container: number, takesIds = false): Sheet | undefined {
  const isMap = json.kind(container) === OBJECT;
  if (!json.isContainer(container)) return undefined;
  const first = container + 1;
  const byColumn = isMap && columnSheet(json, container);
  if (byColumn) return byColumn;
  let filled = first;
  while (json.kind(filled) === NULL && json.after(filled) < json.after(container)) filled = json.after(filled);
  const formOf = (item: number): number => (json.isContainer(item) ? json.kind(item) : NULL);
  const fits = (item: number): boolean => {
    if (isMap) return json.kind(item) === NULL || formOf(item) === formOf(filled);
    if (json.kind(first) === ARRAY) return json.kind(item) === ARRAY && json.after(item) - item <= WIDEST_TUPLE;
    return json.kind(item) === OBJECT || (takesIds && scalarText(json, item) !== '');
  };
  const found = new IntList();
  for (let item = first; item < json.after(container); item = json.after(item)) {
    if (!fits(item)) return undefined;
    found.push(item);
  }
  const hasHeader = !isMap && json.kind(first) === ARRAY && found.length > 1 && namesTree(textsIn(json, first));
  const records = found.toArray().subarray(Number(hasHeader));
  const columns = columnsOf(json, records, isMap);
  if (hasHeader) for (const [at, name] of textsIn(json, first).entries()) if (columns[at]) columns[at].name = name;
  const header = columns.map(({ name }) => name);
  const decoded: string[][] = [];
  const held = { cells: 0, characters: 0 };

  /** Cells are kept as strings, so they are counted as they are made. */
  function cellsBy(most: number, cellOf: (record: number, row: number) => string): string[] {
    checkCount(most, CAPACITY.rows);
    held.cells += most;
    checkCount(held.cells, CAPACITY.cells);
    return Array.from(records.subarray(0, most), (record, row) => {
      const cell = cellOf(record, row);
      held.characters += cell.length;
      checkCount(held.characters, CAPACITY.cellText);
      if (isDue(row)) tell({ count: row, of: 'records' });
      return cell;
    });
  }

  function decode({ name, path, isList }: RecordColumn, most = records.length): string[] {
    if (!path) return cellsBy(most, (record, row) => (isMap ? json.key(record) : String(row)));
    const follow = follower(json, path);
    const listIn = (record: number): string => JSON.stringify(follow(record).map((each) => scalarText(json, each)));
    if (isList) return cellsBy(most, listIn);
    const member = path.length === 1 && json.kind(first) !== ARRAY ? memberFinder(path[0]) : undefined;
    const longest = most < records.length && !suggestsChildren(name) ? LONGEST_LIST : json.bytes.length;
    return cellsBy(most, (record) => {
      if (name === 'id' && !json.isContainer(record)) return scalarText(json, record);
      const value = member ? member(json, record) : (follow(record)[0] ?? -1);
      if (value < 0 || json.isEmpty(value)) return '';
      // A reference may be a whole record, as in `"parent": {"id": 3}`.
      if (json.kind(value) === OBJECT) return scalarText(json, idOf(json, value));
      // Or a list of one, as in `"parents": [3]`.
      const isListOfOne = json.kind(value) === ARRAY && json.after(value) === value + 2;
      if (isListOfOne && suggestsParent(name)) return scalarText(json, value + 1);
      const isOther =
        json.kind(value) === ARRAY && (json.isContainer(value + 1) || json.after(value) - value > longest);
      return isOther ? '' : textAt(json.bytes, json.valueStart(value));
    });
  }

  function cells(column: number, most?: number): readonly string[] {
    if (!columns[column]) return [];
    if (!decoded[column] && most !== undefined && most < records.length) return decode(columns[column], most);
    decoded[column] ??= decode(columns[column]);
    return decoded[column];
  }

  function details(row: number, used: readonly number[]): Detail[] {
    const record = records[row];
    const isUsed = (member: number): boolean =>
      json.kind(member) !== OBJECT &&
      used.some((column) => columns[column]?.path && header[column] === pathText([json.key(member)]));
    const outside = json.kind(record) === OBJECT ? columns.slice(0, Number(isMap)) : columns;
    const own = outside.flatMap(({ name }, column) =>
      used.includes(column) || !cells(column)[row] ? [] : [{ name, value: cells(column)[row] }],
    );
    return [...own, ...memberDetails(json, record, isUsed)];
  }

  return {
    header,
    rowCount: records.length,
    isRecords: true,
    cells,
    details,
    nameRow: (row) => `item ${row + 1}`,
    placeOf: (row) => placeInBytes(json.bytes, json.start(records[row])),
  };
}

function columnsOf(json: JsonIndex, records: Int32Array, isMap: boolean): RecordColumn[] {
  if (isMap && json.kind(records[0]) !== OBJECT) return [{ name: 'key' }, { name: 'value', path: [] }];
  if (json.kind(records[0]) === ARRAY)
    return itemsOf(json, records[0]).map((_, at) => ({ name: String(at), path: [String(at)] }));
  const keys = new Map<string, KeyPath>();
  const step = Math.ceil(records.length / SAMPLE_SIZE);
  for (let row = 0; row < records.length && keys.size < MOST_KEYS; row += row < SAMPLE_SIZE ? 1 : step) {
    const record = records[row];
    if (!json.isContainer(record) && !isMap) keys.set('id', ['id']);
    for (let member = record + 1; member < json.after(record) && keys.size < MOST_KEYS; member = json.after(member)) {
      const key = json.key(member);
      if (!keys.has(key.toLowerCase())) keys.set(key.toLowerCase(), [key]);
    }
  }
  const sample = new Sample(json);
  const some = sample.objectsIn([...records.subarray(0, 20)]);
  const inner = sample.fields(some).filter(({ isNested }) => isNested);
  // An object is known by its own fields, if it has any that say more than an id does.
  for (const { path } of inner) if (path.length === 2 && labelHint(path[0]) >= 0.75) keys.delete(path[0].toLowerCase());
  const paths = [...keys.values(), ...inner.map(({ path }) => path)]
    .filter((path) => path.at(-1) !== TAG_KEY)
    .slice(0, MOST_KEYS);
  return [
    ...(isMap ? [{ name: keys.has('key') ? '*' : 'key' }] : []),
    ...paths.map((path) => ({ name: pathText(path), path })),
    ...linkColumns(sample, some),
    ...(!isMap && refersByPlace([...keys.keys()]) ? [{ name: POSITION }] : []),
  ];
}

function refersByPlace(keys: readonly string[]): boolean {
  const refers = (key: string): boolean => meansChildren(key) || /^parent(index|idx)?$/.test(key);
  return keys.some(refers) && !keys.some((key) => suggestsId(key) || key.endsWith('id'));
}

/** The fields of lists such as `"options": [{"text": "Yes", "next": "q2"}]`, whose entries lead to other records. */
function linkColumns(sample: Sample, records: readonly number[]): RecordColumn[] {
  return [...sample.groups(records).values()].flatMap(({ key, members }) => {
    const entries = sample.objectsIn(members.filter((member) => sample.json.kind(member) === ARRAY));
    const fields = sample.fields(entries, (path) => path.length > 2);
    const paths = fields.some(({ name }) => suggestsNext(name)) ? fields.map(({ path }) => [key, ...path]) : [];
    return paths.map((path) => ({ name: pathText(path), path, isList: true }));
  });
}

const textsIn = (json: JsonIndex, array: number): string[] =>
  itemsOf(json, array).map((item) => scalarText(json, item));

/** A table by its columns, as plotting libraries and data frames hold it: `{"labels": […], "parents": […]}`. */
function columnSheet(json: JsonIndex, object: number): Sheet | undefined {
  const lists: number[] = [];
  const isColumn = (member: number): boolean =>
    json.isContainer(member) && !json.some(member, (item) => json.isContainer(item));
  if (json.some(object, (member) => !isColumn(member) || lists.push(member) > MOST_KEYS)) return undefined;
  const header = lists.map((list) => json.key(list));
  const [rowCount, ...others] = lists.map((list) => json.after(list) - list - 1);
  if (others.length === 0 || others.some((count) => count !== rowCount) || !namesTree(header)) return undefined;
  // pandas keys each cell by its row.
  const rowKeys = lists.map((list) =>
    itemsOf(json, list)
      .map((cell) => (json.hasKey(cell) ? json.key(cell) : ''))
      .join(),
  );
  if (new Set(rowKeys).size > 1 || (json.kind(lists[0]) === OBJECT && !/^\d+,\d+,/.test(rowKeys[0]))) return undefined;
  const columns = lists.map((list) => textsIn(json, list));
  return {
    header,
    rowCount,
    isRecords: true,
    cells: (column) => columns[column] ?? [],
    details: (row, used) =>
      header.flatMap((name, at) => (used.includes(at) || !columns[at][row] ? [] : [{ name, value: columns[at][row] }])),
    nameRow: (row) => `item ${row + 1}`,
    placeOf: (row) => placeInBytes(json.bytes, json.start(lists[0] + 1 + row)),
  };
}
