/**
 * XGBoost's `trees_to_dataframe`, or R's `xgb.model.dt.tree`, saved as delimited text.
 *
 *     Tree,Node,ID,Feature,Split,Yes,No,Missing,Gain,Cover,Category
 *     0,0,0-0,age,9.5,0-1,0-2,0-1,28.5,198.0,
 *     0,1,0-1,Leaf,,,,,0.56,6.0,
 *
 * A leaf has its value under `Gain`, which R once called `Quality`. A feature may be called `Leaf` too, so a leaf is a
 * row without children. `Category` is a Python list of the codes that go to `Yes`. An index column may come first, and
 * rows and columns may be in any order.
 */

import { InputError, type Place } from '../../../errors/input-error.ts';
import { isWrapped } from '../../decoding/pasted.ts';
import type { ReadOptions } from '../../format.ts';
import type { Input } from '../../input.ts';
import { eachRecord } from '../../table/csv.ts';
import { quoted } from '../../wording.ts';
import { printedNumber } from '../boosters.ts';
import { damaged } from '../faults.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { Dump, type DumpNode } from './dump.ts';

const TELLING_COLUMNS = ['tree', 'node', 'feature', 'split', 'yes', 'no', 'missing'];
/** Nothing but words and delimiters, which rules out a line of JSON with the same keys. */
const PLAIN_WORDS = /^[\w\s",;:.|]+$/;
const LINES_SEARCHED = 10;
const NO_VALUE = /^(?:|NaN|NA|<NA>|None)$/i;

export const xgboostFrame = modelFormat({
  id: 'xgboost-frame',
  readAs: 'XGBoost trees_to_dataframe',
  detect: (input) => headerIndex(input) >= 0 && !isWrapped(input),
  translate,
});

/** The index of the line that names the columns, or -1. A title may stand above it. */
function headerIndex({ head }: Input): number {
  return head.split('\n', LINES_SEARCHED).findIndex((line) => {
    const words = PLAIN_WORDS.test(line) ? line.toLowerCase().split(/\W+/) : [];
    return TELLING_COLUMNS.every((column) => words.includes(column));
  });
}

function translate(input: Input, { groups }: ReadOptions): Translation {
  const header = headerIndex(input);
  const delimiter = /[,;\t|]/.exec(input.lines[header] ?? '')?.[0];
  if (!delimiter) {
    throw new InputError(
      'This is not XGBoost’s table of trees as CSV. Printed on a console, that table loses digits and rows.',
      'Save it with trees_to_dataframe().to_csv("trees.csv").',
    );
  }
  const trees = new Map<number, DumpNode[]>();
  let columns: string[] | undefined;
  eachRecord(input.lines.slice(header).join('\n'), delimiter, ({ cells, line }) => {
    const texts = cells.map((cell) => cell.trim());
    if (texts.every((text) => text === '')) return;
    if (!columns) {
      columns = texts.map((name) => name.toLowerCase().replace(/^quality$/, 'gain'));
      return;
    }
    const row = new FrameRow(columns, texts, (): Place => input.placeAtLine(header + line - 1));
    const tree = row.number('Tree');
    const nodes = trees.get(tree) ?? [];
    trees.set(tree, nodes);
    nodes.push(row.node());
  });

  const dump = new Dump();
  for (const [tree, nodes] of [...trees].sort(([a], [b]) => a - b)) {
    dump.startTree(tree, nodes[0].place);
    for (const node of nodes) dump.add(node);
  }
  return dump.finish(groups);
}

class FrameRow {
  private readonly columns: readonly string[];
  private readonly cells: readonly string[];
  private readonly place: () => Place;

  constructor(columns: readonly string[], cells: readonly string[], place: () => Place) {
    this.columns = columns;
    this.cells = cells;
    this.place = place;
  }

  node(): DumpNode {
    const content = this.has('Yes') ? this.split() : { leaf: this.number('Gain') };
    const cover = this.columns.includes('cover') ? this.number('Cover') : undefined;
    return { id: this.number('Node'), content, cover, place: this.place };
  }

  /** A spreadsheet may have written a decimal comma. */
  number(column: string): number {
    const value = printedNumber(this.text(column).replace(',', '.'));
    if (value === undefined) throw this.unfit(column, 'a number');
    return value;
  }

  private split(): DumpNode['content'] {
    const [yes, no, missing] = ['Yes', 'No', 'Missing'].map((column) => this.child(column));
    if (this.text('Feature') === '') throw this.unfit('Feature', 'a name');
    const codes = this.has('Category') ? (this.text('Category').match(/\d+/g) ?? []).map(Number) : undefined;
    const test = codes ?? this.number('Split');
    return { feature: this.text('Feature'), test, yes, no, missing, gain: this.number('Gain') };
  }

  private child(column: string): number {
    const [, tree, node] = /^(\d+)-(\d+)$/.exec(this.text(column)) ?? [];
    if (Number(tree) !== this.number('Tree')) throw this.unfit(column, 'the ID of a node in this tree');
    return Number(node);
  }

  private has(column: string): boolean {
    return !NO_VALUE.test(this.text(column));
  }

  private text(column: string): string {
    return this.cells[this.columns.indexOf(column.toLowerCase())] ?? '';
  }

  private unfit(column: string, wanted: string): InputError {
    return damaged(`This row’s ${column} should be ${wanted}, but is ${quoted(this.text(column))}.`, this.place());
  }
}
