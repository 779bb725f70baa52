/** An ESTree syntax tree, from Acorn, Espree and the like. Each object with a `type` is a node, under any key. */

import type { JsonIndex } from '../json-index.ts';
import { STRING } from '../kinds.ts';
import { memberDetails, memberFinder, scalarText } from './members.ts';
import { type JsonTree, listedTree, spanTree } from './reading.ts';

const typeOf = memberFinder('type');
const wordOf = memberFinder('name', 'raw');

export function readEstree(json: JsonIndex, top: number): JsonTree | undefined {
  if (scalarText(json, typeOf(json, top)) !== 'Program') return undefined;
  const isNode = (value: number): boolean => {
    const type = typeOf(json, value);
    return type >= 0 && json.kind(type) === STRING;
  };
  /** The outermost nodes among the values from `start` up to `end`. */
  const nodesIn = (start: number, end: number): number[] => {
    const nodes: number[] = [];
    for (let value = start; value < end; value++) {
      if (!isNode(value)) continue;
      nodes.push(value);
      value = json.after(value) - 1;
    }
    return nodes;
  };
  const label = (node: number): string =>
    `${scalarText(json, typeOf(json, node))} ${scalarText(json, wordOf(json, node))}`.trimEnd();
  return listedTree({
    readAs: 'ESTree syntax tree',
    tree: spanTree([top], (node) => nodesIn(node + 1, json.after(node))),
    label,
    details: (node) => {
      const type = typeOf(json, node);
      return memberDetails(json, node, (member) => member === type || nodesIn(member, json.after(member)).length > 0);
    },
    card: (node) => ({ key: json.hasKey(node) ? json.key(node) : undefined, title: label(node) }),
  });
}
