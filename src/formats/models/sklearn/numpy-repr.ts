/**
 * A dict of arrays as Python shows it. NumPy adds spellings of its own, `array([1., 2.], dtype=int64)` and
 * `np.str_('a')`, which are blanked out so that the lines stay as they were pasted.
 */

import { InputError } from '../../../errors/input-error.ts';
import { fromPythonRepr } from '../../decoding/python-repr.ts';
import { Input } from '../../input.ts';

const STRING = String.raw`'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"`;
const CALL = String.raw`\b(?:array|np\.\w+)\(`;
const CALL_END = String.raw`(?:,\s*(?:shape=\([\d, ]*\)|dtype=[^\s,)]+))*\)`;
const TOKEN = new RegExp(String.raw`${STRING}|${CALL}|${CALL_END}|\.\.\.|\d\.(?!\d)|[(]|np\.(?:True|False)_`, 'g');
const THRESHOLD_ARRAY = /'thresholds?': *array\(\[([^\]]*)/g;
/** NumPy's default `precision`. */
const DECIMALS = 8;

/** The same data as JSON. */
export function withoutPython(input: Input): Input {
  /** For each open parenthesis, whether it is a call's and not a tuple's. */
  const open: boolean[] = [];
  const plain = input.text.replace(TOKEN, (token: string, offset: number) => {
    if (token === '...') {
      const remedy = 'Convert the arrays with tolist() before printing them.';
      throw new InputError('NumPy has left out part of a long array here.', remedy, input.placeAtOffset(offset));
    }
    if (/^['"]/.test(token)) return token;
    if (token.endsWith('_')) return token.slice(3, -1).padEnd(token.length);
    if (token.endsWith('.')) return `${token}0`;
    if (token.endsWith('(')) open.push(token !== '(');
    const isCall = token.endsWith('(') ? open.at(-1) : open.pop();
    return isCall ? token.replace(/\S/g, ' ') : token;
  });
  return Input.fromText(fromPythonRepr(plain) ?? plain);
}

/** How far the thresholds are rounded, if NumPy printed them. */
export function numpyRounding({ text }: Input): { decimals: number } | { digits: number } | undefined {
  const lists = Array.from(text.matchAll(THRESHOLD_ARRAY), ([, list]) => list);
  if (lists.length === 0) return undefined;
  return lists.some((list) => list.includes('e')) ? { digits: DECIMALS + 1 } : { decimals: DECIMALS };
}
