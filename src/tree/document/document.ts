import type { FlatTree } from '../flat/flat.ts';
import type { Key } from '../protocol/adapter.ts';
import type { Look } from './look.ts';
import type { Spelling } from './spelling.ts';

/** A field of a node that makes neither its shape nor its label. */
export interface Detail {
  name: string;
  value: string;
  /** The number behind a value that is written for people, such as the bytes of "4.0 kB". */
  amount?: number;
}

/** Something doubtful about an input that was read all the same. */
export interface Warning {
  message: string;
  /** The node concerned, where there is one. */
  node?: number;
  /** The id of a format that may suit the input better. */
  suggestedFormat?: string;
}

/** Something that the reader guessed, and that the user may decide otherwise through `ReadOptions.settings`. */
export interface ReaderChoice {
  setting: string;
  label: string;
  /** What it is now. The empty string is "none". */
  value: string;
  options: string[];
}

/** Another way to read the input, which was weighed and not taken. */
export interface OtherReading {
  /** In a few words: "plain data", "parent from boss". */
  title: string;
  /** What asks for it. */
  settings: Record<string, string>;
  /** Where it takes another format: the id of that. */
  format?: string;
  /** It came near enough to cast doubt on the one that was taken. */
  isClose: boolean;
}

/** A change of settings that the user can make by pointing at a node, or at one of its details. */
export interface Mending {
  title: string;
  settings: Record<string, string>;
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
  /** What the node is known by when the data changes. Without it, that is its path. */
  id?(node: number): unknown;
  details(node: number): Detail[];
  /** Set where the details only describe a node, as its path and type do, so that a search passes them over. */
  readonly hasDerivedDetails?: boolean;
  /** A scalar that the node holds besides its label, such as the text of an XML element. */
  value?(node: number): string | undefined;
  /** For a leaf that stands in for a node with several parents: that node. */
  referenceTo?(node: number): number | undefined;
  /** The length of the edge into the node, where the input draws to scale. */
  branchLength?(node: number): number | undefined;
  /** Where a tree is loaded in parts: whether this leaf stands for children still to come, and whether one lies below. */
  isStandIn?(node: number): boolean;
  isPartial?(node: number): boolean;
  /** Whether a stand-in's children have been asked for, so that it tells how that is going. */
  isAwaited?(node: number): boolean;
  /** The stand-ins for children that a host must fetch, each with why it could not. They do not count as nodes. */
  readonly late?: readonly { node: number; failure?: string }[];
  /** Asked only when the user wants to mend the reading. */
  choices?(): ReaderChoice[];
  /** The best first. */
  readonly otherReadings?: readonly OtherReading[];
  /** In plain data: the settings that would start a tree at a node, or take it for the children of its owner. */
  mendingsAt?(node: number): Mending[];
  /** A shortcut that spares decoding millions of labels just to measure them: adds a plain card's key and title. */
  spell?(node: number, spelling: Spelling): void;
  /** With `spell`, the same shortcut for a search: adds the values of the details of a node that is no root. */
  spellDetails?(node: number, spelling: Spelling): void;
  /** Where a host draws the cards, and gives each a size of its own. */
  cardSize?(node: number): { width: number; height: number } | undefined;
  /** Without one, a card shows the node's key, label and value, and marks a reference. */
  readonly look?: Look;
}

/** Up to `size` of the nodes, evenly spread. */
export function* sampleOf({ flat }: TreeDocument, size: number): Generator<number> {
  const count = Math.min(flat.size, size);
  for (let index = 0; index < count; index++) yield Math.floor((index * flat.size) / count);
}
