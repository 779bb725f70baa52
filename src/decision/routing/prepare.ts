/** Cells made into what the tests compare, as each `Feature` says. */
import { inSteps, type Job } from '../../tree/job.ts';
import type { Feature, Operand } from '../model.ts';
import { type Cell, castNumber, cellNumber, isMissingCell, type Rows } from './cells.ts';
import type { Router } from './router.ts';

/** The state of a cell is one of these, or else the position of its label among the input's `labels`. */
export const NUMBER = -1;
export const MISSING = -2;
/** Neither a number nor a label that the model names. */
export const TEXT = -3;
/** Outside what the feature allows, with no rule for that. */
export const REFUSED = -4;
/** Missing, which the feature does not allow. */
export const REFUSED_GAP = -5;
export const NO_COLUMN = -6;

/** By feature: its column in the rows, or -1. */
export type ColumnOf = readonly number[];

export interface PreparedRows {
  rowCount: number;
  /** At `slot × rowCount + row`: the number, or the category's code. NaN where there is neither. */
  numbers: Float64Array;
  /** In the same order. */
  states: Int32Array;
  /** By slot: the rows whose cell is not among the model's categories or in its range, but was used all the same. */
  strangers: number[][];
  /** By row: a feature whose cell the model refuses. */
  refusals: Map<number, number>;
  /** The cell as it was given. */
  cell(feature: number, row: number): Cell;
}

export function* prepareRows(router: Router, rows: Rows, columnOf: ColumnOf): Job<PreparedRows> {
  const { rowCount, columns } = rows;
  const { list } = router.inputs;
  const prepared: PreparedRows = {
    rowCount,
    numbers: new Float64Array(list.length * rowCount),
    states: new Int32Array(list.length * rowCount),
    strangers: list.map(() => []),
    refusals: new Map(),
    cell: (feature, row) => columns[columnOf[feature]]?.[row] ?? '',
  };
  for (const [slot, { feature, required }] of list.entries()) {
    const cells = columns[columnOf[feature]];
    if (!cells && required) {
      prepared.numbers.fill(Number.NaN, slot * rowCount, (slot + 1) * rowCount);
      prepared.states.fill(NO_COLUMN, slot * rowCount, (slot + 1) * rowCount);
      continue;
    }
    const preparer = new CellPreparer(router, slot, prepared, rows.decimalComma);
    yield* inSteps(rowCount, (from, to) => preparer.putAll(cells, from, to));
  }
  return prepared;
}

function isMarked(marks: readonly string[] | undefined, cell: Cell, number: number): boolean {
  return !!marks?.some((mark) => mark === cell || cellNumber(mark) === number);
}

class CellPreparer {
  private readonly router: Router;
  private readonly slot: number;
  private readonly prepared: PreparedRows;
  private readonly decimalComma: boolean | undefined;
  private readonly feature: Feature;
  private readonly labels: readonly string[];
  private lowerCaseLabels: Set<string> | undefined;

  constructor(router: Router, slot: number, prepared: PreparedRows, decimalComma?: boolean) {
    this.router = router;
    this.slot = slot;
    this.prepared = prepared;
    this.decimalComma = decimalComma;
    this.feature = router.model.features[router.inputs.list[slot].feature];
    this.labels = router.inputs.list[slot].labels;
  }

