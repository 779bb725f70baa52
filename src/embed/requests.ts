// Checks what a host sends. Nothing about a message is taken on trust.

import { joinNames } from '../decision/name-list.ts';
import { viewChoice } from '../tree/document/view-list.ts';
import { MESSAGE_VERSION, type Request, type WidgetOptions } from './messages.ts';
import { appearanceOf, type PageOptions, parsePageOptions } from './options.ts';

const EXPORT_FORMATS = ['text', 'json', 'csv', 'dot', 'newick', 'mermaid', 'svg', 'sql', 'html', 'espalier'];
const AS_IN_URL = [
  'depth',
  'direction',
  'layout',
  'density',
  'records',
  'fields',
  'theme',
  'accent',
  'background',
  'controls',
  'panels',
  'format',
  'groups',
  'features',
  'classes',
  'set',
];

export const OPTION_NAMES = [...AS_IN_URL, 'featureNames', 'classLabels', 'settings'];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');
const isScalar = (value: unknown): boolean => value === null || typeof value !== 'object';

function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new TypeError(message);
}

/** Only those that are given. Throws where one is not understood. */
export function pageOptionsOf(options: WidgetOptions | undefined): Partial<PageOptions> {
  demand(options === undefined || isRecord(options), 'The options must be an object.');
  const { featureNames, classLabels, settings, ...rest }: Record<string, unknown> = { ...options };
  if (isStrings(rest.fields)) rest.fields = joinNames(rest.fields);
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  for (const [name, value] of given)
    demand(
      AS_IN_URL.includes(name) && isScalar(value),
      `"${name}" is not an option, or its value is not text or a number.`,
    );
  demand(featureNames === undefined || isStrings(featureNames), 'featureNames must be a list of strings.');
  demand(classLabels === undefined || isStrings(classLabels), 'classLabels must be a list of strings.');
  demand(
    settings === undefined || (isRecord(settings) && isStrings(Object.values(settings))),
    'The settings must be an object of strings.',
  );

  const { depth, theme, read, complaints, ...view } = parsePageOptions(
    String(new URLSearchParams(given.map(([name, value]) => [name, String(value)]))),
  );
  demand(complaints.length === 0, complaints.join(' ').replaceAll('was ignored', 'is wrong'));
  const allSettings = { ...read.settings, ...(settings as Record<string, string>) };
  const reading = withoutGaps({
    ...read,
    ...withoutGaps({ featureNames, classLabels }),
    settings: Object.keys(allSettings).length > 0 ? allSettings : undefined,
  });
  return withoutGaps({
    ...viewChoice(view),
    ...appearanceOf(view),
    depth,
    theme,
    read: Object.keys(reading).length > 0 ? reading : undefined,
  });
}

function withoutGaps<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}

/** Throws where the message is ours but is not a sound request. */
export function checkedRequest(message: Record<string, unknown>): Request {
  const { espalier, type, data, name, options, path, row, format } = message;
  demand(
    espalier === MESSAGE_VERSION,
    `This widget speaks version ${MESSAGE_VERSION} of the messages, not ${espalier}.`,
  );
  if (type === 'load' || type === 'update')
    demand(
      data !== undefined && (name === undefined || typeof name === 'string'),
      `${type === 'load' ? 'A load' : 'An update'} needs data, and its name must be text.`,
    );
  else if (type === 'set') demand(isRecord(options), 'A set needs options.');
  else if (type === 'select')
    demand(
      Array.isArray(path) && path.length > 0 && path.every((step) => Number.isInteger(step) && step >= 0),
      'A path is a list of positions, such as [0, 1].',
    );
  else if (type === 'trace')
    demand(
      typeof row === 'object' && row !== null && Object.values(row).every(isScalar),
      'A row is an object or a list of values.',
    );
  else if (type === 'export')
    demand(EXPORT_FORMATS.includes(format as string), `The formats are ${EXPORT_FORMATS.join(', ')}.`);
  else demand(type === 'ping', `There is no message of the type "${type}".`);
  return message as Request;
}

/** Text and bytes as they are; any other value as JSON. */
export function sourceOf(data: unknown): Blob | string {
  if (typeof data === 'string' || data instanceof Blob) return data;
  return data instanceof ArrayBuffer || ArrayBuffer.isView(data) ? new Blob([data as BlobPart]) : JSON.stringify(data);
}
