/** The bookmarks that browsers export. They are HTML with tags left open, so no XML parser reads them. */
import { InputError } from '../../errors/input-error.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import { listedDocument } from '../building/listed-document.ts';
import { CAPACITY, checkMarks } from '../capacity.ts';
import { withoutEntities } from '../dot/label.ts';
import type { Input } from '../input.ts';
import { nestByLevel } from '../text/nesting.ts';

/** A list's start or end, or a folder or a bookmark with its attributes and its name. */
const PART = /<(\/?)dl\b|<(?:h3|a)\b((?:[^<>"]|"[^"<]*")*)>([^<]*)/gi;

export const isBookmarks = ({ head }: Input): boolean => /^\s*<!DOCTYPE NETSCAPE-Bookmark-file/i.test(head);

export function readBookmarks(input: Input): TreeDocument {
  checkMarks(input.bytes, '\n', CAPACITY.drawnLines);
  const entries: { level: number; name: string; url?: string }[] = [];
  let level = 0;
  for (const [, slash, attributes, name] of input.text.matchAll(PART)) {
    if (name === undefined) level += slash ? -1 : 1;
    else entries.push({ level, name, url: /\bhref="([^"]*)"/i.exec(attributes)?.[1] });
  }
  if (entries.length === 0) throw new InputError('The file holds no bookmarks.', 'Export them from the browser again.');
  const urlOf = (item: number): string => withoutEntities(entries[item].url ?? '');
  return listedDocument({
    format: 'xml',
    readAs: 'Bookmarks',
    tree: nestByLevel(entries.map((entry) => entry.level)),
    label: (item) => withoutEntities(entries[item].name).trim() || urlOf(item) || '(unnamed)',
    details: (item): Detail[] => (entries[item].url ? [{ name: 'URL', value: urlOf(item) }] : []),
  });
}
