/** The pieces that `printTree` draws its guides with. Any strings will do, coloured ones included. */
export interface Charset {
  /** Starts the branch of a child that has later siblings. */
  mid: string;
  /** Starts the branch of the last child. */
  terminator: string;
  /** Runs past a subtree, down to the next sibling. */
  skip: string;
  /** Follows `mid` and `terminator`. */
  dash: string;
  /** Stands for the children that `maxDepth` cut off. */
  trunc: string;
  /** Goes between a key and its label, and brings its own spaces. */
  pair: string;
}

/** The built-in charsets. */
export type CharsetName = 'unicode' | 'ascii' | 'rounded' | 'bold' | 'asciitree';

const CHARSETS: Record<CharsetName, Charset> = {
  unicode: { mid: '├', terminator: '└', skip: '│', dash: '─', trunc: '⋮', pair: ' ⇒ ' },
  ascii: { mid: '+', terminator: '\\', skip: '|', dash: '--', trunc: '...', pair: ' => ' },
  rounded: { mid: '├──', terminator: '╰──', skip: '│', dash: '─', trunc: '⋮', pair: ' ⇒ ' },
  bold: { mid: '┣━━', terminator: '┗━━', skip: '┃', dash: '━', trunc: '⋮', pair: ' ⇒ ' },
  asciitree: { mid: '+--', terminator: '`--', skip: '|', dash: '--', trunc: '...', pair: ' => ' },
};

export function resolveCharset(charset: CharsetName | Partial<Charset>): Charset {
  if (typeof charset !== 'string') {
    const given = Object.entries(charset).filter(([, piece]) => piece !== undefined);
    return { ...CHARSETS.unicode, ...Object.fromEntries(given) };
  }
  if (Object.hasOwn(CHARSETS, charset)) return CHARSETS[charset];
  throw new RangeError(`Unknown charset "${charset}". The charsets are ${Object.keys(CHARSETS).join(', ')}.`);
}
