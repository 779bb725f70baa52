/**
 * YAML as events, from js-yaml: 12 kB gzipped and seven times as fast as the `yaml` package, whose parser alone takes
 * 21 kB and which overflows the stack before 1,000 levels. Events keep what loading would lose: scalars as typed,
 * the order of keys, repeated keys and aliases.
 */

import { type Event, parseEvents, YAMLException } from 'js-yaml';
import { InputError } from '../../errors/input-error.ts';
import { CAPACITY, checkLines, checkMarks } from '../capacity.ts';
import type { Input } from '../input.ts';

/** The parser recurses, and overflows Node's stack between 1,000 and 2,000 levels. */
const DEEPEST = 1000;

/** Detection has to parse, and reading should not do so again. */
const parsed = new WeakMap<Input, Event[] | InputError>();

export { EVENT_ID } from 'js-yaml';
export const TOO_DEEP = `The YAML is nested too deeply: about ${DEEPEST} levels can be read.`;

export function yamlEvents(input: Input): Event[] | InputError {
  const result = parsed.get(input) ?? parse(input);
  parsed.set(input, result);
  return result;
}

function parse(input: Input): Event[] | InputError {
  checkMarks(input.bytes, '\n,[{', CAPACITY.yamlEntries);
  checkLines(input.bytes);
  const { text } = input;
  try {
    return parseEvents(text, { maxDepth: DEEPEST });
  } catch (error) {
    const fault = error instanceof YAMLException ? error : undefined;
    const place = fault?.mark && input.placeAtOffset(Math.min(fault.mark.position, text.trimEnd().length));
    // Anything but the parser's own error is a stack overflow, which each browser names differently.
    if (!fault || fault.reason.includes('maxDepth')) {
      return new InputError(TOO_DEEP, 'Export it as JSON, which may be of any depth.', place);
    }
    const remedy = 'Indent with spaces, close quotes and brackets, and quote a value that holds ": ".';
    return new InputError(`The YAML is malformed: ${fault.reason}.`, remedy, place);
  }
}