  putAll(cells: ArrayLike<Cell> | undefined, from: number, to: number): void {
    const { feature, decimalComma } = this;
    const { numbers, states } = this.prepared;
    const { zeroWithin = 0 } = this.router.model;
    const { categories, missingMarks, invalidMarks, range, cast } = feature;
    const takesAnyNumber = this.labels.length === 0 && !(categories ?? missingMarks ?? invalidMarks ?? range);
    states.fill(NUMBER, this.at(from), this.at(to));
    if (takesAnyNumber && cells instanceof Float64Array) {
      // Apart from the loop below, in which each number would be boxed on the heap.
      for (let row = from, at = this.at(from); row < to; row++, at++) {
        numbers[at] = castNumber(cells[row], cast, zeroWithin);
        if (Number.isNaN(cells[row])) this.put(row, Number.NaN);
      }
      return;
    }
    for (let row = from, at = this.at(from); row < to; row++, at++) {
      const cell = cells ? cells[row] : Number.NaN;
      const number = typeof cell === 'number' ? cell : takesAnyNumber ? cellNumber(cell, decimalComma) : Number.NaN;
      if (!takesAnyNumber || Number.isNaN(number)) this.put(row, cell);
      else numbers[at] = castNumber(number, cast, zeroWithin);
    }
  }

  private put(row: number, cell: Cell): void {
    const { feature, decimalComma } = this;
    const label = this.labels.length > 0 ? this.router.inputs.labelId(this.slot, cell, decimalComma) : undefined;
    const number = cellNumber(cell, decimalComma);
    this.prepared.numbers[this.at(row)] = Number.NaN;
    const isListed = label !== undefined && label < (feature.categories?.length ?? 0);

    if (isListed) this.store(row, label, number);
    else if (isMarked(feature.missingMarks, cell, number)) this.putMissing(row);
    else if (isMarked(feature.invalidMarks, cell, number)) this.putInvalid(row, label, number);
    else if (label === undefined && Number.isNaN(number) && isMissingCell(cell)) this.putMissing(row);
    else if (feature.categories || this.isOutOfRange(number)) this.putInvalid(row, label, number);
    else {
      if (label === undefined && this.differsOnlyInCase(cell)) this.prepared.strangers[this.slot].push(row);
      this.store(row, label, number);
    }
  }

  private isOutOfRange(number: number): boolean {
    const { range } = this.feature;
    return !!range && (number < range[0] || number > range[1]);
  }

  /** Without a list of categories, that is the only sign that a label is not one the model was trained on. */
  private differsOnlyInCase(cell: Cell): boolean {
    if (this.labels.length === 0) return false;
    this.lowerCaseLabels ??= new Set(this.labels.map((label) => label.toLowerCase()));
    return this.lowerCaseLabels.has(String(cell).toLowerCase());
  }

  private putMissing(row: number): void {
    const { ifMissing } = this.feature;
    if (ifMissing === undefined) this.prepared.states[this.at(row)] = MISSING;
    else if (typeof ifMissing === 'object') this.refuse(row, REFUSED_GAP);
    else this.putOperand(row, ifMissing);
  }

  private refuse(row: number, state: number): void {
    this.prepared.states[this.at(row)] = state;
    this.prepared.refusals.set(row, this.router.inputs.list[this.slot].feature);
  }

  private putInvalid(row: number, label: number | undefined, number: number): void {
    const { ifInvalid } = this.feature;
    if (typeof ifInvalid === 'object' && 'reason' in ifInvalid) {
      this.refuse(row, REFUSED);
      return;
    }
    this.prepared.strangers[this.slot].push(row);
    if (ifInvalid === 'missing') this.putMissing(row);
    else if (ifInvalid) this.putOperand(row, ifInvalid.use);
    else this.store(row, label, number);
  }

  private putOperand(row: number, operand: Operand): void {
    const isCode = typeof operand === 'number' && this.feature.categories?.[operand] !== undefined;
    this.store(row, isCode ? operand : this.router.inputs.labelId(this.slot, operand), cellNumber(operand));
  }

  private store(row: number, label: number | undefined, number: number): void {
    const { feature, router } = this;
    const isCode = feature.categories && label !== undefined;
    this.prepared.numbers[this.at(row)] = isCode ? label : castNumber(number, feature.cast, router.model.zeroWithin);
    this.prepared.states[this.at(row)] = label ?? (Number.isNaN(number) ? TEXT : NUMBER);
  }

  private at(row: number): number {
    return this.slot * this.prepared.rowCount + row;
  }
}
