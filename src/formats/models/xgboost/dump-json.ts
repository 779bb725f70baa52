/**
 * XGBoost's JSON dump: one tree, a list of trees, or one tree after another.
 *
 *     {"nodeid": 0, "split": "age", "split_condition": 9.5, "yes": 1, "no": 2, "missing": 1, "children": […]}
 *
 * `children` is in the order left, right, which is not always `yes`, `no`, so the ids decide. A list as the condition
 * is a category set. Early versions wrote an unnamed feature as a bare number.
 */

import type { Place } from '../../../errors/input-error.ts';
import type { ReadOptions } from '../../format.ts';
import type { Input } from '../../input.ts';
import { hasTopLevelKey } from '../../json/detect.ts';
import { JsonValue } from '../../json/value.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { Dump, type DumpNode } from './dump.ts';

export const xgboostJsonDump = modelFormat({
  id: 'xgboost-json-dump',
  readAs: 'XGBoost JSON dump',
  detect: (input) => hasTopLevelKey(input, 'nodeid') && isDumpNode(treesIn(input)[0]),
  translate,
});

function treesIn(input: Input): JsonValue[] {
  const root = new JsonValue(input.json);
  return root.kind === 'array' ? [...root.items()] : [root];
}

/** Other trees have `nodeid` too, and `leaf` as a flag. */
function isDumpNode(node: JsonValue): boolean {
  if (['split', 'yes', 'no'].every((key) => node.find(key))) return true;
  const leaf = node.find('leaf');
  return !!leaf && ['number', 'array'].includes(leaf.kind) && node.length === (node.find('cover') ? 3 : 2);
}

function translate(input: Input, { groups }: ReadOptions): Translation {
  const dump = new Dump();
  for (const tree of treesIn(input)) {
    dump.startTree();
    const pending = [tree];
    for (let node = pending.pop(); node; node = pending.pop()) {
      dump.add(dumpNode(node));
      for (const child of node.find('children')?.items() ?? []) pending.push(child);
    }
  }
  return dump.finish(groups);
}

function dumpNode(node: JsonValue): DumpNode {
  const leaf = node.find('leaf');
  return {
    id: node.get('nodeid').number(),
    content: leaf ? { leaf: numberOrList(leaf) } : splitOf(node),
    cover: node.find('cover')?.number(),
    place: (): Place => node.place,
  };
}

function splitOf(node: JsonValue): DumpNode['content'] {
  const feature = node.get('split');
  const isIndicator = !node.find('missing') && !node.find('split_condition');
  return {
    feature: feature.kind === 'number' ? `f${feature.text()}` : feature.text(),
    test: isIndicator ? undefined : numberOrList(node.get('split_condition')),
    yes: node.get('yes').number(),
    no: node.get('no').number(),
    missing: node.find('missing')?.number(),
    gain: node.find('gain')?.number(),
  };
}

function numberOrList(value: JsonValue): number | number[] {
  return value.kind === 'array' ? Array.from(value.numbers()) : value.number();
}
