import { InputError } from '../../errors/input-error.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';

const KEY = /^[^\s#].*?:(?:\s|$)/;
const LIST_ITEM = /^(?:[-*+]|\d+[.)])(?:\s|$)/;
/** Comments, blank lines and the marks between documents. */
const NO_CONTENT = /^(?:#|$|---$|\.\.\.$)/;
const PROGRAM_KEY = /^[a-z_][\w./-]*:(?: |$)/;
/** This would parse, as one key with its calls run together. */
const STACK_TRACE = /^.*: [^|>\n].*\n\s+at \S.*:\d+/;

export const yamlFormat: Format = {
  id: 'yaml',
  detect: isYaml,
  read: async (input, options) => (await import('./yaml.ts')).readYaml(input, options),
};

/** Nearly any text is a YAML scalar, so it takes a key, and documents that are all mappings or sequences. */
async function isYaml(input: Input): Promise<boolean> {
  if (/^%YAML \d/.test(input.head)) return true;
  let lines = contentLines(input.head);
  // A licence in a comment can be longer than the head.
  if (lines.length === 0) lines = contentLines(input.text);
  const others = lines.filter((line) => !LIST_ITEM.test(line));
  if (!others.some((line) => KEY.test(line))) return false;
  if (STACK_TRACE.test(input.head)) return false;
  // An outline whose headings end in colons would parse, with the lines under each run together.
  const isOutline = others.length === lines.length && !lines.some((line) => /:\s+\S|^[[{"'|>]|^--- /.test(line));
  if (isOutline && lines.some((line, index) => index > 0 && !KEY.test(line) && !KEY.test(lines[index - 1])))
    return false;

  const [{ EVENT_ID, TOO_DEEP, yamlEvents }, json] = await Promise.all([import('./events.ts'), import('./as-json.ts')]);
  const events = yamlEvents(input);
  if (events instanceof InputError)
    return events.reason === TOO_DEEP || (isSurelyYaml(lines) && !hasFrontMatter(input));
  const tops = events.filter((event, at) => events[at - 1]?.type === EVENT_ID.DOCUMENT && !json.isEmptyScalar(event));
  const areCollections = tops.every(({ type }) => type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE);
  return areCollections && !(hasFrontMatter(input) && tops[1]?.type !== EVENT_ID.MAPPING);
}

function contentLines(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => !NO_CONTENT.test(line));
}

/** Broken YAML is better explained than drawn as an outline, but `Fruit: 3` over `Apple: 2` is an outline. */
function isSurelyYaml(lines: readonly string[]): boolean {
  const keyed = lines.filter((line) => PROGRAM_KEY.test(line.replace(/^- +/, '')));
  const items = lines.filter((line) => line.startsWith('- ') && !PROGRAM_KEY.test(line.replace(/^- +/, '')));
  const opens = keyed.filter((line) => line.endsWith(':')).length;
  return (
    PROGRAM_KEY.test(lines[0]) && opens > 0 && opens < keyed.length && keyed.length + items.length >= lines.length * 0.8
  );
}

/** Whether a block between two `---` comes first, and then a `#` line that is no comment on a key. */
function hasFrontMatter({ head }: Input): boolean {
  const [first, ...rest] = head
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const end = rest.findIndex((line) => line === '---' || line === '...');
  return first === '---' && end >= 0 && /^#{1,6} /.test(rest[end + 1] ?? '') && !PROGRAM_KEY.test(rest[end + 2] ?? '');
}
