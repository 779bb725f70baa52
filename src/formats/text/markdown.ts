/*
 * The outline of a Markdown document. Headings nest by rank, and list items by indentation under the nearest heading.
 * Paragraphs, front matter and fenced code are not nodes. Labels lose their markup; a link's target becomes a detail.
 */

import { InputError } from '../../errors/input-error.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import { listedDocument } from '../building/listed-document.ts';
import { ownsItsWrapping, withoutTranscript } from '../decoding/pasted.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { isKnitrOutput, scanMarkdown } from './markdown-lines.ts';
import { nestByLevel } from './nesting.ts';

/** Below the six ranks of headings. */
const ITEM_LEVEL = 7;
/** Code and escaped characters, in which no markup counts. */
const LITERAL = /``(.{1,500}?)``|`([^`]+)`|\\([!-/:-@[-`{-~])/g;
const LINK = /!?\[([^[\]]*)\](?:\(((?:[^()]|\([^()]*\)){0,2000})\)|(?<!\w\[[^[\]]*\])\[[^[\]]*\])/g;
const STARRED = /(\*{1,3}|~~)([^\s*~](?:[^*]{0,200}?[^\s*])??)\1/g;
const UNDERSCORED = /(?<![\p{L}\d_])(_{1,3})([^\s_](?:.{0,200}?[^\s_])??)\1(?![\p{L}\d_])/gu;

export const markdownFormat: Format = { id: 'markdown', detect: isMarkdown, read: readMarkdown };

function isMarkdown(input: Input): boolean {
  if (isKnitrOutput(input.head)) return false;
  const lines = own(input).head.split('\n');
  if (input.isLongerThanHead) lines.pop();
  const { found, others } = scanMarkdown(lines);
  if (found.length < 2) return found[0]?.rank > 0 && input.isLongerThanHead && !lines[found[0].index + 1];
  // A run of `#` lines over other text is a comment, as on top of a table.
  if (found.every(({ rank, index }, at) => rank === 1 && index === found[0].index + at)) return others === 0;
  if (found.some(({ rank }) => rank > 0)) return true;
  // An item may be wrapped onto a second line, which any other text around a list is not.
  return others === 0 || (others * 2 <= found.length && lines.every((line) => !/^[\p{L}]/u.test(line)));
}

/** A list may come in a fence or under a prompt, but the marks of a text with headings are its own. */
function own(input: Input): Input {
  const hasHeadings = ownsItsWrapping(input) || /^##? .*\n\s*## /m.test(input.head.trimStart().slice(0, 500));
  return hasHeadings && !input.head.trimStart().startsWith('```') ? input : withoutTranscript(input);
}

function readMarkdown(input: Input): TreeDocument {
  const { found, openAt } = scanMarkdown(own(input).lines);
  if (found.length === 0) {
    throw new InputError('The text has no Markdown headings or list items.', 'Start each node with "#" or "-".');
  }
  const message = `The code block or comment on line ${openAt + 1} is never closed, so nothing after it is drawn.`;
  return listedDocument({
    format: 'markdown',
    readAs: 'Markdown',
    tree: nestByLevel(found.map(({ rank, indent }) => rank || ITEM_LEVEL + indent)),
    warnings: openAt < 0 ? [] : [{ message, item: found.length - 1 }],
    label: (item) => plainText(found[item].rank ? found[item].text.replace(/\s#+$/, '') : found[item].text),
    details: (item) =>
      [...found[item].text.matchAll(LINK)].flatMap(([, , value]): Detail[] => (value ? [{ name: 'Link', value }] : [])),
  });
}

function plainText(markdown: string): string {
  // Decoding refuses a NUL, so it can hold the place of a literal.
  const literals: string[] = [];
  let text = markdown.replace(
    LITERAL,
    (_, double, single, escaped) => `\0${literals.push(double ?? single ?? escaped)}\0`,
  );
  // Twice, for a picture in a link, and emphasis in emphasis.
  for (let pass = 0; pass < 2; pass++)
    text = text.replace(LINK, '$1').replace(STARRED, '$2').replace(UNDERSCORED, '$2');
  return text.replace(/\0(\d+)\0/g, (_, count) => literals[count - 1]).trim();
}
