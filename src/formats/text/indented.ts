/*
 * An outline: each line is a node, under the nearest earlier line that is indented less. Any text can be read so, which
 * makes this the last resort. Text in which nothing is nested is left unclaimed: it is far more often a wrong paste
 * than a forest of lone roots, and a refusal leaves the open tree in place.
 */

import { InputError } from '../../errors/input-error.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { listedDocument } from '../building/listed-document.ts';
import { withoutTranscript } from '../decoding/pasted.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { indentOf } from './markdown-lines.ts';
import { nestByLevel } from './nesting.ts';

export const indentedFormat: Format = {
  id: 'indented',
  detect(input: Input): boolean {
    if (/[^\P{Cc}\s]/u.test(input.head)) return false;
    const indents = filledLines(input).map(indentOf);
    return indents.some((indent, index) => indent > indents[index - 1]);
  },
  read(input: Input): TreeDocument {
    const lines = filledLines(input);
    if (lines.length === 0) throw new InputError('The outline is empty.', 'Give one node on each line.');
    return listedDocument({
      format: 'indented',
      readAs: 'Indented text',
      tree: nestByLevel(lines.map(indentOf)),
      label: (item) => lines[item].trim(),
    });
  },
};

function filledLines(input: Input): string[] {
  return withoutTranscript(input).lines.filter((line) => line.trim());
}
