/*
 * A tree drawn with connectors, by `tree`, npm, cargo, Maven, Gradle, Windows, AbstractTrees.jl, Term.jl,
 * `pstree` or `printTree`. A node's parent is the nearest earlier node whose connector starts further left, so the width of a step
 * does not matter. Prompts, logs and summaries around the tree are passed over.
 */

import { counted } from '../../decision/numbers.ts';
import { InputError } from '../../errors/input-error.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import type { CardContent } from '../../tree/document/look.ts';
import { bytesOf, fileTreeDocument, SIZE } from '../building/file-tree.ts';
import { type ItemWarning, type Listing, listedDocument } from '../building/listed-document.ts';
import { CAPACITY, checkMarks } from '../capacity.ts';
import { withoutTranscript } from '../decoding/pasted.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { type DrawnLine, splitDrawnLine, withUsualMarks } from './drawn-lines.ts';
import { type DrawnNode, findDrawnNodes, findWindowsNodes } from './drawn-nodes.ts';
import { leftOut } from './loose-lines.ts';
import { isMarkdownDocument } from './markdown-lines.ts';
import { nestByLevel } from './nesting.ts';
import { findSidewaysNodes, isSideways } from './sideways.ts';

const MAVEN_LOG = /^\[INFO\] /m;
/** The end of the banner, which is translated but for its serial number, and then a drive. */
const WINDOWS_BANNER = /[\dA-F]{4}[-:][\dA-F]{4}\.? *\n+(?:[A-Z]:|\\\\)/;
const WINDOWS_FOLDER = /^(?:[├└]───[^\s─┬]|[+\\]---[^\s-])/m;
const TREE_SUMMARY = /^(?: *\S+(?: bytes)? used in )?\d+ director(?:y|ies)(, \d+ files?)? *$/m;
/** What `tree` puts before a name if asked: its permissions, owner, size and date. */
const COLUMNS = /^\[ *([^\]]+)\] {2}/;
const MODE = /^[-dlbcps][-rwxsStT]{9}/;
const DATE = /\S+ +\d\d? +(?:\d\d:\d\d|\d{4})$/;
const LAST_SIZE = new RegExp(`(?:^| )(${SIZE})$`);

export const drawnFormat: Format = { id: 'drawn', detect: isDrawn, read: readDrawn };

function isDrawn(input: Input): boolean {
  if (isMarkdownDocument(input.head)) return false;
  const bare = withoutTranscript(input);
  // Maven may log pages of downloads first.
  if (MAVEN_LOG.test(bare.head)) return /^\[INFO\] [+\\]- /m.test(bare.text);
  if (WINDOWS_BANNER.test(bare.head) || isSideways(bare.head) || /.\n⋮\n/.test(bare.head)) return true;
  const lines = withUsualMarks(bare.head.split('\n'), bare.head)
    .filter((line) => line.trim())
    .map(splitDrawnLine);
  // A few connectors in a long text may be a quotation or a diff, unless they are unmistakable and at the margin.
  const isAtMargin = ({ connector, guides }: DrawnLine): boolean => /^[^-]+$|-- $/.test(connector) && !guides;
  const drawn = lines.filter(({ connector, guides }) => connector || guides.includes('│'));
  return drawn.some(({ connector }) => connector) && (drawn.length * 4 >= lines.length || drawn.some(isAtMargin));
}

function readDrawn(input: Input): TreeDocument {
  checkMarks(input.bytes, '\n', CAPACITY.drawnLines);
  const bare = withoutTranscript(input);
  const isLog = MAVEN_LOG.test(bare.head);
  const lines = isLog ? bare.lines.map(withoutLogPrefix) : withUsualMarks(bare.lines, bare.head);
  const isWindows = WINDOWS_BANNER.test(bare.head) || WINDOWS_FOLDER.test(bare.head);
  const find = isWindows ? findWindowsNodes : isSideways(bare.head) ? findSidewaysNodes : findDrawnNodes;
  const drawing = find(lines, isLog);
  const { nodes } = drawing;
  if (nodes.length === 0) {
    throw new InputError('The text holds no drawn tree.', 'Start each child with a connector, such as "├── ".');
  }
  const listing: Listing = {
    format: 'drawn',
    readAs: 'Drawn tree',
    tree: nestByLevel(nodes.map(({ level }) => level)),
    warnings: [
      ...cutWarnings(nodes),
      ...leftOut(lines, drawing.strays, 'without a connector'),
      ...leftOut(lines, drawing.around, 'around the tree'),
    ],
    label: (item) => nodes[item].text.slice(nodes[item].key?.labelStart),
    details: (item) => detailsOf(nodes[item]),
  };
  const summary = TREE_SUMMARY.exec(bare.text);
  // Only folders have connectors under Windows, and under `tree -d`, which counts no files.
  if (isWindows || summary) return fileDocument(listing, nodes, !summary?.[1]);

  const keyOf = (item: number): string | undefined => nodes[item].key && nodes[item].text.slice(0, nodes[item].key.end);
  const card = (item: number): CardContent => ({
    key: keyOf(item),
    title: listing.label(item),
    aside: nodes[item].isCut ? 'cut off' : undefined,
  });
  return { ...listedDocument({ ...listing, card }), key: (node) => keyOf(listing.tree.source[node]) };
}

/** Lines of other levels become a bare guide, which neither ends a tree nor starts one. */
function withoutLogPrefix(line: string): string {
  return /^\[(?:WARN(?:ING)?|DEBUG|ERROR)\]|^Download(?:ing|ed) /.test(line) ? '|' : line.replace(/^\[INFO\] ?/, '');
}

function fileDocument(listing: Listing, nodes: readonly DrawnNode[], connectsFolders: boolean): TreeDocument {
  return fileTreeDocument({
    ...listing,
    label: (item) => nodes[item].text.replace(COLUMNS, ''),
    details: (item) => [...columnsOf(nodes[item]).details, ...detailsOf(nodes[item])],
    isFolder(item: number): boolean {
      const { level, text } = nodes[item];
      return connectsFolders ? Number.isFinite(level) : nodes[item + 1]?.level > level || text.endsWith('/');
    },
    bytes(item: number): number | undefined {
      const { size } = columnsOf(nodes[item]);
      return size ? bytesOf(size) : undefined;
    },
  });
}

function columnsOf({ text }: DrawnNode): { size?: string; details: Detail[] } {
  const all = COLUMNS.exec(text)?.[1];
  if (!all) return { details: [] };
  const rest = all.replace(MODE, '').replace(DATE, '').trim();
  const owner = rest.replace(LAST_SIZE, '').trim().replace(/ +/g, ' ');
  const texts = { Modified: DATE.exec(all)?.[0], Permissions: MODE.exec(all)?.[0], Owner: owner };
  const details = Object.entries(texts).flatMap(([name, value]) => (value ? { name, value } : []));
  return { size: LAST_SIZE.exec(rest)?.[1], details };
}

function detailsOf({ isCut, section }: DrawnNode): Detail[] {
  const details = section ? [{ name: 'Section', value: section }] : [];
  return isCut ? [...details, { name: 'Children', value: 'cut off in the printout' }] : details;
}

function cutWarnings(nodes: readonly DrawnNode[]): ItemWarning[] {
  const cut = nodes.filter(({ isCut }) => isCut);
  if (cut.length === 0) return [];
  const where = `${counted(cut.length, 'node')}, starting with "${cut[0].text}"`;
  const message = `The printout is cut off below ${where}. Print it to a greater depth to see the rest.`;
  return [{ message, item: nodes.indexOf(cut[0]) }];
}
