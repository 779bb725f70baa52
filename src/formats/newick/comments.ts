import type { Detail } from '../../tree/document/document.ts';

const NHX = '&&NHX';
const ROOTINGS = new Map([
  ['&R', 'yes'],
  ['&U', 'no'],
]);

/** The details in a comment: `&k=v,k={a,b}` as BEAST and MrBayes write, `&&NHX:k=v:k=v`, or free text. */
export function commentDetails(comment: string): Detail[] {
  const text = comment.trim();
  const rooted = ROOTINGS.get(text.toUpperCase());
  if (rooted) return [{ name: 'rooted', value: rooted }];
  if (text.startsWith(NHX)) return fields(text.slice(NHX.length), ':').map(toDetail);
  if (text.startsWith('&')) return fields(text.slice(1), ',').map(toDetail);
  return text ? [{ name: 'comment', value: text }] : [];
}

/** Splits at each separator that is outside braces and quotes. */
function fields(text: string, separator: string): string[] {
  const found: string[] = [];
  let start = 0;
  let depth = 0;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    else if (character === separator && depth === 0) {
      found.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...found, text.slice(start)].filter((field) => field.trim());
}

function toDetail(field: string): Detail {
  const equals = field.indexOf('=');
  if (equals < 0) return { name: 'comment', value: field.trim() };
  const value = field.slice(equals + 1).trim();
  return { name: field.slice(0, equals).trim(), value: value.replace(/^"([^"]*)"$/, '$1') };
}
