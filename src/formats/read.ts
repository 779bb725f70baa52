import type { ReadDocument, ReadOptions } from './format.ts';
import { Input } from './input.ts';
import { InputError } from './input-error.ts';
import { formats } from './registry.ts';

/** The values that `ReadOptions.format` takes. */
export const formatIds: readonly string[] = formats.map((format) => format.id);

/** Reads text or the bytes of a file. Rejects with an `InputError` where that cannot be done. */
export async function readDocument(source: string | Uint8Array, options: ReadOptions = {}): Promise<ReadDocument> {
  const input = Input.fromText(typeof source === 'string' ? source : new TextDecoder().decode(source));
  const format = formats.find(({ id, detect }) => (options.format ? id === options.format : detect(input)));
  if (!format) throw new InputError('The input is not in a format that Espalier reads.', 'Give it JSON.');
  return format.read(input, options);
}
