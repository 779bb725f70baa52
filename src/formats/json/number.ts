/** Numbers straight from their bytes. A model holds millions, and making a string of each takes most of the time. */
import { EXACT_POWERS } from '../exact-powers.ts';
import { isDigit } from './tokens.ts';

const [PLUS, MINUS, DOT, ZERO, LETTER_E, LOWER_CASE] = [0x2b, 0x2d, 0x2e, 0x30, 0x65, 0x20];

/**
 * The scanned number at `start`, where its digits and its power of ten are both exact as doubles: one operation then
 * rounds as `Number` would (Clinger, "How to Read Floating Point Numbers Accurately", 1990). Otherwise NaN.
 */
export function shortNumberAt(bytes: Uint8Array, start: number): number {
  const isNegative = bytes[start] === MINUS;
  let at = isNegative ? start + 1 : start;
  let byte = bytes[at];
  if (!isDigit(byte)) return Number.NaN;
  let digits = 0;
  let power = 0;
  for (; isDigit(byte); byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
  if (byte === DOT)
    for (byte = bytes[++at]; isDigit(byte); byte = bytes[++at], power--) digits = digits * 10 + (byte - ZERO);
  if ((byte | LOWER_CASE) === LETTER_E) {
    const sign = bytes[++at];
    let exponent = 0;
    if (sign === MINUS || sign === PLUS) at++;
    for (byte = bytes[at]; isDigit(byte); byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
    power += sign === MINUS ? -exponent : exponent;
  }
  if (digits > Number.MAX_SAFE_INTEGER || Math.abs(power) >= EXACT_POWERS.length) return Number.NaN;
  const size = power < 0 ? digits / EXACT_POWERS[-power] : digits * EXACT_POWERS[power];
  return isNegative ? -size : size;
}

/** An array of this length: the start of `room` if that is long enough, or else a new one. */
export function numbersIn(room: Float64Array | undefined, length: number): Float64Array {
  if (!room || room.length < length) return new Float64Array(length);
  return room.length === length ? room : room.subarray(0, length);
}
