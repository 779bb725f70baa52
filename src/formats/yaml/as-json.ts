/** Writes each YAML document as JSON text, and notes what JSON cannot say. A value's number is its place in that text. */
import { type AliasEvent, EVENT_ID, type Event, getScalarValue, SCALAR_STYLE, type ScalarEvent } from 'js-yaml';
import { InputError } from '../../errors/input-error.ts';
import type { Input } from '../input.ts';
import { quoted } from '../wording.ts';

/** A mapping or a sequence. */
interface Collection {
  value: number;
  isMapping: boolean;
  /** The index of its opening bracket in `pieces`. */
  piece: number;
  /** Keys count too, so in a mapping it is even before a key. */
  entries: number;
  hasScalar: boolean;
  parent: Collection | undefined;
}

interface Alias {
  /** As typed, with its star. It is written as a string. */
  text: string;
  value: number;
  piece: number;
  target: Collection;
}

export interface JsonDraft {
  pieces: string[];
  aliases: Alias[];
  /** The scalars that had to be spelled differently, such as `~`. */
  typed: Map<number, string>;
  /** The tags of collections. */
  tags: Map<number, string>;
}

const BARE = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|[Tt]rue|[Ff]alse|null)$/;
const NULL = /^(?:~|Null|NULL|)$/;
/** Aliases of a long scalar are copies, so a small file could otherwise ask for gigabytes. */
const MOST_COPIED = 2 ** 26;

export function isEmptyScalar(event: Event): boolean {
  return event.type === EVENT_ID.SCALAR && event.valueStart < 0 && event.tagStart < 0;
}

/** Empty documents are left out. */
export function draftsOf(input: Input, events: readonly Event[]): JsonDraft[] {
  const { text } = input;
  const drafts: JsonDraft[] = [];
  const anchors = new Map<string, Collection | ScalarEvent>();
  let draft = newDraft();
  let open: Collection | undefined;
  let values = 0;
  let copied = 0;

  const tagOf = ({ tagStart, tagEnd }: { tagStart: number; tagEnd: number }): string =>
    tagStart < 0 ? '' : text.slice(tagStart, tagEnd);
  const nameOf = ({ anchorStart, anchorEnd }: Omit<AliasEvent, 'type'>): string => text.slice(anchorStart, anchorEnd);

  /** An application's own tag, such as `!Ref`, is a part of what the value says. */
  function scalarText(event: ScalarEvent): string {
    const tag = tagOf(event);
    const value = getScalarValue(text, event);
    return /^![^!]/.test(tag) ? `${tag} ${value}`.trimEnd() : value;
  }

  function resolve(alias: AliasEvent): Collection | ScalarEvent {
    const target = anchors.get(nameOf(alias));
    const fault = (reason: string, remedy: string): InputError =>
      new InputError(reason, remedy, input.placeAtOffset(alias.anchorStart - 1));
    if (!target)
      throw fault(
        `No anchor ${quoted(nameOf(alias))} comes before this alias.`,
        'Define it with "&", or put the value in quotes.',
      );
    if ('type' in target) copied += target.valueEnd - target.valueStart;
    if (copied > MOST_COPIED) throw fault('The aliases repeat over 64 MiB of text.', 'Export a part of the file.');
    return target;
  }

  /** Writes the key that starts at `first`, and gives its last event. A collection is put on one line. */
  function writeKey(first: number): number {
    const closers: string[] = [];
    let key = '';
    let index = first;
    for (let follows = false; ; index++) {
      const event = events[index];
      if (follows && event.type !== EVENT_ID.POP) key += ', ';
      follows = event.type !== EVENT_ID.MAPPING && event.type !== EVENT_ID.SEQUENCE;
      if (!follows) {
        key += event.type === EVENT_ID.MAPPING ? '{' : '[';
        closers.push(event.type === EVENT_ID.MAPPING ? '}' : ']');
      } else if (event.type === EVENT_ID.SCALAR) {
        if (event.anchorStart >= 0) anchors.set(nameOf(event), event);
        key += scalarText(event);
      } else if (event.type === EVENT_ID.ALIAS) {
        const target = resolve(event);
        key += 'type' in target ? scalarText(target) : `*${nameOf(event)}`;
      } else key += closers.pop();
      if (closers.length === 0) break;
    }
    draft.pieces.push(`${JSON.stringify(key)}:`);
    return index;
  }

  function writeScalar(event: ScalarEvent): void {
    const typed = scalarText(event);
    const isPlain = event.style === SCALAR_STYLE.PLAIN && tagOf(event) !== '!!str';
    if (open) open.hasScalar = true;
    if (isPlain && NULL.test(typed)) {
      if (typed) draft.typed.set(values, typed);
      draft.pieces.push('null');
    } else draft.pieces.push(isPlain && BARE.test(typed) ? typed : JSON.stringify(typed));
  }

  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    if (event.type === EVENT_ID.DOCUMENT) {
      draft = newDraft();
      values = 0;
      anchors.clear();
      if (!isEmptyScalar(events[index + 1])) drafts.push(draft);
      continue;
    }
    const { pieces } = draft;
    if (event.type === EVENT_ID.POP) {
      if (open) pieces.push(open.isMapping ? '}' : ']');
      open = open?.parent;
      continue;
    }
    if (open) {
      const isKey = open.isMapping && open.entries % 2 === 0;
      if (open.entries++ > 0 && (isKey || !open.isMapping)) pieces.push(',');
      if (isKey) {
        index = writeKey(index);
        continue;
      }
    }
    if (event.type === EVENT_ID.ALIAS) {
      const target = resolve(event);
      const text = `*${nameOf(event)}`;
      if ('type' in target) writeScalar(target);
      else draft.aliases.push({ text, value: values, piece: pieces.push(JSON.stringify(text)) - 1, target });
    } else if (event.type === EVENT_ID.SCALAR) {
      if (event.anchorStart >= 0) anchors.set(nameOf(event), event);
      writeScalar(event);
    } else {
      const isMapping = event.type === EVENT_ID.MAPPING;
      const piece = pieces.push(isMapping ? '{' : '[') - 1;
      open = { value: values, isMapping, piece, entries: 0, hasScalar: false, parent: open };
      if (event.anchorStart >= 0) anchors.set(nameOf(event), open);
      if (event.tagStart >= 0) draft.tags.set(values, tagOf(event));
    }
    values++;
  }
  return drafts;
}

function newDraft(): JsonDraft {
  return { pieces: [], aliases: [], typed: new Map(), tags: new Map() };
}
