import { parseArgs } from 'node:util';
import {
  alphaIn,
  formatIds,
  matchFields,
  type ReadDocument,
  type ReadOptions,
  splitNames,
} from '../engine/headless.ts';

export class UsageError extends Error {}

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  format: { type: 'string' },
  features: { type: 'string' },
  classes: { type: 'string' },
  groups: { type: 'string' },
  prune: { type: 'string' },
  set: { type: 'string', multiple: true },
  port: { type: 'string' },
  'no-open': { type: 'boolean' },
  json: { type: 'boolean' },
  feature: { type: 'string' },
  at: { type: 'string' },
  to: { type: 'string' },
  output: { type: 'string', short: 'o' },
  tree: { type: 'string' },
  depth: { type: 'string' },
  layout: { type: 'string' },
  direction: { type: 'string' },
  density: { type: 'string' },
  records: { type: 'string' },
  fields: { type: 'string' },
  theme: { type: 'string' },
  page: { type: 'string' },
  title: { type: 'string' },
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export interface Command {
  /** Its operands, as the usage names them. One in brackets may be left out. */
  operands: string[];
  /** The flags it takes besides those for reading. */
  flags: (keyof Flags)[];
  run(operands: string[], flags: Flags): Promise<void>;
}

export const READING_FLAGS: (keyof Flags)[] = ['format', 'features', 'classes', 'groups', 'prune', 'set'];

export function parseArguments(args: string[]): { positionals: string[]; values: Flags } {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const [firstSentence] = (error instanceof Error ? error.message : String(error)).split(/\.\s/);
    throw new UsageError(`${firstSentence.replace(/\.$/, '')}.`);
  }
}

export function wholeNumber(flag: string, text: string | undefined, least = 0, most?: number): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (/^\d+$/.test(text) && value >= least && value <= (most ?? value)) return value;
  throw new UsageError(`--${flag} takes a whole number from ${least}${most ? ` to ${most}` : ''}, not "${text}".`);
}

export function oneOf<Choice extends string>(
  flag: string,
  text: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === text?.toLowerCase());
  if (choice || text === undefined) return choice;
  throw new UsageError(`--${flag} takes one of ${choices.join(', ')}; not "${text}".`);
}

/** Refuses a `--tree` that the input does not have. */
export function checkTree(tree: number | undefined, count: number): void {
  if ((tree ?? 0) < count) return;
  throw new UsageError(`There is no tree ${tree}: the trees are numbered 0 to ${count - 1}.`);
}

/** Refuses `--fields` that the input does not have. */
export function checkFields(fields: readonly string[] | undefined, document: ReadDocument): void {
  const { complaint } = matchFields(document, fields ?? []);
  if (complaint) throw new UsageError(complaint);
}

export function readOptions({ format, features, classes, groups, prune, set = [] }: Flags): ReadOptions {
  if (prune !== undefined && alphaIn(prune) === undefined)
    throw new UsageError(`--prune takes a number of 0 or more, such as 0.01; not "${prune}".`);
  const settings = set.map((setting) => {
    const [key, value] = setting.split(/=(.*)/s);
    if (!key || value === undefined) throw new UsageError(`--set takes KEY=VALUE, not "${setting}".`);
    return [key, value];
  });
  return {
    format: oneOf('format', format, formatIds),
    featureNames: features === undefined ? undefined : splitNames(features),
    classLabels: classes === undefined ? undefined : splitNames(classes),
    groups: wholeNumber('groups', groups, 1),
    settings: { ...Object.fromEntries(settings), ...(prune !== undefined && { prune }) },
  };
}
