import type { ModelDocument } from '../../decision/document.ts';
import { InputError } from '../../errors/input-error.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import type { KindHost } from '../host.ts';
import type { EditedState, EditingService } from '../syntax/editing.ts';
import { nameList, type Settings } from '../syntax/settings.ts';
import { variablesOf } from '../syntax/syntax.ts';
import { type LogicChoices, settingsOf, truthIn, truthUnder } from './choices.ts';
import { type LogicDocument, type LogicReading, syntaxDocument } from './document.ts';
import { parseFormula } from './notation.ts';
import { subformulaNodes, type Tally, tooManyVariables } from './table.ts';
import { nodeTruths, type Truth } from './values.ts';

const MOST_SUBFORMULAS = 40;
const LONGEST_HEADING = 80;

export interface LogicState extends EditedState, Pick<LogicChoices, 'decision' | 'subformulas'> {
  variables: readonly string[];
  /** The variables' values. */
  inputs: Truth[];
  value: Truth;
  /** Or why there is none. */
  tally: Tally | string;
  /** The variables' values in the tally's first true and first false row. */
  witnesses: (boolean[] | undefined)[];
  /** The row of the assignment, if that is complete. */
  row?: number;
  /** In the decision tree: the node to which the assignment leads. */
  reached?: number;
}

export interface TablePage {
  /** The variables, any subformulas, and the result. */
  headings: string[];
  first: number;
  rows: boolean[][];
  subformulasLeftOut: number;
}

/** Values by variable, or in the order in which the variables first appear. */
type Row = Readonly<Record<string, unknown>> | readonly unknown[];

export interface TracedRow {
  state: LogicState;
  prediction: '⊤' | '⊥' | null;
  reason?: string;
}

export function startLogicService(document: TreeDocument, host: KindHost): LogicService | undefined {
  return 'logic' in document ? new LogicService(document as LogicDocument, host) : undefined;
}

export class LogicService implements EditingService<LogicState> {
  private readonly host: KindHost;
  private readonly decision: ModelDocument | undefined;
  private reading: LogicReading;
  private subformulas: number[] | undefined;

  constructor(document: LogicDocument, host: KindHost) {
    this.host = host;
    this.reading = document.logic;
    this.decision = 'model' in document ? document : undefined;
  }

  state(): LogicState {
    const { source, syntax, variables, table, choices } = this.reading;
    const inputs = variables.map((name) => truthUnder(choices, name));
    const tally = table?.tally();
    const isComplete = table && !inputs.includes(undefined);
    return {
      source,
      settings: settingsOf(choices, variables),
      decision: choices.decision,
      subformulas: choices.subformulas,
      variables,
      inputs,
      value: nodeTruths(syntax, (name) => truthUnder(choices, name))[0],
      tally: tally ?? tooManyVariables(variables.length),
      witnesses: [tally?.firstTrue, tally?.firstFalse].map((row) => (row === undefined ? row : table?.inputs(row))),
      row: isComplete ? inputs.reduce((row, input) => 2 * row + Number(!input), 0) : undefined,
      reached: this.decision && nodeReached(this.decision, inputs),
    };
  }

  check(source: string): Settings {
    return settingsOf(this.reading.choices, variablesOf(parseFormula(source)));
  }

  /** The variables that are not named become unknown. */
  assign(names: readonly string[], values: readonly Truth[]): LogicState {
    const { choices } = this.reading;
    const assignment = new Map(names.map((name, index) => [name, values[index]]));
    this.reading = { ...this.reading, choices: { ...choices, assignment } };
    if (!this.decision) this.host.restyle(syntaxDocument(this.reading));
    return this.state();
  }

  /** Assigns a row as a model would take it, and tells the result. */
  trace(row: Row): TracedRow {
    const { variables } = this.reading.syntax;
    const cells = new Map(Array.isArray(row) ? variables.map((name, at) => [name, row[at]]) : Object.entries(row));
    const state = this.assign(
      variables,
      variables.map((name) => truthOfCell(name, cells.get(name))),
    );
    // A reduced tree can settle what the operators leave unknown, as in `p ∨ ¬p`.
    const leafClass = this.decision?.nodes.at(state.reached ?? 0).class;
    const result = leafClass === undefined ? state.value : leafClass === 0;
    if (result !== undefined) return { state, prediction: result ? '⊤' : '⊥' };
    const unknown = state.variables.filter((_, at) => state.inputs[at] === undefined);
    return { state, prediction: null, reason: `The row has no value for ${nameList(unknown)}.` };
  }

  showSubformulas(subformulas: boolean): LogicState {
    this.reading = { ...this.reading, choices: { ...this.reading.choices, subformulas } };
    return this.state();
  }

  page(first: number, count: number): TablePage | undefined {
    const { syntax, table, printed, choices } = this.reading;
    if (!table || first >= table.rowCount) return undefined;
    if (choices.subformulas) this.subformulas ??= subformulaNodes(syntax);
    const all = (choices.subformulas && this.subformulas) || [];
    const nodes = all.slice(0, MOST_SUBFORMULAS);
    const end = Math.min(first + count, table.rowCount);
    const columns = table.columns([...nodes, 0], first, end);
    return {
      headings: [...table.variables, ...nodes.map((node) => printed(node, LONGEST_HEADING)), 'Result'],
      first,
      rows: Array.from({ length: end - first }, (_, row) => [
        ...table.inputs(first + row),
        ...columns.map((column) => column[row] === 1),
      ]),
      subformulasLeftOut: all.length - nodes.length,
    };
  }
}

function truthOfCell(name: string, cell: unknown): Truth {
  try {
    return truthIn(String(cell ?? '').trim() || 'unknown');
  } catch {
    throw new InputError(`The row's value for ${name} is not a truth value.`, 'Write true, false, 1 or 0.');
  }
}

/** The path ends at a leaf, or at the first test of an unknown variable. */
function nodeReached({ nodes, flat }: ModelDocument, inputs: Truth[]): number {
  for (let node = 0; ; ) {
    const test = nodes.at(node).children?.[0].when;
    const input = test?.op === '=' ? inputs[test.feature] : undefined;
    if (input === undefined) return node;
    node = flat.firstChild[node] + Number(!input);
  }
}
