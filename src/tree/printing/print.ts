import type { Key, TreeAdapter } from '../protocol/adapter.ts';
import { ChildReader, closeAll, hasChildren, type Visit, visitLabel, visitRoot } from '../protocol/visit.ts';
import { type Charset, type CharsetName, resolveCharset } from './charsets.ts';
import { terminalWidth, wrapLine } from './terminal-width.ts';

/** Options of `printTree`. */
export interface PrintOptions<N> {
  adapter?: TreeAdapter<N>;
  /** The deepest level printed: 5 unless given, and it may be `Infinity`. */
  maxDepth?: number;
  /** Whether to mark a node whose children `maxDepth` cut off. It is marked unless this is `false`. */
  indicateTruncation?: boolean;
  /** Left out, the keys that exist are shown. `true` adds positions where there is no key, and `false` shows nothing. */
  printKeys?: boolean;
  /** A built-in charset, or the pieces of `unicode` to replace. */
  charset?: CharsetName | Partial<Charset>;
  /** Label lines wider than this many terminal columns are wrapped. */
  maxLabelWidth?: number;
}

/** Draws a tree as text. Every line ends in a line feed. */
export function printTree<N>(root: N, options: PrintOptions<N> = {}): string {
  let text = '';
  for (const line of printTreeLines(root, options)) text += line;
  return text;
}

/** The text of `printTree` a line at a time, each with its line feed, for output too large to hold. */
export function* printTreeLines<N>(root: N, options: PrintOptions<N> = {}): Generator<string, void> {
  const { adapter, maxDepth = 5, indicateTruncation = true, printKeys, maxLabelWidth = Infinity } = options;
  if (!(maxDepth >= 0)) throw new RangeError(`maxDepth must be 0 or more, not ${maxDepth}.`);
  if (!(maxLabelWidth >= 1)) throw new RangeError(`maxLabelWidth must be 1 or more, not ${maxLabelWidth}.`);
  const charset = resolveCharset(options.charset ?? 'unicode');
  const guides = new Guides(charset);

  // Indexed by the depth of the parent. Each reader runs one child ahead, since the last child is drawn differently.
  const readers: ChildReader<N>[] = [];
  const upcoming: (Visit<N> | undefined)[] = [];
  const prefixes: string[] = [];

  let visit = visitRoot(root, adapter, { withKeys: printKeys !== false });
  let margin: Margin = { keyLines: [], lead: '', prefix: '' };
  try {
    for (;;) {
      const { keyLines, lead, prefix } = margin;
      for (const line of keyLines) yield `${line}\n`;
      const lines = labelLines(visitLabel(visit), maxLabelWidth);
      for (let i = 0; i < lines.length; i++) yield `${i === 0 ? lead : prefix}${lines[i]}\n`;

      if (visit.depth < maxDepth) {
        const reader = new ChildReader(visit);
        readers.push(reader);
        prefixes[visit.depth] = prefix;
        upcoming[visit.depth] = reader.pull();
      } else if (indicateTruncation && hasChildren(visit)) {
        yield `${prefix}${charset.trunc}\n`;
        yield `${prefix}\n`;
      }

      while (readers.length > 0 && !upcoming[readers.length - 1]) readers.pop();
      const level = readers.length - 1;
      if (level < 0) return;
      visit = upcoming[level] as Visit<N>;
      upcoming[level] = readers[level].pull();
      const key = printKeys ? (visit.key ?? visit.index) : visit.key;
      margin = guides.margin(prefixes[level], !upcoming[level], key);
    }
  } catch (error) {
    closeAll(readers, { quietly: true });
    throw error;
  } finally {
    closeAll(readers);
  }
}

const LINE_BREAK = /\r?\n/;

function splitLines(text: string): string[] {
  return text.includes('\n') ? text.split(LINE_BREAK) : [text];
}

function labelLines(label: string, maxWidth: number): string[] {
  // Untyped callers hand over numbers as labels.
  const lines = splitLines(String(label));
  return maxWidth === Infinity ? lines : lines.flatMap((line) => wrapLine(line, maxWidth));
}

/** All that is drawn to the left of a node. */
interface Margin {
  /** Whole lines that come first, where the key holds line breaks. */
  keyLines: string[];
  /** Before the label's first line. */
  lead: string;
  /** Before its other lines, and before everything below the node. */
  prefix: string;
}

/** A branch, and what stands beneath it on the following lines. */
interface Guide {
  branch: string;
  skip: string;
  /** Columns by which the branch is wider than `skip`. */
  gap: number;
}

/** Measures a charset once: its pieces are rarely ASCII, and measuring them on every line would dominate. */
class Guides {
  private readonly mid: Guide;
  private readonly last: Guide;
  private readonly pair: string;
  private readonly pairWidth: number;

  constructor({ mid, terminator, skip, dash, pair }: Charset) {
    this.mid = measureGuide(`${mid}${dash} `, skip);
    this.last = measureGuide(`${terminator}${dash} `, '');
    this.pair = pair;
    this.pairWidth = terminalWidth(pair);
  }

  margin(parentPrefix: string, isLast: boolean, key: Key | undefined): Margin {
    const { branch, skip, gap } = isLast ? this.last : this.mid;
    const lead = parentPrefix + branch;
    const under = (keyWidth: number): string => parentPrefix + (skip + ' '.repeat(Math.max(gap + keyWidth, 0)));
    if (key === undefined) return { keyLines: [], lead, prefix: under(0) };

    const parts = splitLines(String(key));
    const keyLines = parts.map((part, i) => (i === 0 ? lead : under(0)) + part);
    const prefix = under(terminalWidth(parts[parts.length - 1]) + this.pairWidth);
    return { lead: keyLines.pop() + this.pair, keyLines, prefix };
  }
}

function measureGuide(branch: string, skip: string): Guide {
  return { branch, skip, gap: terminalWidth(branch) - terminalWidth(skip) };
}
