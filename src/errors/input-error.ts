/** Where in the input a fault lies. Lines and columns count from 1, columns in characters. */
export interface Place {
  line: number;
  column: number;
  /** The text of that line, cut to the part around the fault. */
  excerpt: string;
  /** The index in `excerpt` that `column` points at. */
  caret: number;
}

/** Input that cannot be read. `message` holds the cause, the place and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** What is wrong, as a sentence. */
  readonly reason: string;
  /** What to do about it, as a sentence. */
  readonly remedy: string;
  readonly place: Place | undefined;

  constructor(reason: string, remedy: string, place?: Place) {
    super(`${place ? `Line ${place.line}, column ${place.column}: ` : ''}${reason} ${remedy}`);
    this.reason = reason;
    this.remedy = remedy;
    this.place = place;
  }
}
