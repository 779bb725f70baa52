import { InputError } from '../../errors/input-error.ts';
import { CAPACITY, checkMarks } from '../capacity.ts';
import type { Input } from '../input.ts';
import { EXPORT_UNEDITED, quoted } from '../wording.ts';
import { localName, readXml, type XmlTag } from './events.ts';

/**
 * An element of parsed XML, for readers that know the structure they expect. Where an attribute is missing or of the
 * wrong kind, its methods throw an `InputError` that points at the element.
 */
export class XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: XmlTag['attributes'];
  readonly children: XmlElement[] = [];
  /** Its own text up to its first child. */
  text = '';
  private readonly input: Input;
  private readonly offset: number;

  constructor(input: Input, { name, attributes, offset }: XmlTag) {
    this.input = input;
    this.name = localName(name);
    this.attributes = attributes;
    this.offset = offset;
  }

  /** The first child of that name. */
  find(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** Like `find`, for a child that must be there. */
  get(name: string): XmlElement {
    const child = this.find(name);
    if (!child) throw this.fault(`This <${this.name}> has no <${name}>.`);
    return child;
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  /** An attribute that must be there. */
  string(name: string): string {
    const value = this.attributes[name];
    if (value === undefined) throw this.fault(`This <${this.name}> lacks the attribute "${name}".`);
    return value;
  }

  /** An attribute that is a number if it is there. */
  number(name: string): number | undefined {
    const value = this.attributes[name];
    return value === undefined ? undefined : this.toNumber(value);
  }

  /** Reads a number that this element holds. XML Schema spells infinity `INF`. */
  toNumber(text: string): number {
    const number = text.trim() === '' ? Number.NaN : Number(text.replace(/inf$/i, 'Infinity'));
    if (Number.isNaN(number)) throw this.fault(`This <${this.name}> has ${quoted(text)} where a number belongs.`);
    return number;
  }

  /** The entry of `meanings` that an attribute names. Without a `fallback` the attribute must be there. */
  choice<T>(name: string, meanings: Readonly<Record<string, T>>, fallback?: string): T {
    const value = this.attributes[name] ?? fallback ?? this.string(name);
    if (!Object.hasOwn(meanings, value))
      throw this.fault(`This <${this.name}> has the unknown ${name} ${quoted(value)}.`);
    return meanings[value];
  }

  fault(reason: string, remedy = EXPORT_UNEDITED): InputError {
    return new InputError(reason, remedy, this.input.placeAtOffset(this.offset));
  }
}

/** The root element, with everything in it. */
export function parseXml(input: Input): XmlElement {
  checkMarks(input.bytes, '<=', CAPACITY.pmmlMarkup);
  const top = new XmlElement(input, { name: '', attributes: {}, offset: 0 });
  const open = [top];
  readXml(input, {
    open(tag: XmlTag): void {
      const element = new XmlElement(input, tag);
      open[open.length - 1].children.push(element);
      open.push(element);
    },
    text(text: string): void {
      const element = open[open.length - 1];
      if (element.children.length === 0) element.text += text;
    },
    close(): void {
      open.pop();
    },
  });
  return top.children[0];
}
