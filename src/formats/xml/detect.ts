import type { Input } from '../input.ts';
import { localName } from './events.ts';

/** The declaration, an instruction, a comment, or a DOCTYPE with its internal subset. */
const PROLOG_PART = /\s*(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)/isy;
const START_TAG = /^\s*<([\p{L}_][^\s/<>]*)(?:[\s/>]|$)/u;

/** For `detect`: the local name of the root element, if the input starts as XML does. */
export function xmlRootName(input: Input): string | undefined {
  if (!/^\s*</.test(input.head)) return undefined;
  // A licence in a comment can be longer than the head.
  const { text } = input;
  let end = 0;
  PROLOG_PART.lastIndex = 0;
  while (PROLOG_PART.test(text)) end = PROLOG_PART.lastIndex;
  const name = START_TAG.exec(text.slice(end))?.[1];
  return name && localName(name);
}
