/**
 * XML as a series of events, from saxes. Only the five built-in entities and numeric references are replaced: a
 * DOCTYPE is passed over, so nothing that it declares is expanded or fetched. Namespaces are not resolved, because
 * saxes would search every open element for each prefix, which is quadratic in the depth.
 */

import { SaxesParser } from 'saxes';
import { InputError } from '../../errors/input-error.ts';
import { isDue, tell } from '../../tree/progress.ts';
import { CAPACITY, checkMarks } from '../capacity.ts';
import type { Input } from '../input.ts';
import { COPY_AGAIN, quoted } from '../wording.ts';

export interface XmlTag {
  /** As written, with its prefix. */
  readonly name: string;
  /** It has no prototype, so any name can be looked up. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** The index of its `<` in `Input.text`. */
  readonly offset: number;
}

interface XmlListener {
  open(tag: XmlTag): void;
  /** Character data or CDATA, blanks included. One element's text may come in several pieces. */
  text(text: string): void;
  close(): void;
}

const BARE_AMPERSAND = /&(?![^\s&<;"']+(?:;|$))/;
const MEND = 'Mend the XML there, or export the file again.';

/** Throws a located `InputError` at the first thing that is not well-formed. */
export function readXml(input: Input, listener: XmlListener): void {
  checkMarks(input.bytes, '<=', CAPACITY.xmlMarkup);
  const { text } = input;
  // XML allows nothing before its declaration, but a paste often starts with a blank line.
  const start = Math.max(0, text.search(/\S/));
  const parser = new SaxesParser({ position: false, xmlns: false });
  const open: XmlTag[] = [];
  let closed: XmlTag | undefined;
  /** Where the latest whole piece of markup ends. */
  let settled = start;
  let hasEnded = false;
  let count = 0;

  const here = (): number => Math.min(start + parser.position, text.length);
  const tagStart = (): number => text.lastIndexOf('<', here() - 1);
  const opening = (tag: XmlTag): string => `<${tag.name}> from line ${input.placeAtOffset(tag.offset).line}`;
  const fault = (reason: string, remedy: string, offset: number): InputError =>
    new InputError(reason, remedy, input.placeAtOffset(offset));

  function explain(message: string): InputError {
    const end = hasEnded ? text.length : here();
    // saxes reads on from a bare ampersand to the next semicolon, and so fails far from the cause.
    const ampersand = hasEnded || message.includes('entity') ? text.slice(settled, end).search(BARE_AMPERSAND) : -1;
    if (ampersand >= 0) return fault('This "&" starts no entity.', 'Write it as &amp;.', settled + ampersand);
    if (hasEnded) {
      const last = open.at(-1);
      const sign = last ? `${opening(last)} is never closed` : 'it ends before a whole element';
      return fault(`The XML is cut short: ${sign}.`, COPY_AGAIN, text.trimEnd().length);
    }
    if (message.startsWith('unexpected close tag') && closed) {
      const reason = `The closing tag ${text.slice(tagStart(), end)} does not match ${opening(closed)}.`;
      return fault(reason, `Close <${closed.name}> first, or correct the name.`, tagStart());
    }
    if (message.startsWith('undefined entity')) {
      const at = text.lastIndexOf('&', end - 1);
      const reason = `The entity ${quoted(text.slice(at, end))} is not built into XML, and no others are expanded.`;
      return fault(reason, 'Write the text that it stands for.', at);
    }
    return fault(`The XML is malformed: ${message.replace(/\.?$/, '.')}`, MEND, end - 1);
  }

  parser.on('error', ({ message }) => {
    throw explain(message);
  });
  parser.on('opentag', ({ name, attributes }) => {
    const tag = { name, attributes, offset: tagStart() };
    settled = here();
    open.push(tag);
    if (isDue(++count)) tell({ count, of: 'elements' });
    listener.open(tag);
  });
  parser.on('closetag', () => {
    settled = here();
    closed = open.pop();
    listener.close();
  });
  parser.on('text', (piece) => listener.text(piece));
  parser.on('cdata', (piece) => {
    settled = here();
    listener.text(piece);
  });
  parser.on('comment', () => {
    settled = here();
  });
  parser.write(text.slice(start));
  hasEnded = true;
  parser.close();
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
