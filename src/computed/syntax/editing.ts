/** What the two services owe to the formula field that their panels share. */
import { InputError } from '../../errors/input-error.ts';
import type { Settings } from './settings.ts';

/** An `InputError` as plain data, which crosses from the worker where an error's own fields would not. */
export interface Refusal {
  fault: Pick<InputError, 'reason' | 'remedy' | 'place'>;
}

export interface EditedState {
  source: string;
  /** The panel's choices, as the reader takes them. */
  settings: Settings;
}

export interface EditingService<State extends EditedState = EditedState> {
  state(): State;
  /** The settings to read an edited source with, or why it cannot be read. */
  check(source: string): { settings: Settings } | Refusal;
}

export function orRefusal<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: { reason: error.reason, remedy: error.remedy, place: error.place } };
  }
}
