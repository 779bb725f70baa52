// Detection changes as formats are added, and a stored tree must not change with it. A format is forced only where
// detection would now go another way, since a reader that was chosen treats the trimmings of a paste differently.

import { InputError } from '../../errors/input-error.ts';
import type { NamedContent } from '../forest.ts';
import type { ReadDocument, ReadOptions } from '../format.ts';
import { detectedFormat, formatIds, readDocument, textInput } from '../read.ts';
import { computedFormats, formatTiers } from '../registry.ts';

/** Reads a file of an envelope as it was read when that was written, or failing that as it would be now. */
export async function readAsSaved({ content, detected }: NamedContent, options: ReadOptions): Promise<ReadDocument> {
  const reading = readDocument(content, options);
  if (options.format) return reading;
  const document = await unlessFaulty(reading);
  const isAsBefore = document && formatToRecord(document.format) === detected;
  const format = isAsBefore ? undefined : (detected ?? (await earlierFormat(content, options)));
  if (!format || !formatIds.includes(format)) return reading;
  return (await unlessFaulty(readDocument(content, { ...options, format }))) ?? reading;
}

/** What a saved file must say for `readAsSaved` to come to this format again. */
export function formatToRecord(format: string): string | undefined {
  return computedFormats.some(({ id }) => id === format) ? format : undefined;
}

/** A file that names no format was not taken for a computed tree, perhaps because there were none yet. */
async function earlierFormat(content: NamedContent['content'], options: ReadOptions): Promise<string | undefined> {
  const input = await unlessFaulty(textInput(content, options));
  const earlierTiers = formatTiers.filter((tier) => tier !== computedFormats);
  return input && detectedFormat(input, earlierTiers)?.id;
}

function unlessFaulty<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return work.catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}
