// How a user's choice changes the settings of a reader.

import type { Detail, Mending, ReaderChoice } from './document.ts';

/** A reader's settings. `undefined` takes one back. */
export type Settings = Record<string, string | undefined>;

/** From the outside in. A reader's other guesses follow from these, and are void once one of these is changed. */
export const SHAPING = ['sheet', 'header', 'string', 'view', 'start', 'reading', 'children'];

/**
 * All that must change for `chosen` to take effect and no more: what it builds on is kept as it was guessed, and what
 * followed from the old value is guessed anew.
 */
export function changesFor(chosen: Record<string, string>, choices: readonly ReaderChoice[]): Settings {
  const rankOf = (setting: string): number => (SHAPING.includes(setting) ? SHAPING.indexOf(setting) : SHAPING.length);
  const rank = Math.min(...Object.keys(chosen).map(rankOf));
  const isShaping = rank < SHAPING.length;
  const changes = choices.flatMap(({ setting, value }): [string, string | undefined][] => {
    if (setting === 'label' && chosen.children && !chosen.start) return [];
    if (isShaping && (rankOf(setting) >= rank || setting === 'reading')) return [[setting, undefined]];
    return rankOf(setting) < rank || /^level\d/.test(setting) ? [[setting, value]] : [];
  });
  return { ...Object.fromEntries(changes), ...chosen };
}

/** What a detail could be in place of a detail. */
export function mendingsOf({ name, value }: Detail, choices: readonly ReaderChoice[]): Mending[] {
  const setting = /^[[{(]\s*[^\s\]})]/.test(value) ? 'children' : 'label';
  const choice = choices.find((each) => each.setting === setting);
  // The fields beside a label such as `data.name` are shown under their own keys.
  const ways = [name, `[${JSON.stringify(name)}]`, choice?.value.replace(/[^.]*$/, () => name)];
  const way = ways.find((each) => each && each !== choice?.value && choice?.options.includes(each));
  if (!choice || !way) return [];
  if (setting === 'label') return [{ title: 'Use as label', settings: { label: way } }];
  return [{ title: 'Use as children', settings: { children: choice.value ? `${choice.value},${way}` : way } }];
}

export function withSettings<Input extends { options: { settings?: Record<string, string> } }>(
  input: Input,
  changes: Settings,
): Input {
  const kept = Object.entries({ ...input.options.settings, ...changes }).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  return { ...input, options: { ...input.options, settings: Object.fromEntries(kept) } };
}
