import type { TreeCards } from '../../scene/tree-cards.ts';
import { cardContent } from '../../tree/document/card-content.ts';
import { mendingsOf } from '../../tree/document/choices.ts';
import type { Detail, Mending, TreeDocument } from '../../tree/document/document.ts';
import { childCount, depthOf, lineage, siblingPosition, subtreeLevels } from '../../tree/flat/flat.ts';

/** What the inspector says about a node. */
export interface NodeReport {
  node: number;
  key?: string;
  label: string;
  value?: string;
  /** The node that this one stands in for. */
  referenceTo?: number;
  depth: number;
  index: number;
  siblingCount: number;
  children: number;
  descendants: number;
  leaves: number;
  details: (Detail & { mendings: Mending[] })[];
  /** Ways to read the input anew, from this node. */
  mendings: Mending[];
  detailsLeftOut: number;
  /** The details are the input's own, so they are worth adding up or putting on the cards. */
  hasOwnDetails: boolean;
  ancestors: Crumb[];
}

export interface Crumb {
  node: number;
  label: string;
  /** How many nodes are left out before this one. */
  skipped: number;
}

const MOST_CRUMBS = 9;
const MOST_DETAILS = 500;
/** The page would stall on laying out megabytes of text. */
const MOST_CHARACTERS = 20_000;

function shortened(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit)}… (${text.length - limit} more characters)`;
}

export function nodeReport({ document, descendants }: TreeCards, node: number): NodeReport {
  const { flat } = document;
  let leaves = 0;
  for (const { first, end } of subtreeLevels(flat, node)) {
    for (let below = first; below < end; below++) if (childCount(flat, below) === 0) leaves++;
  }
  const late = document.late?.filter((each) => lineage(flat, flat.parent[each.node]).includes(node)) ?? [];
  const value = document.value?.(node);
  const details = document.details(node);
  const choices = document.hasDerivedDetails ? [] : (document.choices?.() ?? []);
  return {
    node,
    key: document.key?.(node)?.toString(),
    label: shortened(document.label(node), MOST_CHARACTERS),
    value: value && shortened(value, MOST_CHARACTERS),
    referenceTo: document.referenceTo?.(node),
    depth: depthOf(flat, node),
    index: siblingPosition(flat, node).index,
    siblingCount: siblingPosition(flat, node).count,
    children: childCount(flat, node) - Number(late.some((each) => flat.parent[each.node] === node)),
    descendants: descendants[node] - late.length,
    leaves,
    details: details.slice(0, MOST_DETAILS).map(({ name, value }) => ({
      name,
      value: shortened(value, MOST_CHARACTERS),
      mendings: mendingsOf({ name, value }, choices),
    })),
    mendings: document.mendingsAt?.(node) ?? [],
    detailsLeftOut: Math.max(0, details.length - MOST_DETAILS),
    hasOwnDetails: !document.hasDerivedDetails,
    ancestors: crumbsTo(document, node).slice(0, -1),
  };
}

/** From the root down to `node`. Of a long line, the root and the last few. */
export function crumbsTo(document: TreeDocument, node: number): Crumb[] {
  const line = lineage(document.flat, node);
  const named = line.length <= MOST_CRUMBS ? [...line] : [line[0], ...line.subarray(1 - MOST_CRUMBS)];
  return named.map((each, index) => {
    const { key, title, tone } = cardContent(document, each);
    const skipped = index === 1 ? line.length - named.length : 0;
    return { node: each, label: (tone ? (key ?? title) : title).slice(0, 80), skipped };
  });
}
