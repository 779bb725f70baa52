/**
 * The one-byte encodings of Windows. No `TextDecoder` knows code page 437, and Node 20's reads Windows-1252 as Latin-1,
 * which loses € and œ; hence the tables.
 */

/** Each table lists the characters from byte 0x80 on. A byte past its end is the Latin-1 character. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

// The connectors ├, └ and ─ in code page 437.
const TEE = 0xc3;
const CORNER = 0xc0;
const DASH = 0xc4;

/** Converts text that is not Unicode to UTF-8. */
export function codePageToUtf8(bytes: Uint8Array): Uint8Array {
  const table = hasDosConnector(bytes) ? CODE_PAGE_437 : WINDOWS_1252;
  const encoder = new TextEncoder();
  const encoded = Array.from({ length: 256 }, (_, byte) =>
    encoder.encode(table[byte - 0x80] ?? String.fromCharCode(byte)),
  );
  let size = 0;
  for (let at = 0; at < bytes.length; at++) size += encoded[bytes[at]].length;
  const utf8 = new Uint8Array(size);
  for (let at = 0, end = 0; at < bytes.length; at++) {
    const character = encoded[bytes[at]];
    for (let i = 0; i < character.length; i++) utf8[end++] = character[i];
  }
  return utf8;
}

/** `├───` or `└───`, as `tree` writes them when cmd.exe redirects it. */
function hasDosConnector(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(DASH); at >= 0; at = bytes.indexOf(DASH, at + 1)) {
    if ((bytes[at - 1] === TEE || bytes[at - 1] === CORNER) && bytes[at + 1] === DASH && bytes[at + 2] === DASH) {
      return true;
    }
  }
  return false;
}
