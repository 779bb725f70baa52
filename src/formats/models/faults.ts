/** What the readers of models check for and say, whoever the producer. */
import { counted } from '../../decision/numbers.ts';
import { InputError, type Place } from '../../errors/input-error.ts';
import type { Warning } from '../../tree/document/document.ts';

export function damaged(reason: string, place?: Place): InputError {
  return new InputError(reason, 'The export is damaged or cut short. Export the model again.', place);
}

/** Whether `value` is a position in a list of this length. */
export function isIndex(value: number, length = 2 ** 31): boolean {
  return Number.isInteger(value) && value >= 0 && value < length;
}

/** Refuses a tree with more or fewer nodes than the export promises, as when a changed link drops a branch. */
export function checkNodeCount(tree: number, reached: number, promised: number, place: () => Place | undefined): void {
  if (reached === promised) return;
  throw damaged(`Tree ${tree} should have ${counted(promised, 'node')}, but its root leads to ${reached}.`, place());
}

/** Why a model cannot predict. `action` completes "The model …". */
export function notRedone(action: string): string {
  return `The model ${action}, which Espalier does not redo.`;
}

/** A warning for each message that is there. */
export function warningsOf(...messages: (string | undefined)[]): Warning[] {
  return messages.flatMap((message) => (message ? [{ message }] : []));
}

export function unreachedMessage(count: number): string | undefined {
  return count > 0 ? `Left out ${counted(count, 'node')} that no root leads to.` : undefined;
}
