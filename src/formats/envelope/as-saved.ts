// Detection changes as formats are added, and a stored tree must not change with it. A format is forced only where
// detection would now go another way, since a reader that was chosen treats the trimmings of a paste differently.

import { InputError } from '../../errors/input-error.ts';
import { automataFormats } from '../computed/automata.ts';
import { type NamedContent, readFiles } from '../forest.ts';
import type { Format, ReadDocument, ReadOptions } from '../format.ts';
import type { Input } from '../input.ts';
import { ownsItsWrapping, unwrapPasted } from '../pasted.ts';
import { formatIds, textInput } from '../read.ts';
import { formatTiers } from '../registry.ts';

/** Reads the files of an envelope as they were read when it was written, or failing that as they would be now. */
export async function readAsSaved(
  files: readonly NamedContent[],
  options: ReadOptions,
  detected: string | undefined,
): Promise<ReadDocument> {
  if (options.format) return readFiles(files, options);
  const readAs = (format: string | undefined): Promise<ReadDocument | undefined> | undefined =>
    format && formatIds.includes(format) ? unlessFaulty(readFiles(files, { ...options, format })) : undefined;
  if (detected === undefined) return (await readAs(await displacedFormat(files, options))) ?? readFiles(files, options);
  const reading = readFiles(files, options);
  const document = await unlessFaulty(reading);
  return document?.format === detected ? document : ((await readAs(detected)) ?? reading);
}

function unlessFaulty<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return work.catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

/** Where a computed tree's format claims one of the files: the format that has them all without that tier. */
async function displacedFormat(files: readonly NamedContent[], options: ReadOptions): Promise<string | undefined> {
  const earlier = new Set<string | undefined>();
  let isDisplaced = false;
  for (const { content } of files) {
    const claims = await unlessFaulty(textInput(content, options).then(claimsOn));
    earlier.add(claims?.earlier?.id);
    isDisplaced ||= claims?.isDisplaced ?? false;
  }
  return isDisplaced && earlier.size === 1 ? [...earlier][0] : undefined;
}

function claimsOn(input: Input): { earlier?: Format; isDisplaced: boolean } {
  const unwrapped = ownsItsWrapping(input) ? undefined : unwrapPasted(input);
  let isDisplaced = false;
  for (const tier of formatTiers) {
    const claimant = (text: Input): Format | undefined => tier.find((format) => !format.binary && format.detect(text));
    const format = claimant(input) ?? (unwrapped && claimant(unwrapped));
    if (tier.includes(automataFormats[0])) isDisplaced = format !== undefined;
    else if (format) return { earlier: format, isDisplaced };
  }
  return { isDisplaced };
}
