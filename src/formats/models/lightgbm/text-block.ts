import type { Place } from '../../../errors/input-error.ts';
import type { Input } from '../../input.ts';
import { quoted } from '../../wording.ts';
import { printedNumber } from '../boosters.ts';
import { damaged } from '../faults.ts';

/** A run of `key=value` lines in model.txt. Values are lists with spaces between; a bare key is a flag. */
export class TextBlock {
  private readonly input: Input;
  private readonly start: number;
  private readonly lineByKey = new Map<string, number>();

  constructor(input: Input, start: number, end: number) {
    this.input = input;
    this.start = start;
    for (let index = start; index < end; index++) {
      const [key] = input.lines[index].split('=', 1);
      if (key !== input.lines[index] && this.has(key)) {
        throw damaged(
          `${quoted(key)} is given twice, so the line that starts a tree is lost.`,
          input.placeAtLine(index),
        );
      }
      this.lineByKey.set(key.trim(), index);
    }
  }

  get keys(): Iterable<string> {
    return this.lineByKey.keys();
  }

  has(key: string): boolean {
    return this.lineByKey.has(key);
  }

  /** The line of `key`, or else the block's first. */
  place(key = ''): Place {
    return this.input.placeAtLine((key ? this.lineByKey.get(key) : undefined) ?? this.start);
  }

  words(key: string): string[] {
    const index = this.lineByKey.get(key);
    if (index === undefined) throw damaged(`The block that starts here has no line for ${key}.`, this.place());
    return this.input.lines[index].slice(key.length + 1).match(/[^ \t]+/g) ?? [];
  }

  number(key: string): number {
    return this.numbers(key, 1)[0];
  }

  numbers(key: string, count: number): number[] {
    const plain = this.plainNumbers(key);
    if (plain?.length === count) return plain;
    const words = count === 0 && !this.has(key) ? [] : this.words(key);
    if (words.length !== count) {
      throw damaged(`The number of entries in ${key} is ${words.length}, but should be ${count}.`, this.place(key));
    }
    return words.map((word) => {
      const number = printedNumber(word);
      if (number === undefined) throw damaged(`${quoted(word)} in ${key} is not a number.`, this.place(key));
      return number;
    });
  }

  /** A list as LightGBM writes it is nearly JSON, whose parser makes no string for each number. */
  private plainNumbers(key: string): number[] | undefined {
    const list = this.input.lines[this.lineByKey.get(key) ?? -1]?.slice(key.length + 1);
    try {
      return list && !/[^-+.\de ]/.test(list) ? JSON.parse(`[${list.replaceAll(' ', ',')}]`) : undefined;
    } catch {
      return undefined;
    }
  }

  /** For statistics, which some versions leave out and a tree of one leaf leaves empty. */
  optionalNumbers(key: string, count: number): (number | undefined)[] {
    const index = this.lineByKey.get(key);
    return index === undefined || this.input.lines[index].trim() === `${key}=` ? [] : this.numbers(key, count);
  }
}
