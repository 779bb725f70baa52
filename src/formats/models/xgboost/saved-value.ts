import type { Place } from '../../../errors/input-error.ts';

/** A value of a saved model, whether that is JSON or UBJSON. The methods are those of `JsonValue`. */
export interface SavedValue {
  /** A binary file has no lines to point at. */
  readonly place?: Place;
  /** Its name in the object that holds it. */
  readonly key: string | undefined;
  readonly length: number;
  find(name: string): SavedValue | undefined;
  get(name: string): SavedValue;
  items(): Iterable<SavedValue>;
  text(): string;
  number(): number;
  numbers(room?: Float64Array): Float64Array;
}
