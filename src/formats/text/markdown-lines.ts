/** Finds the headings and list items among the lines of Markdown. */

interface MarkdownLine {
  index: number;
  /** From 1 to 6 for a heading, and 0 for a list item. */
  rank: number;
  indent: number;
  /** Without its marker. */
  text: string;
}

const HEADING = /^ {0,3}(#{1,6})[ \t]+(?=\S)/;
/** Word processors paste their bullets as characters. */
const ITEM = /^\s*(?:[-*+•◦▪‣]|\d{1,9}[.)])(?:\s+|$)/;
const RULE = /^\s*([-*_])(?: *\1){2}[-*_ ]*$/;
const UNDERLINE = /^(?:={3,}|-{3,})\s*$/;
const FENCE = /^\s*(`{3,}(?![^`]*`)|~{3,})/;
/** After knitr's `##`: a blank, an indent or a guide, with which no heading starts. */
const PRINTED = /^##(?: ?$| {2}| [│├└|+`\\][-─ ])/m;

/** The columns before a line's text. A tab reaches the next multiple of 4. */
export function indentOf(line: string): number {
  let columns = 0;
  for (let at = 0; line[at]?.trim() === ''; at++) columns += line[at] === '\t' ? 4 - (columns % 4) : 1;
  return columns;
}

/** `others` counts the lines of paragraphs. Front matter, comments and fenced code are in neither. */
export function scanMarkdown(lines: readonly string[]): { found: MarkdownLine[]; others: number; openAt: number } {
  const found: MarkdownLine[] = [];
  let others = 0;
  /** What ends the fence or comment that is open, and where that began. */
  let closer = '';
  let openAt = -1;
  /** The item that a line of text would continue. */
  let item: MarkdownLine | undefined;
  for (let index = frontMatterEnd(lines); index < lines.length; index++) {
    const line = lines[index];
    const text = line.trim();
    if (closer) {
      if (closer === '-->' ? text.includes(closer) : text.startsWith(closer) && /^[`~]+$/.test(text)) closer = '';
      continue;
    }
    closer = FENCE.exec(line)?.[1] ?? (text.startsWith('<!--') && !text.includes('-->') ? '-->' : '');
    if (closer) openAt = index;
    const previous = item;
    item = undefined;
    if (closer || !text || text.startsWith('<!--') || RULE.test(line)) continue;

    const indent = indentOf(line);
    const marker = HEADING.exec(line) ?? ITEM.exec(line);
    if (marker) {
      const rank = marker[1]?.length ?? 0;
      found.push({ index, rank, indent, text: line.slice(marker[0].length).trim() });
      if (rank === 0) item = found.at(-1);
    } else if (previous && indent > previous.indent) {
      item = previous;
      item.text += ` ${text}`;
      others++;
    } else if (indent === 0 && !lines[index - 1]?.trim() && UNDERLINE.test(lines[index + 1] ?? '')) {
      found.push({ index, rank: lines[++index][0] === '=' ? 1 : 2, indent, text });
    } else others++;
  }
  return { found, others, openAt: closer ? openAt : -1 };
}

function frontMatterEnd(lines: readonly string[]): number {
  const start = lines.findIndex((line) => line.trim());
  const mark = lines[start]?.trim();
  if ((mark !== '---' && mark !== '+++') || !/^#|[:=]/.test(lines[start + 1] ?? '')) return 0;
  return lines.findIndex((line, index) => index > start && [mark, '...'].includes(line.trimEnd())) + 1;
}

/** Whether the `##` lines are what R printed into a report. */
export function isKnitrOutput(head: string): boolean {
  return PRINTED.test(head) && /^##(?: .*)?\n##(?: |$)/m.test(head) && !/^###+ /m.test(head);
}

/** Whether the text has an outline of its own, and is not just a title over something pasted. */
export function isMarkdownDocument(head: string): boolean {
  const { found } = scanMarkdown(head.split('\n'));
  const headings = found.filter(({ rank, indent }) => rank > 0 && indent === 0);
  // Nothing but `##` lines that touch: headings or output, which only their content can tell.
  const isUndecided = found.every(({ rank }) => rank === 2) && /^## .*\n## /m.test(head);
  return headings.length > 0 && found.length > 1 && !isUndecided && !isKnitrOutput(head);
}
