import { InputError } from '../errors/input-error.ts';
import { SHAPING } from '../tree/document/choices.ts';
import { decodeToUtf8 } from './decoding/decode.ts';
import { versionsOf } from './decoding/marked-printouts.ts';
import { ownsItsWrapping, unwrapPasted } from './decoding/pasted.ts';
import { unpacked } from './decoding/unpack.ts';
import type { Format, ReadDocument, ReadOptions, Recorded } from './format.ts';
import { Input } from './input.ts';
import { modelFormats } from './models/index.ts';
import { readModel } from './models/read-model.ts';
import { firstReleaseTiers, formats, formatTiers } from './registry.ts';

/** Rows of data can pass for any of these, or for nothing. */
const TABLE_LIKE = ['csv', 'linkage', 'paths', 'du', 'indented', undefined];

/** The values that `ReadOptions.format` takes. */
export const formatIds: readonly string[] = formats.map((format) => format.id);

/**
 * Reads text or the bytes of a file, and rejects with an `InputError` where that cannot be done.
 * The document decodes its labels from the bytes on demand, so they must not be changed or transferred afterwards.
 */
export async function readDocument(
  source: string | Uint8Array,
  options: ReadOptions = {},
  recorded?: Recorded,
): Promise<ReadDocument> {
  const chosen = options.format ? formatById(options.format) : undefined;
  const raw = new Input(await unpacked(source));
  const binary = chosen ?? (await claimant(formats, raw, true));
  if (binary?.binary) return binary.read(raw, withRecorded(binary, options, recorded));
  const input = new Input(decodeToUtf8(raw.bytes, options.settings?.encoding));
  if (!chosen) return withSuggestion(input, options, readDetected(input, options, recorded));
  return readText(input, unwrapPasted(input), [[chosen]], withRecorded(chosen, options, recorded), chosen);
}

/** Unpacked and decoded, as a text format takes it. */
export async function textInput(source: string | Uint8Array, encoding?: string): Promise<Input> {
  return new Input(decodeToUtf8(await unpacked(source), encoding));
}

/** Whether the content is delimited text, and not a model or a document that only happens to hold commas. */
export async function mayBeRows(source: string | Uint8Array): Promise<boolean> {
  try {
    const input = await textInput(source);
    const [first, ...rest] = input.head.split('\n').filter((line) => line.trim());
    const isDelimited = rest.length > 0 && [first, ...rest].some((line) => /[,;\t]|^[-+.\d]+$/.test(line));
    for (const each of isDelimited ? [input, unwrapPasted(input)] : [])
      if (each && !TABLE_LIKE.includes((await claimant(formats, each))?.id)) return false;
    return isDelimited;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function formatById(id: string): Format {
  const format = formats.find((candidate) => candidate.id === id);
  if (!format) throw new InputError(`There is no format called "${id}".`, `The formats are: ${formatIds.join(', ')}.`);
  return format;
}

function withRecorded({ id }: Format, options: ReadOptions, recorded?: Recorded): ReadOptions {
  if (recorded && !recorded.detected) return { ...options, isFirstRelease: true };
  if (id !== recorded?.detected) return options;
  const [was, now] = [recorded.settings ?? {}, options.settings ?? {}];
  const isOverturned = SHAPING.some((name) => name in was && name in now && now[name] !== was[name]);
  return isOverturned ? options : { ...options, settings: { ...was, ...now }, isRecorded: true };
}

/** A saved file is read as it was then, since detection changes, and failing that as it would be now. */
async function readDetected(input: Input, options: ReadOptions, recorded?: Recorded): Promise<ReadDocument> {
  const unwrapped = ownsItsWrapping(input) ? undefined : unwrapPasted(input);
  const format = formats.find(({ id, binary }) => id === recorded?.detected && !binary);
  try {
    if (format) return await readText(input, unwrapped, [[format]], withRecorded(format, options, recorded), format);
    if (recorded && !recorded.detected)
      return await readText(input, unwrapped, firstReleaseTiers, { ...options, isFirstRelease: true });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return readText(input, unwrapped, formatTiers, options);
}

/** A format that detection never picks is suggested where it suits: in the error, or else in a warning. */
async function withSuggestion(input: Input, options: ReadOptions, read: Promise<ReadDocument>): Promise<ReadDocument> {
  const suiting = (document?: ReadDocument): string | undefined =>
    formats.find((format) => format.suits?.(input, document))?.id;
  const document = await read.catch((error) => {
    throw error instanceof InputError ? new InputError(error.reason, error.remedy, error.place, suiting()) : error;
  });
  // Whoever has set how it is read means it to be read so.
  const id = Object.keys(options.settings ?? {}).some((name) => name !== 'encoding') ? undefined : suiting(document);
  if (!id) return document;
  const message = `This may be ${id} and not a tree. If so, read it as "${id}" in the source panel, or with --format ${id}.`;
  return { ...document, warnings: [...document.warnings, { message, suggestedFormat: id }] };
}

async function readText(
  input: Input,
  unwrapped: Input | undefined,
  tiers: typeof formatTiers,
  options: ReadOptions,
  otherwise?: Format,
): Promise<ReadDocument> {
  input.onProgress = options.onProgress;
  if (unwrapped) unwrapped.onProgress = options.onProgress;

  for (const tier of tiers) {
    if (modelFormats.includes(tier[0])) {
      const model = await readModel(versionsOf(input, unwrapped), tier, options);
      if (model) return model;
      continue;
    }
    const format = await claimant(tier, input);
    try {
      if (format) return await format.read(input, options);
    } catch (error) {
      // A paste can start cleanly and still end in a prompt or a fence, which only shows when it is read.
      if (!(error instanceof InputError && unwrapped && (await format?.detect(unwrapped)))) throw error;
    }
    const formatOfUnwrapped = unwrapped && (format ?? (await claimant(tier, unwrapped)));
    if (formatOfUnwrapped) return formatOfUnwrapped.read(unwrapped, options);
  }
  if (otherwise) return otherwise.read(input, options);
  throw new InputError(
    'The input is not in a format that Espalier recognises.',
    'Indent each child under its parent, or give the tree as JSON or as a table with a column of parents. For a model, open the saved file or paste all that the tool printed.',
  );
}

async function claimant(tier: readonly Format[], input: Input, binary = false): Promise<Format | undefined> {
  for (const format of tier) if (!!format.binary === binary && (await format.detect(input))) return format;
  return undefined;
}
