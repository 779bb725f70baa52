/** An array of objects, seen as a table with a column for each key. */

import { placeInBytes } from '../../../errors/place.ts';
import type { Sheet } from '../../table/sheet.ts';
import type { JsonIndex } from '../json-index.ts';
import { ARRAY, OBJECT } from '../kinds.ts';
import { textAt } from '../text.ts';
import { itemsOf, memberDetails, memberFinder, scalarText } from './members.ts';

/** The keys are gathered from about twice this many records: the first ones, and some spread over the rest. */
const SAMPLE_SIZE = 500;
const idOf = memberFinder('id', '$oid');

/** With `takesIds`, a scalar in the array is a record that has only an `id`. */
export function recordSheet(json: JsonIndex, array: number, takesIds = false): Sheet | undefined {
  const isRecord = (item: number): boolean => json.kind(item) === OBJECT;
  const isOther = (item: number): boolean => !isRecord(item) && !(takesIds && scalarText(json, item));
  if (json.kind(array) !== ARRAY || json.some(array, isOther)) return undefined;
  const records = itemsOf(json, array);
  const step = Math.ceil(records.length / SAMPLE_SIZE);
  const keys = records
    .filter((_, row) => row < SAMPLE_SIZE || row % step === 0)
    .flatMap((record) => (isRecord(record) ? itemsOf(json, record).map((member) => json.key(member)) : ['id']));
  const header = [...new Map(keys.map((key) => [key.toLowerCase(), key])).values()];
  const columns: string[][] = [];

  function decode(name: string): string[] {
    const find = memberFinder(name);
    return records.map((record) => {
      const member = isRecord(record) || name !== 'id' ? find(json, record) : record;
      // A reference may be a whole record, as in `"parent": {"id": 3}`.
      if (member < 0 || json.isEmpty(member)) return '';
      return scalarText(json, idOf(json, member)) || textAt(json.bytes, json.valueStart(member));
    });
  }

  return {
    header,
    rowCount: records.length,
    cells: (column) => (columns[column] ??= header[column] === undefined ? [] : decode(header[column])),
    details: (row, used) => {
      const isUsed = (member: number): boolean =>
        !json.isContainer(member) && used.some((column) => header[column] === json.key(member));
      return memberDetails(json, records[row], isUsed);
    },
    nameRow: (row) => `item ${row + 1}`,
    placeOf: (row) => placeInBytes(json.bytes, json.start(records[row])),
  };
}
