import { Spelling } from './spelling.ts';

/** The key and the title that a document spells for a node. */
export function spelled(document, node) {
  const spelling = new Spelling();
  document.spell(node, spelling);
  const { units, length, keyEnd } = spelling;
  const text = String.fromCharCode(...units.subarray(0, length));
  return keyEnd < 0 ? [undefined, text] : [text.slice(0, keyEnd), text.slice(keyEnd)];
}
