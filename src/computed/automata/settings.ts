import { InputError } from '../../errors/input-error.ts';
import { quoted } from './read-machine.ts';

/** Each node of a full unfolding is several objects, so this many take about a gigabyte. */
const MOST_NODES = 1_000_000;

export interface MachineSettings {
  isFull: boolean;
  /** How much of a full unfolding is loaded at first. */
  maxNodes?: number;
  /** As typed. */
  word: string;
  /** How many of the word's symbols have been stepped through. Without it, all. */
  step?: number;
}

export function machineSettings({ unfold, maxNodes, word = '', step }: Record<string, string> = {}): MachineSettings {
  if (unfold && unfold !== 'once' && unfold !== 'full')
    throw new InputError(`The setting "unfold" cannot be ${quoted(unfold)}.`, 'Set it to once or full.');
  return {
    isFull: unfold === 'full',
    maxNodes: wholeNumber('maxNodes', maxNodes, 1),
    word,
    step: wholeNumber('step', step, 0),
  };
}

function wholeNumber(setting: string, text: string | undefined, least: number): number | undefined {
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= MOST_NODES) return Number(text);
  throw new InputError(
    `The setting "${setting}" cannot be ${quoted(text)}.`,
    `Set it to a whole number from ${least} to ${MOST_NODES}.`,
  );
}
