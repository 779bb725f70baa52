// The one form in which anything is stored. envelope.schema.json describes it field by field. Every version must open
// in every later release: fixtures/envelopes holds a frozen example of each.

import { InputError, type Place } from '../../errors/input-error.ts';
import { checkCount, LONGEST_TEXT } from '../../errors/limits.ts';
import { type Density, VIEW_IDS, type ViewId } from '../../tree/document/view-list.ts';
import { CAPACITY } from '../capacity.ts';
import type { NamedContent } from '../forest.ts';
import type { ReadOptions, Recorded } from '../format.ts';
import { scanJson } from '../json/scanner.ts';
import schema from './envelope.schema.json' with { type: 'json' };
import { firstFault } from './schema-check.ts';

export const ENVELOPE_VERSION = 1;

type Path = number[];

export interface SavedView {
  layout?: ViewId;
  direction?: 'down' | 'right';
  density?: Density;
  records?: boolean;
  fields?: readonly string[];
  colourBy?: string;
  sizeBy?: string;
  tree?: number;
  focus?: Path;
  depth?: number;
  toggled?: Path[];
  windows?: { from: Path; count: number }[];
  loaded?: number[];
  selected?: Path;
  filter?: string;
  camera?: { x: number; y: number; zoom: number };
}

interface SavedFile extends Recorded {
  name: string;
  text?: string;
  base64?: string;
}

export type Renamings = [from: string, to: string][];

export interface SavedRows {
  file: SavedFile;
  encoding?: string;
  columns?: [feature: string, column: number][];
  byPosition?: boolean;
  target?: number;
  chosen?: { columns?: [feature: string, column: number][]; target?: number; first?: number; namesFollow?: boolean };
}

export interface SavedTrace {
  values: [feature: string, cell: string][];
  decimalComma?: boolean;
  row?: number;
  identity?: [column: string, cell: string][];
  answer?: string | number;
  counts?: number[];
}

/** The part that changes while a tree is open. */
export interface SavedState {
  names?: { features?: Renamings; classes?: Renamings };
  rows?: SavedRows;
  trace?: SavedTrace;
  view?: SavedView;
}

export interface Envelope extends SavedState {
  espalier: number;
  name?: string;
  files: SavedFile[];
  shape?: string;
  options?: Omit<ReadOptions, 'name' | 'onProgress'>;
}

const BASE64_STEP = 3 * 8192;
const START = /^\s*\{\s*"espalier"\s*:\s*\d/;
/** Tools that sort keys put ours first anyway; one that does otherwise is noticed in a file up to this size. */
const MOST_SEARCHED = 1 << 22;
const DAMAGED = 'Save or share it again from where it was made.';

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += BASE64_STEP)
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + BASE64_STEP)));
  return text;
}

/** `Uint8Array.from` would first list every character on the heap. */
function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function savedFile({ name, content }: NamedContent): SavedFile {
  checkCount(content.length, { ...CAPACITY.text, of: 'bytes to save', remedy: 'Keep the file itself.' });
  if (typeof content === 'string') return { name, text: content };
  try {
    if (!content.includes(0))
      return { name, text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(content) };
  } catch {
    // It is not UTF-8.
  }
  return { name, base64: toBase64(content) };
}

export function contentOfSaved({ name, text, base64 = '', detected, settings }: SavedFile): NamedContent {
  try {
    return { name, recorded: { detected, settings }, content: text ?? fromBase64(base64) };
  } catch {
    throw new InputError(`The saved copy of ${name} is damaged.`, DAMAGED);
  }
}

/** `JSON.parse` tells no place that can be relied on. */
function placeOfFault(content: Uint8Array): Place | undefined {
  try {
    scanJson(content);
    return undefined;
  } catch (error) {
    return error instanceof InputError ? error.place : undefined;
  }
}

/** The envelope that the content is, if it is one. */
export function envelopeIn(content: Uint8Array): Envelope | undefined {
  const start = (length?: number): string => new TextDecoder().decode(content.subarray(0, length));
  const isCertain = START.test(start(200));
  const mayBe = content.length <= MOST_SEARCHED && /^\s*(\{\s*("|$)|$)/.test(start(200));
  if (!isCertain && !(mayBe && /"espalier"\s*:\s*\d/.test(start()))) return undefined;
  if (content.length > LONGEST_TEXT) {
    throw new InputError('This saved tree is over 512 MiB.', 'Open the file that it was made from.');
  }
  checkCount(content.length, CAPACITY.text);
  let value: Partial<Envelope> | null;
  try {
    value = JSON.parse(start().trimStart());
  } catch {
    if (!isCertain) return undefined;
    throw new InputError('This saved tree is cut short or damaged.', DAMAGED, placeOfFault(content));
  }
  const version = value?.espalier;
  if (typeof version !== 'number' || (!isCertain && !value?.files)) return undefined;
  if (version > ENVELOPE_VERSION) {
    throw new InputError(
      `This tree was saved in version ${version} of the format, and this Espalier reads up to version ${ENVELOPE_VERSION}.`,
      'Open it in a newer Espalier.',
    );
  }
  const fault =
    firstFault(value, schema) ?? firstFault(value?.view?.layout ?? VIEW_IDS[0], { enum: VIEW_IDS }, {}, 'view.layout');
  if (fault !== undefined) throw new InputError(`This saved tree is damaged at "${fault}".`, DAMAGED);
  return value as Envelope;
}
