/** The syntax that the settings of formulas and expressions share. */
import { InputError } from '../../errors/input-error.ts';
import type { Warning } from '../../tree/document/document.ts';
import { clipped } from './print.ts';

export type Settings = Readonly<Record<string, string | undefined>>;

/** One of a few words. The first is the default. */
export function choiceOf<Word extends string>(settings: Settings, name: string, words: readonly Word[]): Word {
  const word = words.find((each) => each === (settings[name] || words[0]));
  if (word) return word;
  throw new InputError(`The setting ${name} cannot be "${settings[name]}".`, `Use one of: ${words.join(', ')}.`);
}

export function listOf(text = ''): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}

/** Reads `name=value,name=value`. An `InputError` from `read` is told as a fault of the setting. */
export function entriesOf<Value>(
  setting: string,
  items: string[],
  example: string,
  read: (text: string) => Value,
): Map<string, Value> {
  const entries = new Map<string, Value>();
  for (const item of items) {
    const fault = (why: string): InputError =>
      new InputError(`The setting ${setting} has "${clipped(item, 60)}". ${why}`, `Write it as in ${example}.`);
    const [name, text, extra] = item.split('=').map((part) => part.trim());
    if (!name || text === undefined || extra !== undefined) throw fault('Expected a name, "=" and a value.');
    if (entries.has(name)) throw fault('That name is given twice.');
    try {
      entries.set(name, read(text));
    } catch (error) {
      throw error instanceof InputError ? fault(error.reason) : error;
    }
  }
  return entries;
}

/** The reverse of `entriesOf`, for those of the variables that have a text. */
export function entriesText(variables: readonly string[], textOf: (name: string) => string | undefined): string {
  return variables.flatMap((name) => (textOf(name) ? `${name}=${textOf(name)}` : [])).join(',');
}

export function nameList(names: readonly string[]): string {
  return clipped(names.slice(0, 60).join(', '), 80);
}

/** A setting may outlive an edit of the source, so a name that is no variable only gets a warning. */
export function strangerWarnings(setting: string, names: Iterable<string>, variables: readonly string[]): Warning[] {
  const strangers = new Set(names);
  for (const name of variables) strangers.delete(name);
  if (strangers.size === 0) return [];
  return [{ message: `The setting ${setting} has names that are not variables here: ${nameList([...strangers])}.` }];
}
