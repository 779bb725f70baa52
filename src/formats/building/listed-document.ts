import { checkCount, ONE_TEXT } from '../../errors/limits.ts';
import type { Detail, TreeDocument, Warning } from '../../tree/document/document.ts';
import type { CardContent, Look } from '../../tree/document/look.ts';
import type { BuiltTree } from '../../tree/flat/flat-builder.ts';
import { CAPACITY } from '../capacity.ts';

/** A `Warning` that names its node by the reader's own number. */
export interface ItemWarning {
  message: string;
  item?: number;
}

/** A tree as a reader knows it: by its own numbers for the items, such as lines or rows, which are the `source`s. */
export interface Listing extends Pick<TreeDocument, 'format' | 'readAs' | 'choices' | 'otherReadings'> {
  tree: BuiltTree;
  warnings?: readonly ItemWarning[];
  label(item: number): string;
  key?(item: number): string | undefined;
  details?(item: number): Detail[];
  value?(item: number): string | undefined;
  referenceTo?(item: number): number | undefined;
  branchLength?(item: number): number | undefined;
  /** Only where the label, the value and the mark of a reference are not enough. */
  card?(item: number): CardContent;
  /** As in `Look`. These need `card`. */
  edge?: Look['edge'];
  weight?: Look['weight'];
}

/** Turns a reader's item numbers into node numbers. */
export function listedDocument(listing: Listing): TreeDocument {
  const {
    format,
    readAs,
    choices,
    tree,
    warnings = [],
    label,
    key,
    details,
    value,
    referenceTo,
    branchLength,
    card,
    edge,
    weight,
  } = listing;
  const { flat, source } = tree;
  let nodes: Int32Array | undefined;
  const nodeOf = (item: number | undefined): number | undefined => {
    if (item === undefined) return undefined;
    nodes ??= inverse(source);
    return nodes[item] >= 0 ? nodes[item] : undefined;
  };
  return {
    format,
    readAs,
    choices,
    otherReadings: listing.otherReadings,
    flat,
    warnings: warnings.map(({ message, item }): Warning => ({ message, node: nodeOf(item) })),
    label: (node) => checked(label(source[node])),
    key: key && ((node) => key(source[node])),
    details(node: number): Detail[] {
      const found = details?.(source[node]) ?? [];
      checkCount(found.length, CAPACITY.details);
      return found;
    },
    value: value && ((node) => checked(value(source[node]))),
    referenceTo: referenceTo && ((node) => nodeOf(referenceTo(source[node]))),
    branchLength: branchLength && ((node) => branchLength(source[node])),
    look: card && {
      card: (node) => card(source[node]),
      edge: edge && ((node) => edge(source[node])),
      weight: weight && { ...weight, of: (node) => weight.of(source[node]) },
    },
  };
}

function checked<Text extends string | undefined>(text: Text): Text {
  checkCount(text?.length ?? 0, ONE_TEXT);
  return text;
}

function inverse(source: Int32Array): Int32Array {
  const nodes = new Int32Array(source.reduce((most, item) => Math.max(most, item), 0) + 1).fill(-1);
  for (let node = 0; node < source.length; node++) nodes[source[node]] = node;
  return nodes;
}
