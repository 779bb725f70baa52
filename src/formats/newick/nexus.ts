/**
 * NEXUS: blocks from `BEGIN name;` to `END;`, each a list of commands that end in `;`, with keywords in any case.
 * A `TREES` block holds Newick trees. Their tips may be tokens from the block's `TRANSLATE` table or, without one,
 * positions in `TAXLABELS`. Numbers on inner nodes are support values, and stay.
 */

import { InputError } from '../../errors/input-error.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { COPY_AGAIN, quoted } from '../wording.ts';
import { Cursor } from './cursor.ts';
import { NewickTrees } from './trees.ts';

const SIGNATURE = /#nexus\b/iy;
const WORD = /[^\s,;=[]+|[,=]/y;

export const nexusFormat: Format = {
  id: 'nexus',
  detect: ({ head }: Input): boolean => /^#nexus\s*(?:$|\[|begin\b)/im.exec(head.trimStart())?.index === 0,
  read: readNexus,
};

function readNexus(input: Input): TreeDocument {
  const cursor = new Cursor(input);
  const trees = new NewickTrees(cursor);
  const taxonLists: string[][] = [];
  let block = '';
  let names = new Map<string, string>();
  while (cursor.peek()) {
    // Files that were joined end to end repeat it.
    if (cursor.take(SIGNATURE)) continue;
    const start = cursor.at;
    const command = word(cursor).toLowerCase();
    if (command === 'tree' || command === 'utree') {
      if (block === 'trees') readTree(cursor, trees, names);
      else if (block) wordsUntil(cursor, ';');
      else throw cursor.fault('This tree is outside any block.', 'Put "BEGIN TREES;" before it.', start);
    } else if (command === 'translate' && block === 'trees') names = translation(cursor);
    else {
      const words = wordsUntil(cursor, ';');
      if (command === 'taxlabels') taxonLists.push(words);
      else if (command === 'end' || command === 'endblock') block = '';
      else if (command === 'begin') {
        block = words[0]?.toLowerCase() ?? '';
        names = taxaByNumber(block === 'trees' && taxonLists.length === 1 ? taxonLists[0] : []);
      }
      if (words.some(isTreeKeyword) && words.includes('=') && block === 'trees') {
        throw cursor.fault(`The command ${quoted(command)} runs into a tree.`, 'End it with ";".', start);
      }
    }
  }
  if (trees.isEmpty) {
    throw new InputError(
      'This NEXUS file has no tree in a TREES block.',
      'Open the tree file that the analysis wrote.',
    );
  }
  if (block) trees.warnings.push({ message: `The block ${quoted(block)} has no END, so the file may be cut short.` });
  return trees.finish('nexus', 'NEXUS');
}

function readTree(cursor: Cursor, trees: NewickTrees, names: ReadonlyMap<string, string>): void {
  const start = cursor.at;
  trees.read(treeName(cursor, trees.pending), (token) => names.get(token) ?? token);
  // Without its semicolon, the tree would take the END after it for the label of its root.
  if (/\n\s*end;$/i.test(cursor.text.slice(Math.max(start, cursor.at - 40), cursor.at))) {
    throw cursor.fault('This tree has no ";" before the END of its block.', 'Add one.', start);
  }
}

function isTreeKeyword(text: string): boolean {
  return text.toLowerCase() === 'tree';
}

function word(cursor: Cursor): string {
  return cursor.quoted() ?? cursor.take(WORD);
}

/** Passes the words up to one of the `stops`, and that too. */
function wordsUntil(cursor: Cursor, stops: string, comments?: string[]): string[] {
  const words: string[] = [];
  for (let next = cursor.peek(comments); next; next = cursor.peek(comments)) {
    if (stops.includes(next)) {
      cursor.at++;
      return words;
    }
    words.push(word(cursor));
  }
  throw cursor.fault('The file is cut short: its last command has no ";".', COPY_AGAIN);
}

/** A star before the name marks the default tree. */
function treeName(cursor: Cursor, comments: string[]): string {
  const start = cursor.at;
  const words = wordsUntil(cursor, '=;', comments);
  if (cursor.text[cursor.at - 1] !== '=' || words.some((each) => each === ',')) {
    throw cursor.fault('This tree has no "=" after its name.', 'Write it as: tree NAME = (A,B);', start);
  }
  if (!cursor.text.includes(';', cursor.at)) throw cursor.fault('This tree is cut short.', COPY_AGAIN, start);
  return words.join(' ').replace(/^\* ?/, '');
}

function translation(cursor: Cursor): Map<string, string> {
  const names = new Map<string, string>();
  do {
    cursor.peek();
    const start = cursor.at;
    const [token, name, ...rest] = wordsUntil(cursor, ',;');
    if (token === undefined) continue;
    if (
      name === undefined ||
      (rest.length > 0 &&
        cursor.text
          .slice(start, cursor.at - 1)
          .trim()
          .includes('\n'))
    ) {
      throw cursor.fault('This entry is not a token and a name.', 'Write TRANSLATE 1 Otter, 2 Lynx;', start);
    }
    if (names.has(token)) throw cursor.fault(`${quoted(token)} is translated twice.`, 'Remove one entry.', start);
    names.set(token, [name, ...rest].join(' '));
  } while (cursor.text[cursor.at - 1] === ',');
  return names;
}

/** A taxon whose name is a number keeps it. */
function taxaByNumber(taxa: readonly string[]): Map<string, string> {
  const names = new Map(taxa.map((taxon, index) => [String(index + 1), taxon]));
  for (const taxon of taxa) names.delete(taxon);
  return names;
}
