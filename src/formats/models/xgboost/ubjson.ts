/**
 * Universal Binary JSON, as far as XGBoost writes it. The packages that decode it recurse and trust its lengths, and
 * the whole format is this short.
 *
 * Each value starts with a marker byte, and numbers are big-endian. A key is an integer length and that many bytes;
 * a string is `S` and the same. A container ends at its closing bracket, unless it opens with `#` and a count, which
 * `$` and the marker of all its items may precede.
 */
import type { InputError } from '../../../errors/input-error.ts';
import { numbersIn } from '../../json/number.ts';
import { decodeRange } from '../../json/text.ts';
import { quoted } from '../../wording.ts';
import { damaged, isIndex } from '../faults.ts';
import type { SavedValue } from './saved-value.ts';

/** An array of numbers of one type, which is unpacked only when asked for and not kept. */
interface Packed {
  view: DataView;
  type: number;
  start: number;
  length: number;
}

type Content = number | string | UbjsonValue[] | Packed;

interface OpenContainer {
  items: UbjsonValue[];
  closer: string;
  /** Infinite where a bracket ends it. */
  count: number;
}

const [INT8, UINT8, INT16, INT32, INT64, FLOAT32, FLOAT64] = Array.from('iUIlLdD', (marker) => marker.charCodeAt(0));
const SIZES = new Map(
  [INT8, UINT8, INT16, INT32, INT64, FLOAT32, FLOAT64].map((type, at) => [type, [1, 1, 2, 4, 8, 4, 8][at]]),
);
const CONSTANTS: Record<string, number | undefined> = { T: 1, F: 0, Z: Number.NaN };

export function decodeUbjson(bytes: Uint8Array): SavedValue {
  return new UbjsonDecoder(bytes).decode();
}

function numberAt(view: DataView, type: number, start: number, index: number): number {
  if (type === FLOAT32) return view.getFloat32(start + 4 * index);
  if (type === INT32) return view.getInt32(start + 4 * index);
  if (type === UINT8) return view.getUint8(start + index);
  if (type === INT8) return view.getInt8(start + index);
  if (type === INT16) return view.getInt16(start + 2 * index);
  if (type === FLOAT64) return view.getFloat64(start + 8 * index);
  return view.getInt32(start + 8 * index) * 2 ** 32 + view.getUint32(start + 8 * index + 4);
}

class UbjsonValue implements SavedValue {
  readonly key: string | undefined;
  private readonly offset: number;
  private readonly content: Content;

  constructor(key: string | undefined, offset: number, content: Content) {
    this.key = key;
    this.offset = offset;
    this.content = content;
  }

  get length(): number {
    return typeof this.content === 'object' ? this.content.length : 0;
  }

  find(name: string): UbjsonValue | undefined {
    const { content } = this;
    if (Array.isArray(content))
      for (let at = content.length - 1; at >= 0; at--) if (content[at].key === name) return content[at];
    return undefined;
  }

  get(name: string): UbjsonValue {
    const member = this.find(name);
    if (!member) throw damaged(`The key ${quoted(name)} is missing from the object at byte ${this.offset}.`);
    return member;
  }

  items(): UbjsonValue[] {
    if (!Array.isArray(this.content)) throw this.mismatch('an array');
    return this.content;
  }

  text(): string {
    if (typeof this.content !== 'string' && typeof this.content !== 'number') throw this.mismatch('a string');
    return String(this.content);
  }

  number(): number {
    if (typeof this.content === 'number') return this.content;
    const number = Number(this.text() || Number.NaN);
    if (Number.isNaN(number)) throw this.mismatch('a number');
    return number;
  }

  numbers(room?: Float64Array): Float64Array {
    const { content } = this;
    if (typeof content !== 'object' || Array.isArray(content))
      return Float64Array.from(this.items(), (item) => item.number());
    const { view, type, start, length } = content;
    const numbers = numbersIn(room, length);
    for (let index = 0; index < length; index++) numbers[index] = numberAt(view, type, start, index);
    return numbers;
  }

