import { InputError } from '../errors/input-error.ts';
import { checkInputSize } from '../errors/limits.ts';
import { decodeToUtf8 } from './decoding/decode.ts';
import { gunzip } from './decoding/gunzip.ts';
import { ownsItsWrapping, unwrapPasted } from './decoding/pasted.ts';
import type { Format, ReadDocument, ReadOptions } from './format.ts';
import { Input } from './input.ts';
import { formats, formatTiers } from './registry.ts';

/** Rows of data can pass for any of these, or for nothing. */
const TABLE_LIKE = ['csv', 'linkage', 'paths', 'du', 'indented', undefined];

/** The values that `ReadOptions.format` takes. */
export const formatIds: readonly string[] = formats.map((format) => format.id);

/**
 * Reads text or the bytes of a file, and rejects with an `InputError` where that cannot be done.
 * The document decodes its labels from the bytes on demand, so they must not be changed or transferred afterwards.
 */
export async function readDocument(source: string | Uint8Array, options: ReadOptions = {}): Promise<ReadDocument> {
  const chosen = options.format ? formatById(options.format) : undefined;
  const raw = new Input(await rawBytes(source));
  const binary = chosen ?? formats.find((format) => format.binary && format.detect(raw));
  if (binary?.binary) return binary.read(raw, options);
  const input = new Input(decodeToUtf8(raw.bytes, options.settings?.encoding));
  return chosen ? readText(input, chosen, options) : readDetected(input, options);
}

/** Unpacked and decoded, as a text format takes it. */
export async function textInput(source: string | Uint8Array, { settings }: ReadOptions = {}): Promise<Input> {
  return new Input(decodeToUtf8(await rawBytes(source), settings?.encoding));
}

/** Whether the content is delimited text, and not a model or a document that only happens to hold commas. */
export async function mayBeRows(source: string | Uint8Array): Promise<boolean> {
  try {
    const input = await textInput(source);
    const inputs = [input, unwrapPasted(input)].filter((each) => !!each);
    const [first, ...rest] = input.head.split('\n').filter((line) => line.trim());
    const isDelimited = rest.length > 0 && [first, ...rest].some((line) => /[,;\t]|^[-+.\d]+$/.test(line));
    const isOther = (each: Input): boolean => !TABLE_LIKE.includes(claimant(formats, each)?.id);
    return isDelimited && !inputs.some(isOther);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The format that these tiers would give to a text. */
export function detectedFormat(input: Input, tiers: typeof formatTiers): Format | undefined {
  const unwrapped = ownsItsWrapping(input) ? undefined : unwrapPasted(input);
  for (const tier of tiers) {
    const format = claimant(tier, input) ?? (unwrapped && claimant(tier, unwrapped));
    if (format) return format;
  }
  return undefined;
}

export function formatById(id: string): Format {
  const format = formats.find((candidate) => candidate.id === id);
  if (!format) throw new InputError(`There is no format called "${id}".`, `The formats are: ${formatIds.join(', ')}.`);
  return format;
}

async function rawBytes(source: string | Uint8Array): Promise<Uint8Array> {
  if (typeof source === 'string') return new TextEncoder().encode(source);
  checkInputSize(source.length);
  // A plain view, since Node's Buffer has a `slice` that does not copy.
  return gunzip(new Uint8Array(source.buffer, source.byteOffset, source.length));
}

/** A format that detection never picks is suggested where it suits: in the error, or else in a warning. */
function readDetected(input: Input, options: ReadOptions): ReadDocument {
  const suiting = (document?: ReadDocument): string | undefined =>
    formats.find((format) => format.suits?.(input, document))?.id;
  let document: ReadDocument;
  try {
    document = readText(input, undefined, options);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, error.remedy, error.place, suiting()) : error;
  }
  // Whoever has set how it is read means it to be read so.
  const id = Object.keys(options.settings ?? {}).some((name) => name !== 'encoding') ? undefined : suiting(document);
  if (!id) return document;
  const message = `This may be ${id} and not a tree. If so, read it as "${id}" in the source panel, or with --format ${id}.`;
  return { ...document, warnings: [...document.warnings, { message, suggestedFormat: id }] };
}

function readText(input: Input, chosen: Format | undefined, options: ReadOptions): ReadDocument {
  const unwrapped = !chosen && ownsItsWrapping(input) ? undefined : unwrapPasted(input);
  input.onProgress = options.onProgress;
  if (unwrapped) unwrapped.onProgress = options.onProgress;

  for (const tier of chosen ? [[chosen]] : formatTiers) {
    const format = claimant(tier, input);
    if (format) return readEither(format, input, unwrapped, options);
    const formatOfUnwrapped = unwrapped && claimant(tier, unwrapped);
    if (formatOfUnwrapped) return formatOfUnwrapped.read(unwrapped, options);
  }
  if (chosen) return chosen.read(input, options);
  throw new InputError(
    'The input is not in a format that Espalier recognises.',
    `Indent each child under its parent, export the tree as JSON, or name its format if it is one of these: ${formatIds.join(', ')}.`,
  );
}

function claimant(tier: readonly Format[], input: Input): Format | undefined {
  return tier.find((format) => !format.binary && format.detect(input));
}

/** A paste can start cleanly and still end in a prompt or a fence, which only shows when it is read. */
function readEither(format: Format, input: Input, unwrapped: Input | undefined, options: ReadOptions): ReadDocument {
  try {
    return format.read(input, options);
  } catch (error) {
    if (error instanceof InputError && unwrapped && format.detect(unwrapped)) return format.read(unwrapped, options);
    throw error;
  }
}
