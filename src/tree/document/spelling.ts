/** No card has room for more, and text this long is rare enough to be measured the slow way. */
const MOST_UNITS = 600;

/** A plain card's key and title as UTF-16 code units. One buffer serves every node, so that none needs a string. */
export class Spelling {
  readonly units = new Uint16Array(MOST_UNITS);
  /** It may exceed the buffer, which then holds only the start. */
  length = 0;
  /** Where the key ends and the title starts, or -1 without a key. */
  keyEnd = -1;

  get isCut(): boolean {
    return this.length > MOST_UNITS;
  }

  clear(): void {
    this.length = 0;
    this.keyEnd = -1;
  }

  /** Declares all that was added so far to be the key. */
  endKey(): void {
    this.keyEnd = this.length;
  }

  add(text: string): void {
    const { units, length } = this;
    const count = Math.min(text.length, MOST_UNITS - length);
    for (let at = 0; at < count; at++) units[length + at] = text.charCodeAt(at);
    this.length += text.length;
  }
}
