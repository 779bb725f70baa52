// Nearly every node of a large tree is a bare name and a decimal length. Passing those without making a string for
// either reads a tree several times as fast.

import { EXACT_POWERS } from '../exact-powers.ts';

const [COLON, POINT, PLUS, MINUS, ZERO, SMALL_E] = [...':.+-0e'].map((character) => character.charCodeAt(0));
const LOWER_CASE = 0x20;
/** Below this, digits are exact, so that one division by an exact power rounds as parsing does. */
const EXACT_DIGITS = 2 ** 53;

const [NAME, END, OTHER] = [0, 1, 2];
/** By ASCII code. */
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return ',);'.includes(character) ? END : code < 0x20 || `([]:'"`.includes(character) ? OTHER : NAME;
});

const FIELDS = /([^,);:]*):?([^,);]*)/y;

/**
 * Where the plain node that starts at `start` ends, or -1 if it is not plain. Any length that it has is put in
 * `lengths[item]`.
 */
export function passPlainNode(text: string, start: number, lengths: Float64Array, item: number): number {
  let at = start;
  let code = text.charCodeAt(at);
  while (code > 0x7f || KINDS[code] === NAME) code = text.charCodeAt(++at);
  if (code !== COLON) return KINDS[code] === END ? at : -1;

  const from = at + 1;
  let digits = 0;
  let point = -1;
  for (code = text.charCodeAt(++at); ; code = text.charCodeAt(++at)) {
    if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
    else if (code === POINT && point < 0) point = at;
    else break;
  }
  if (at - from === Number(point >= 0)) return -1;
  let power = point < 0 ? 0 : at - point - 1;
  if ((code | LOWER_CASE) === SMALL_E) {
    const sign = text.charCodeAt(at + 1);
    if (sign === PLUS || sign === MINUS) at++;
    const first = at + 1;
    let exponent = 0;
    for (code = text.charCodeAt(++at); code >= ZERO && code <= ZERO + 9; code = text.charCodeAt(++at))
      exponent = 10 * exponent + (code - ZERO);
    if (at === first) return -1;
    power += sign === MINUS ? exponent : -exponent;
  }
  if (KINDS[code] !== END) return -1;
  const isExact = digits < EXACT_DIGITS && power >= 0 && power < EXACT_POWERS.length;
  lengths[item] = isExact ? digits / EXACT_POWERS[power] : Number(text.slice(from, at));
  return at;
}

/** The label and the length of a plain node, as typed. */
export function plainFields(text: string, start: number): [label: string, length: string] {
  FIELDS.lastIndex = start;
  const [, label = '', length = ''] = FIELDS.exec(text) ?? [];
  return [label.trim(), length];
}
