import type { Detail } from '../../tree/document/document.ts';
import type { Input } from '../input.ts';
import { readXml, type XmlTag } from './events.ts';

/** Every element in document order, in columns: an object for each would take several times the memory. */
export interface ElementList {
  names: string[];
  depths: number[];
  /** Its own text, trimmed. Where a child interrupts it, a space stands. */
  texts: string[];
  attributes(element: number): Detail[];
}

export function listElements(input: Input): ElementList {
  const names: string[] = [];
  const depths: number[] = [];
  const texts: string[] = [];
  /** Names and values by turns. */
  const pairs: string[] = [];
  const firstPair: number[] = [];
  const open: number[] = [];
  let run = '';

  function endRun(): void {
    const text = run.trim();
    const element = open.at(-1);
    if (text && element !== undefined) texts[element] += texts[element] ? ` ${text}` : text;
    run = '';
  }

  readXml(input, {
    open({ name, attributes }: XmlTag): void {
      endRun();
      depths.push(open.length);
      open.push(names.push(name) - 1);
      texts.push('');
      firstPair.push(pairs.length);
      for (const key in attributes) pairs.push(key, attributes[key] ?? '');
    },
    text(piece: string): void {
      run += piece;
    },
    close(): void {
      endRun();
      open.pop();
    },
  });
  firstPair.push(pairs.length);

  function attributes(element: number): Detail[] {
    const details: Detail[] = [];
    for (let at = firstPair[element]; at < firstPair[element + 1]; at += 2) {
      details.push({ name: pairs[at], value: pairs[at + 1] });
    }
    return details;
  }
  return { names, depths, texts, attributes };
}
