import { InputError, type Place } from '../../errors/input-error.ts';
import { placeInBytes } from '../../errors/place.ts';
import { EXPORT_UNEDITED, quoted } from '../wording.ts';
import { type JsonIndex, TOP } from './json-index.ts';
import { keyIs } from './keys.ts';
import { ARRAY, constantAt, KIND_NAMES, type KindName, NUMBER, OBJECT, STRING } from './kinds.ts';
import { numbersIn, shortNumberAt } from './number.ts';
import { textAt } from './text.ts';

/**
 * A value of scanned JSON, for readers that know the structure they expect. Where a value is missing or of the wrong
 * kind, its methods throw an `InputError` that points at it. Keys match exactly.
 */
export class JsonValue {
  private readonly json: JsonIndex;
  private readonly value: number;

  constructor(json: JsonIndex, value = json.root) {
    this.json = json;
    this.value = value;
  }

  get kind(): KindName {
    return KIND_NAMES[this.json.kind(this.value)];
  }

  /** Its key, if it is a member of an object. */
  get key(): string | undefined {
    return this.json.hasKey(this.value) ? this.json.key(this.value) : undefined;
  }

  /** How many elements or members it has. They are counted on each call. */
  get length(): number {
    return this.json.count(this.value);
  }

  get place(): Place {
    return placeInBytes(this.json.bytes, this.json.valueStart(this.value));
  }

  /** The member at the end of a path of keys, if there is one. Of repeated keys the last counts, as in `JSON.parse`. */
  find(...path: string[]): JsonValue | undefined {
    const { json } = this;
    let value = this.value;
    for (const name of path) {
      if (json.kind(value) !== OBJECT) return undefined;
      const object = value;
      for (let member = object + 1; member < json.after(object); member = json.after(member)) {
        if (keyIs(json.bytes, json.start(member), name)) value = member;
      }
      if (value === object) return undefined;
    }
    return new JsonValue(json, value);
  }

  /** Like `find`, for a member that must be there. */
  get(...path: string[]): JsonValue {
    let current: JsonValue = this;
    for (const name of path) {
      const member = current.find(name);
      if (!member) throw new InputError(`The key ${quoted(name)} is missing here.`, EXPORT_UNEDITED, current.place);
      current = member;
    }
    return current;
  }

  /** The elements of an array, or the members of an object. */
  *items(): Generator<JsonValue, void> {
    const { json, value } = this;
    if (!json.isContainer(value)) throw this.mismatch('an array or an object');
    for (let item = value + 1; item < json.after(value); item = json.after(item)) yield new JsonValue(json, item);
  }

  /** A string unescaped; anything else as typed, on one line. */
  text(): string {
    if (this.value === TOP) return `[${Array.from(this.items(), (line) => line.text()).join(', ')}]`;
    return textAt(this.json.bytes, this.json.valueStart(this.value));
  }

  /** Also takes a number in a string, `true` and `false` as 1 and 0, and `null` as NaN: exporters write all three. */
  number(): number {
    return this.numberOf(this.value);
  }

  /** The elements of an array, each as `number` reads it. They go into `room` if they fit. */
  numbers(room?: Float64Array): Float64Array {
    const { json, value } = this;
    if (json.kind(value) !== ARRAY) throw this.mismatch('an array of numbers');
    const numbers = numbersIn(room, json.after(value) - value - 1);
    for (let i = 0; i < numbers.length; i++) numbers[i] = this.numberOf(value + 1 + i);
    return numbers;
  }

  private numberOf(value: number): number {
    const { json } = this;
    const number = json.kind(value) === NUMBER ? shortNumberAt(json.bytes, json.valueStart(value)) : Number.NaN;
    return Number.isNaN(number) ? this.spelledNumber(value) : number;
  }

  private spelledNumber(value: number): number {
    const { json } = this;
    if (!json.isContainer(value)) {
      const start = json.valueStart(value);
      const text = textAt(json.bytes, start);
      const number = text.trim() === '' ? Number.NaN : Number(text);
      if (!Number.isNaN(number)) return number;
      const constant = constantAt(json.bytes, json.kind(value) === STRING ? start + 1 : start);
      if (constant?.word === text) return constant.number;
    }
    throw new JsonValue(json, value).mismatch('a number');
  }

  private mismatch(wanted: string): InputError {
    const { key } = this;
    const found = this.json.isContainer(this.value) ? `an ${this.kind}` : quoted(this.text());
    const subject = key === undefined ? 'This value' : `The value of ${quoted(key)}`;
    return new InputError(`${subject} should be ${wanted}, but is ${found}.`, EXPORT_UNEDITED, this.place);
  }
}
