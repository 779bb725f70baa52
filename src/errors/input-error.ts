/** Where in the input a fault lies. Lines and columns count from 1, columns in characters. */
export interface Place {
  line: number;
  column: number;
  /** The text of that line, cut to the part around the fault. */
  excerpt: string;
  /** The index in `excerpt` that `column` points at. */
  caret: number;
}

/** A message may quote a name from the input, which can be of any length. */
const LONGEST_SENTENCE = 2000;
const KEPT_AT_EACH_END = 150;

function shortened(text: string): string {
  return text.length > LONGEST_SENTENCE ? `${text.slice(0, KEPT_AT_EACH_END)}…${text.slice(-KEPT_AT_EACH_END)}` : text;
}

/** Input that cannot be read. `message` holds the cause, the place and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** What is wrong, as a sentence. */
  readonly reason: string;
  /** What to do about it, as a sentence. */
  readonly remedy: string;
  readonly place: Place | undefined;
  /** The id of a format that is never detected, and that the input looks like. */
  readonly suggestedFormat: string | undefined;

  constructor(fullReason: string, fullRemedy: string, place?: Place, suggestedFormat?: string) {
    const [reason, remedy] = [fullReason, fullRemedy].map(shortened);
    const where = place ? `Line ${place.line}, column ${place.column}: ` : '';
    super(`${where}${reason} ${remedy}${suggestedFormat ? ` Or read it with the format "${suggestedFormat}".` : ''}`);
    this.reason = reason;
    this.remedy = remedy;
    this.place = place;
    this.suggestedFormat = suggestedFormat;
  }
}

/** The same failure, told of one file among several. */
export function inFile(name: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(`In ${name}: ${error.reason}`, error.remedy, error.place, error.suggestedFormat);
}
