/** Protobuf messages over `pbf`, which believes any length it reads. Here each is checked against the bytes left. */
import { PbfReader } from 'pbf';
import { InputError } from '../../../errors/input-error.ts';

const VARINT = 0;
const FIXED64 = 1;
const DELIMITED = 2;
const FIXED32 = 5;
const FIXED_SIZES = new Map([
  [FIXED64, 8],
  [FIXED32, 4],
]);
const LONGEST_VARINT = 10;

export type NumberType = 'varint' | 'float' | 'double' | 'byte';

const SIZES = { float: 4, double: 8, byte: 1 };
const decoder = new TextDecoder();

export function damaged(reason: string): InputError {
  return new InputError(reason, 'The file is damaged or cut short. Copy it as a binary file, or export it again.');
}

/** A message whose fields have been located, but not decoded. */
export class Message {
  private readonly reader: PbfReader;
  /** For each field number, the start and the end of each of its values, in turn. */
  private readonly spans = new Map<number, number[]>();

  static of(file: Uint8Array): Message {
    return new Message(new PbfReader(file), 0, file.length);
  }

  private constructor(reader: PbfReader, start: number, end: number) {
    this.reader = reader;
    for (reader.pos = start; reader.pos < end; ) {
      const at = reader.pos;
      const tag = this.varint(end);
      const [field, wireType] = [Math.floor(tag / 8), tag % 8];
      const size = wireType === DELIMITED ? this.varint(end) : FIXED_SIZES.get(wireType);
      const from = reader.pos;
      if (field < 1 || (size === undefined && wireType !== VARINT))
        throw damaged(`Byte ${at} starts no protobuf field.`);
      if (size === undefined) this.varint(end);
      else if (size >= 0 && size <= end - from) reader.pos += size;
      else throw damaged(`The field at byte ${at} promises ${size} bytes, but only ${end - from} are left.`);

      const spans = this.spans.get(field);
      if (spans) spans.push(from, reader.pos);
      else this.spans.set(field, [from, reader.pos]);
    }
  }

  messages(field: number): Message[] {
    return this.values(field, (start, end) => new Message(this.reader, start, end));
  }

  /** Of a field that is written twice, the last counts. */
  message(field: number): Message | undefined {
    return this.messages(field).at(-1);
  }

  strings(field: number): string[] {
    return this.values(field, (start, end) => decoder.decode(this.reader.buf.subarray(start, end)));
  }

  string(field: number): string | undefined {
    return this.strings(field).at(-1);
  }

  /** The numbers of a field, packed or not. */
  numbers(field: number, type: NumberType = 'varint'): number[] {
    const { reader } = this;
    const numbers: number[] = [];
    this.values(field, (start, end) => {
      if (type !== 'varint' && (end - start) % SIZES[type] !== 0)
        throw damaged(`The numbers at byte ${start} break off.`);
      for (reader.pos = start; reader.pos < end; ) {
        if (type === 'varint') numbers.push(this.varint(end));
        else if (type === 'byte') numbers.push(reader.buf[reader.pos++]);
        else numbers.push(type === 'float' ? reader.readFloat() : reader.readDouble());
      }
    });
    return numbers;
  }

  private values<T>(field: number, read: (start: number, end: number) => T): T[] {
    const spans = this.spans.get(field) ?? [];
    return Array.from({ length: spans.length / 2 }, (_, index) => read(spans[2 * index], spans[2 * index + 1]));
  }

  private varint(end: number): number {
    const { reader } = this;
    const limit = Math.min(end, reader.pos + LONGEST_VARINT);
    let last = reader.pos;
    while (last < limit && reader.buf[last] >= 0x80) last++;
    if (last === limit) throw damaged(`The number at byte ${reader.pos} breaks off.`);
    return reader.readVarint(true);
  }
}
