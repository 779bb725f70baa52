import type { Subject } from '../scene/subject.ts';
import type { Detail } from '../tree/document.ts';
import { childCount, lineage, subtreeLevels } from '../tree/flat.ts';

/** What the inspector says about a node. */
export interface NodeReport {
  node: number;
  key?: string;
  label: string;
  depth: number;
  children: number;
  descendants: number;
  leaves: number;
  details: Detail[];
  detailsLeftOut: number;
  /** From the root down to the parent. Of a long line, the root and the last few. */
  ancestors: { node: number; label: string }[];
}

const MOST_ANCESTORS = 8;
const MOST_DETAILS = 500;
/** The page would stall on laying out megabytes of text. */
const MOST_CHARACTERS = 20_000;

function shortened(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit)}… (${text.length - limit} more characters)`;
}

export function nodeReport({ document, descendants }: Subject, node: number): NodeReport {
  const { flat } = document;
  let leaves = 0;
  for (const { first, end } of subtreeLevels(flat, node)) {
    for (let below = first; below < end; below++) if (childCount(flat, below) === 0) leaves++;
  }
  const above = lineage(flat, node).subarray(0, -1);
  const named = above.length <= MOST_ANCESTORS ? [...above] : [above[0], ...above.subarray(1 - MOST_ANCESTORS)];
  const details = document.details(node);
  return {
    node,
    key: document.key?.(node)?.toString(),
    label: shortened(document.label(node), MOST_CHARACTERS),
    depth: above.length,
    children: childCount(flat, node),
    descendants: descendants[node],
    leaves,
    details: details
      .slice(0, MOST_DETAILS)
      .map(({ name, value }) => ({ name, value: shortened(value, MOST_CHARACTERS) })),
    detailsLeftOut: Math.max(0, details.length - MOST_DETAILS),
    ancestors: named.map((ancestor) => {
      const { key, title, tone } = document.look?.card(ancestor) ?? { title: document.label(ancestor) };
      return { node: ancestor, label: (tone === 'container' ? (key ?? title) : title).slice(0, 80) };
    }),
  };
}
