/**
 * Text that is not Unicode does not say which code page it is in. Western text is taken for Windows-1252. Other
 * scripts show in long runs of high bytes, but their code pages are too alike to choose among, so the user is asked.
 */

import { InputError, type Place } from '../../errors/input-error.ts';
import { placeInBytes } from '../../errors/place.ts';
import { codePageToUtf8 } from './code-pages.ts';

const SAMPLE_BYTES = 1 << 16;
/** Three high bytes that are not one repeated, or a byte that leads Shift-JIS or Big5 and that Western text lacks. */
const FOREIGN = /([\x80-\xff])(?!\1)[\x80-\xff]{2,}|[\x81-\x83\x88\x8d\x8f\x90\x9d\xa4\xa6\xa8\xac\xaf\xb8]/g;
const DOS_CONNECTOR = /[\xc0\xc3]\xc4{3}/;
const EXAMPLES = 'gbk or big5 (Chinese), shift_jis (Japanese), euc-kr (Korean) or windows-1251 (Cyrillic)';

/** Converts bytes that are not valid UTF-8, from `encoding` if that is given. */
export function legacyToUtf8(bytes: Uint8Array, encoding?: string): Uint8Array {
  if (encoding) {
    const decoder = decoderFor(encoding);
    return decoder.encoding === 'windows-1252'
      ? codePageToUtf8(bytes)
      : new TextEncoder().encode(decoder.decode(bytes));
  }
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const asUtf8 = new TextDecoder().decode(sample, { stream: true });
  const faults = count(asUtf8, /\ufffd/g);
  if (count(asUtf8, /[\x80-\ufffc]/g) > faults * 4) {
    // A file that stops within a character is left for its format to report.
    if (faults === 0 && sample.length < SAMPLE_BYTES) return bytes;
    const remedy = 'Save it again, or set encoding=utf-8 to read it with \ufffd in their place.';
    throw new InputError('This text is UTF-8, but some of its bytes are not.', remedy, placeOfFault(bytes));
  }
  if (isForeign(Array.from(sample, (byte) => String.fromCharCode(byte)).join(''))) {
    const remedy = `Save it as UTF-8, or name its encoding with the setting encoding=…, such as ${EXAMPLES}.`;
    throw new InputError('This text is neither UTF-8 nor Western European.', remedy, placeInBytes(bytes, start));
  }
  return codePageToUtf8(bytes);
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding.replace(/^cp-?932$/i, 'sjis').replace(/^cp-?936$/i, 'gbk'));
  } catch {
    throw new InputError(`There is no encoding called "${encoding}".`, `Try ${EXAMPLES}.`);
  }
}

function count(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, '').length;
}

/** `text` has one character for each byte. */
function isForeign(text: string): boolean {
  // In a DOS code page, the guides are runs of high bytes, and the low accents are those that lead Shift-JIS.
  const isDos = DOS_CONNECTOR.test(text);
  const letters = isDos ? text.replace(/[\xb3\xc0\xc3\xc4]/g, ' ') : text;
  const foreign = count(letters, isDos ? /[\x80-\xff]{3,}/g : FOREIGN);
  return foreign > 3 && foreign * 2 > count(letters, /[\x80-\xff]/g);
}

function placeOfFault(bytes: Uint8Array): Place | undefined {
  if (bytes.length > 2 ** 28) return undefined;
  const [sound] = new TextDecoder().decode(bytes).split('\ufffd', 1);
  return placeInBytes(bytes, new TextEncoder().encode(sound).length);
}