  private mismatch(wanted: string): InputError {
    return damaged(`The value${this.key ? ` of ${quoted(this.key)}` : ''} at byte ${this.offset} should be ${wanted}.`);
  }
}

class UbjsonDecoder {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly open: OpenContainer[] = [];
  private readonly keys = new Map<number, string>();
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  decode(): UbjsonValue {
    const root = this.value(undefined);
    for (let inner = this.open.at(-1); inner; inner = this.open.at(-1)) {
      const { items, closer, count } = inner;
      if (Number.isFinite(count) ? items.length === count : this.accept(closer)) this.open.pop();
      else items.push(this.value(closer === '}' ? this.key() : undefined));
    }
    return root;
  }

  /** A container comes back empty, and `decode` fills it. */
  private value(key: string | undefined): UbjsonValue {
    return new UbjsonValue(key, this.at, this.content(this.marker()));
  }

  private content(marker: string): Content {
    if (marker === 'S') return this.string();
    if (marker === '[' && this.accept('$')) return this.packedArray();
    if (marker !== '[' && marker !== '{') return CONSTANTS[marker] ?? this.number(marker);
    const items: UbjsonValue[] = [];
    const count = this.accept('#') ? this.length(1) : Number.POSITIVE_INFINITY;
    this.open.push({ items, count, closer: marker === '[' ? ']' : '}' });
    return items;
  }

  private packedArray(): Content {
    const type = this.marker().charCodeAt(0);
    const size = this.sizeOf(type);
    if (this.marker() !== '#') throw damaged(`The array at byte ${this.at - 4} has no count.`);
    const count = this.length(size);
    return { view: this.view, type, start: this.take(count * size), length: count };
  }

  /** Each tree has the same keys, so one is decoded only if it differs from the last that was as long, with the same ends. */
  private key(): string {
    const { bytes, keys } = this;
    const start = this.take(this.length(1));
    const length = this.at - start;
    const likeness = (length << 16) ^ (bytes[start] << 8) ^ bytes[this.at - 1];
    const known = keys.get(likeness);
    let same = 0;
    while (known && same < length && known.charCodeAt(same) === bytes[start + same] && bytes[start + same] < 0x80)
      same++;
    if (known?.length === length && same === length) return known;
    const key = decodeRange(bytes, start, this.at);
    keys.set(likeness, key);
    return key;
  }

  private string(): string {
    const start = this.take(this.length(1));
    return decodeRange(this.bytes, start, this.at);
  }

  /** A count of items that take at least `itemSize` bytes each. */
  private length(itemSize: number): number {
    const start = this.at;
    const count = this.number(this.marker());
    const room = Math.floor((this.bytes.length - this.at) / itemSize);
    if (isIndex(count, room + 1)) return count;
    throw damaged(`The length at byte ${start} is ${count}, but the rest of the file has room for ${room}.`);
  }

  private number(marker: string): number {
    const type = marker.charCodeAt(0);
    return numberAt(this.view, type, this.take(this.sizeOf(type)), 0);
  }

  private sizeOf(type: number): number {
    const size = SIZES.get(type);
    if (!size) throw damaged(`Byte ${this.at - 1} is not a type marker that fits there.`);
    return size;
  }

  private marker(): string {
    return String.fromCharCode(this.bytes[this.take(1)]);
  }

  private accept(marker: string): boolean {
    const found = this.bytes[this.at] === marker.charCodeAt(0);
    if (found) this.at++;
    return found;
  }

  /** Moves past `size` bytes, and gives the offset of the first. */
  private take(size: number): number {
    const { length } = this.bytes;
    if (this.at + size > length) throw damaged(`The file ends at byte ${length}, in the middle of the model.`);
    this.at += size;
    return this.at - size;
  }
}
