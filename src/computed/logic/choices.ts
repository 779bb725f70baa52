/** The reader's settings for a formula. */
import { InputError } from '../../errors/input-error.ts';
import { choiceOf, entriesOf, entriesText, listOf, type Settings } from '../syntax/settings.ts';
import type { Truth } from './values.ts';

export interface LogicChoices {
  /** Until there is one, every variable is true, so that the tree opens in colour. */
  assignment?: ReadonlyMap<string, Truth>;
  decision: 'none' | 'reduced' | 'full';
  order: readonly string[];
  subformulas: boolean;
}

export function readChoices(settings: Settings): LogicChoices {
  const { assignment, order } = settings;
  return {
    assignment:
      assignment === undefined ? undefined : entriesOf('assignment', listOf(assignment), 'p=true,q=false', truthIn),
    decision: choiceOf(settings, 'decision', ['none', 'reduced', 'full']),
    order: listOf(order),
    subformulas: choiceOf(settings, 'subformulas', ['false', 'true']) === 'true',
  };
}

export function truthIn(text: string): Truth {
  if (/^(true|t|1|⊤)$/i.test(text)) return true;
  if (/^(false|f|0|⊥)$/i.test(text)) return false;
  if (/^(unknown|\?)$/i.test(text)) return undefined;
  throw new InputError('Expected true, false or unknown.', '');
}

/** The reverse of `readChoices`. It leaves out the names that are not among `variables`. */
export function settingsOf({ assignment, order, subformulas }: LogicChoices, variables: readonly string[]): Settings {
  const known = new Set(variables);
  return {
    assignment: assignment && entriesText(variables, (name) => assignment.get(name)?.toString()),
    order: order.filter((name) => known.has(name)).join(','),
    subformulas: String(subformulas),
  };
}

export function truthUnder({ assignment }: LogicChoices, name: string): Truth {
  return assignment ? assignment.get(name) : true;
}
