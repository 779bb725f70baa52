/** A formula as the viewer shows it: its syntax tree coloured by truth value, or its decision tree. */

import type { ModelDocument } from '../../decision/document.ts';
import type { Detail, TreeDocument, Warning } from '../../tree/document/document.ts';
import type { DataColour, Legend } from '../../tree/document/look.ts';
import { textRow } from '../../tree/document/look.ts';
import { type Printed, print } from '../syntax/print.ts';
import { nameList, type Settings, strangerWarnings } from '../syntax/settings.ts';
import { type Syntax, syntaxOf } from '../syntax/syntax.ts';
import { type LogicChoices, readChoices, truthUnder } from './choices.ts';
import { decisionDocument } from './decision.ts';
import { LOGIC_STYLE, parseFormula } from './notation.ts';
import { MOST_VARIABLES, ordered, Table, tooManyVariables } from './table.ts';
import { CONNECTIVES, nodeTruths } from './values.ts';

/** All that was read, which the service goes on from. */
export interface LogicReading {
  source: string;
  syntax: Syntax;
  printed: Printed;
  /** In the chosen order. */
  variables: readonly string[];
  /** Absent where the variables are too many. */
  table?: Table;
  choices: LogicChoices;
  warnings: Warning[];
}

export type LogicDocument = (TreeDocument | ModelDocument) & { logic: LogicReading };

const LEGEND: Legend = { entries: ['true', 'false'].map((label, hue) => ({ label, hue })) };
const OTHER_NAMES: Record<string, string> = { '¬': 'not', '⋀': 'all', '⋁': 'any' };
const LONGEST_DETAIL = 200;

export function readLogic(source: string, settings: Settings = {}): LogicDocument {
  const syntax = syntaxOf(parseFormula(source));
  const choices = readChoices(settings);
  const variables = ordered(syntax.variables, choices.order);
  const table = variables.length > MOST_VARIABLES ? undefined : new Table(syntax, variables);
  const warnings = [
    ...strangerWarnings('assignment', choices.assignment?.keys() ?? [], variables),
    ...strangerWarnings('order', choices.order, variables),
  ];
  const lookalikes = variables.filter((name) => /^(true|false)$/i.test(name));
  if (lookalikes.length > 0) {
    warnings.push({
      message: `The constants are written in lower case, so these are variables: ${nameList(lookalikes)}.`,
    });
  }
  if (!table && choices.decision !== 'none') warnings.push({ message: tooManyVariables(variables.length) });

  const logic = { source, syntax, printed: print(syntax, LOGIC_STYLE), variables, table, choices, warnings };
  if (!table || choices.decision === 'none') return syntaxDocument(logic);
  const document = decisionDocument(table, choices.decision === 'reduced');
  const { look, nodes } = document;
  const card: typeof look.card = (node) => {
    const outcome = nodes.at(node).class;
    return outcome === undefined
      ? look.card(node)
      : {
          role: 'outcome',
          title: outcome ? '⊥' : '⊤',
          rows: textRow(outcome ? 'false' : 'true'),
          tint: { hue: outcome },
        };
  };
  return { ...document, warnings, logic, look: { ...look, card, legend: LEGEND } };
}

export function syntaxDocument(logic: LogicReading): LogicDocument {
  const { syntax, printed, choices, warnings } = logic;
  const { flat, terms } = syntax;
  const truths = nodeTruths(syntax, (name) => truthUnder(choices, name));
  const colour = (node: number): DataColour | undefined =>
    truths[node] === undefined ? undefined : { hue: truths[node] ? 0 : 1 };

  function details(node: number): Detail[] {
    const { kind, symbol } = terms[node];
    const value = { name: 'Value', value: String(truths[node] ?? 'unknown') };
    if (kind === 'variable' || kind === 'constant') return [value];
    return [
      value,
      { name: 'Operator', value: OTHER_NAMES[symbol] ?? CONNECTIVES[symbol][0] },
      { name: 'Formula', value: printed(node, LONGEST_DETAIL) },
    ];
  }

  return {
    format: 'logic',
    readAs: 'Logic formula',
    flat,
    warnings,
    logic,
    label: (node) => terms[node].symbol,
    details,
    hasDerivedDetails: true,
    look: {
      // Each caption fits the narrowest card, so a toggle moves nothing.
      card: (node) => ({
        role: terms[node].operands.length > 0 ? 'question' : 'outcome',
        title: terms[node].symbol,
        rows: textRow(String(truths[node] ?? '?')),
        // The outline shows this in place of a caption.
        aside: String(truths[node] ?? 'unknown'),
        tint: colour(node),
      }),
      colour,
      legend: LEGEND,
      direction: 'down',
      isComputed: true,
    },
  };
}
