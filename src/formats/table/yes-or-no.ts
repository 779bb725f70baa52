import { quoted } from '../../decision/routing/cells.ts';
import { InputError } from '../../errors/input-error.ts';
import type { ReaderChoice } from '../../tree/document/document.ts';
import type { Settings } from '../shape/candidate.ts';

const ANSWERS = ['yes', 'no'];

export function yesOrNo(setting: string, label: string, isSo = false): ReaderChoice {
  return { setting, label, value: isSo ? 'yes' : 'no', options: ANSWERS };
}

/** Undefined if it is not set. */
export function isYes(settings: Settings, setting: string): boolean | undefined {
  const answer = settings[setting];
  if (!answer || ANSWERS.includes(answer)) return answer ? answer === 'yes' : undefined;
  throw new InputError(`The setting "${setting}" cannot be ${quoted(answer)}.`, 'Set it to yes or no.');
}
