import type { Key } from './adapter.ts';
import type { FlatTree } from './flat.ts';
import type { Look } from './look.ts';

/** A field of a node that makes neither its shape nor its label. */
export interface Detail {
  name: string;
  value: string;
}

/** Something doubtful about an input that was read all the same. */
export interface Warning {
  message: string;
  /** The node concerned, where there is one. */
  node?: number;
}

/** What every input becomes: a flat tree, and functions that tell about its nodes on demand. */
export interface TreeDocument {
  /** The id of the format, as `--format` takes it. */
  readonly format: string;
  /** How the input was read, in a few words for the status line: "JSON, nested by children". */
  readonly readAs: string;
  readonly flat: FlatTree;
  readonly warnings: readonly Warning[];
  /** The whole label, unshortened and unescaped. */
  label(node: number): string;
  key?(node: number): Key | undefined;
  details(node: number): Detail[];
  /**
   * A shortcut that spares decoding millions of labels just to measure them: the sum of `advances[code]` over the
   * node's key and label, if all their characters are printable ASCII. Otherwise -1, and the card is measured in full.
   */
  asciiWidth?(node: number, advances: Float32Array): number;
  /** Without one, a card shows the node's key and label. */
  readonly look?: Look;
}
