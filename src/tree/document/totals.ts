// A detail added up over each subtree. The inspector, the cards and the views that size by a detail all ask here.

import { childCount, type FlatTree } from '../flat/flat.ts';
import { finish, type Job } from '../job.ts';
import type { TreeDocument } from './document.ts';
import { commonUnit, quantityOf, quantityText, SIZE_NAME } from './quantity.ts';

export interface Totals {
  /** By node, with all that lies below it. NaN where none of those has an amount. */
  sums: Float64Array;
  unit: string;
  /** The input gives a parent the total of its subtree, as `du` does, and not an amount of its own. */
  isInclusive: boolean;
}

export interface Column {
  /** One for each unit, since dollars cannot be added to euros. */
  totals: Totals[];
  /** By node: how many values in its subtree are no amounts, such as "n/a". Only where there are any. */
  unread?: Int32Array;
}

/** Amounts in further units count as unread. */
const MOST_UNITS = 8;
const NODES_PER_STEP = 2048;
/** `du -h` rounds each size up by as much as a tenth. */
const ROUNDING = 0.1;
/** So many parents do not all outweigh their children together by chance. */
const TELLING_FAMILIES = 4;
const TOTAL_NAME = /total|cumul|inclusive|budget|quota|alloc/i;
/** A lead may well earn as much as a small team. */
export const PAY_NAME = /salar|pay|wage|bonus|comp|gehalt|lohn|salaire|sueldo/i;

const known = new WeakMap<FlatTree, { details: TreeDocument['details']; byName: Map<string, Column> }>();

/** They outlast a change of the document's look. */
function knownOf({ flat, details }: TreeDocument): Map<string, Column> {
  const earlier = known.get(flat);
  if (earlier?.details === details) return earlier.byName;
  const byName = new Map<string, Column>();
  known.set(flat, { details, byName });
  return byName;
}

export const isAddedUp = (document: TreeDocument, name: string): boolean => knownOf(document).has(name);

const plus = (sum: number, amount: number): number =>
  Number.isNaN(sum) ? amount : Number.isNaN(amount) ? sum : sum + amount;

/** The totals if each parent's amount already holds its children's, and otherwise `undefined`. */
function asInclusive(
  { size, rootCount, firstChild }: FlatTree,
  own: Float64Array,
  name: string,
): Float64Array | undefined {
  const sums = own.slice();
  let [parents, families, exact, excess, whole] = [0, 0, 0, 0, 0];
  for (let node = size - 1; node >= 0; node--) {
    let [below, members] = [Number.NaN, 0];
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
      below = plus(below, sums[child]);
      if (sums[child]) members++;
    }
    // A folder that is only implied has no size, and some tools write 0 for that.
    if (!own[node]) sums[node] = plus(own[node], below);
    else if (members > 0) {
      parents++;
      if (members > 1) families++;
      if (members > 1 && Math.abs(own[node] - below) <= 1e-3 * Math.abs(below)) exact++;
      excess += Math.max(0, (1 - ROUNDING) * Math.abs(below) - Math.abs(own[node]));
    }
    if (node < rootCount) whole += Math.abs(sums[node] || 0);
  }
  if (parents === 0 || excess > 0.05 * whole) return undefined;
  if (SIZE_NAME.test(name) || (families > 1 && exact === families)) return sums;
  const isLikely = 2 * exact > families || families >= TELLING_FAMILIES || TOTAL_NAME.test(name);
  return isLikely && !PAY_NAME.test(name) ? sums : undefined;
}

/** Adds up those of these details that have not been, in one pass over the nodes. */
export function* addUp(document: TreeDocument, names: readonly string[]): Job<void> {
  const { flat } = document;
  const byName = knownOf(document);
  const columns = new Map(names.filter((name) => !byName.has(name)).map((name) => [name, { totals: [] } as Column]));
  if (columns.size === 0) return;

  const inUnit = ({ totals }: Column, unit: string): Totals | undefined => {
    const like = totals.find((each) => commonUnit(each.unit, unit) !== undefined);
    if (like) like.unit = commonUnit(like.unit, unit) ?? unit;
    if (like || totals.length === MOST_UNITS) return like;
    totals.push({ sums: new Float64Array(flat.size).fill(Number.NaN), unit, isInclusive: false });
    return totals.at(-1);
  };
  const read = (node: number): void => {
    // What is derived for a branch, such as a model's impurity, is no amount of its own.
    if (document.hasDerivedDetails && childCount(flat, node) > 0) return;
    for (const detail of document.details(node)) {
      const column = columns.get(detail.name);
      const quantity = column && quantityOf(detail);
      const totals = quantity && inUnit(column, quantity.unit);
      if (totals) totals.sums[node] = quantity.amount;
      else if (column && !/^(null|)$/.test(detail.value)) {
        column.unread ??= new Int32Array(flat.size);
        column.unread[node] = 1;
      }
    }
  };
  for (let node = 0; node < flat.size; node++) {
    read(node);
    if (node % NODES_PER_STEP === 0) yield node / flat.size;
  }
  for (const [name, column] of columns) {
    for (const totals of column.totals) {
      const inclusive = asInclusive(flat, totals.sums, name);
      if (inclusive) [totals.sums, totals.isInclusive] = [inclusive, true];
      else carryUp(flat, totals.sums);
    }
    if (column.unread) carryUp(flat, column.unread);
    byName.set(name, column);
  }
}

function carryUp({ size, rootCount, parent }: FlatTree, sums: Float64Array | Int32Array): void {
  for (let node = size - 1; node >= rootCount; node--) sums[parent[node]] = plus(sums[parent[node]], sums[node]);
}

export function columnOf(document: TreeDocument, name: string): Column {
  if (!isAddedUp(document, name)) finish(addUp(document, [name]));
  return knownOf(document).get(name) as Column;
}

/** Empty where the subtree has no amount. */
export function totalText({ totals }: Column, node: number): string {
  const present = totals.filter(({ sums }) => !Number.isNaN(sums[node]));
  return present.map(({ sums, unit }) => quantityText({ amount: sums[node], unit })).join(' + ');
}
