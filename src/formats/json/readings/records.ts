import type { Detail } from '../../../tree/document/document.ts';
import type { Spelling } from '../../../tree/document/spelling.ts';
import { childCount } from '../../../tree/flat/flat.ts';
import { type BuiltTree, FlatBuilder } from '../../../tree/flat/flat-builder.ts';
import type { Key } from '../../../tree/protocol/adapter.ts';
import { spellAt, textAt } from '../text.ts';
import { valueAfterKey } from '../tokens.ts';
import { IntList } from './int-list.ts';
import type { JsonTree } from './reading.ts';

/** In place of an offset: there is no such key or label. */
export const ABSENT = -1;
/** In place of a label's offset: the node is a bare array, and is labelled with its length. */
export const GROUP = -2;

const UNNAMED = '(unnamed)';

// The fields of a record. The offsets of its details follow them.
const LABEL = 0;
const KEY = 1;
const DETAIL_COUNT = 2;
const FIRST_DETAIL = 3;

type RecordedNodes = Omit<JsonTree, 'readAs' | 'warnings'>;

/**
 * Takes nodes in pre-order, each as offsets into the JSON: 16 bytes a node and 4 for each detail. With those, a label
 * or a detail is decoded where it lies, and the children in between are never walked.
 */
export class NodeRecords {
  private readonly builder: FlatBuilder;
  private readonly records: IntList;
  private latest = 0;
  private hasKeys = false;

  constructor(expectedNodes: number) {
    this.builder = new FlatBuilder(expectedNodes);
    this.records = new IntList(expectedNodes * FIRST_DETAIL);
  }

  /** The number by which `finish` can find the node that was added last. */
  get latestRecord(): number {
    return this.latest;
  }

  add(depth: number, labelAt: number, keyAt: number): void {
    this.latest = this.records.length;
    this.builder.add(depth, this.latest);
    this.records.push(labelAt);
    this.records.push(keyAt);
    this.records.push(0);
    if (keyAt !== ABSENT) this.hasKeys = true;
  }

  /** Gives the latest node the member whose key is at `keyAt` as a detail. */
  addDetail(keyAt: number): void {
    this.records.push(keyAt);
    this.records.set(this.latest + DETAIL_COUNT, this.records.length - this.latest - FIRST_DETAIL);
  }

  finish(bytes: Uint8Array): { nodes: RecordedNodes; nodeOf: (record: number) => number } {
    const built = this.builder.finish();
    const { key, ...nodes } = recordedNodes(bytes, built, this.records.toArray());
    return {
      nodes: this.hasKeys ? { ...nodes, key } : nodes,
      nodeOf: (record: number): number => built.source.indexOf(record),
    };
  }
}

function recordedNodes(bytes: Uint8Array, { flat, source }: BuiltTree, records: Int32Array): RecordedNodes {
  function label(node: number): string {
    const labelAt = records[source[node] + LABEL];
    if (labelAt >= 0) return textAt(bytes, labelAt);
    return labelAt === GROUP ? `[${childCount(flat, node)}]` : UNNAMED;
  }

  function key(node: number): Key | undefined {
    const keyAt = records[source[node] + KEY];
    return keyAt === ABSENT ? undefined : textAt(bytes, keyAt);
  }

  function details(node: number): Detail[] {
    const first = source[node] + FIRST_DETAIL;
    const found: Detail[] = [];
    // A plain loop, since a search asks this of every node.
    for (let at = first; at < first + records[source[node] + DETAIL_COUNT]; at++) {
      found.push({ name: textAt(bytes, records[at]), value: textAt(bytes, valueAfterKey(bytes, records[at])) });
    }
    return found;
  }

  function spell(node: number, spelling: Spelling): void {
    const labelAt = records[source[node] + LABEL];
    const keyAt = records[source[node] + KEY];
    if (keyAt !== ABSENT) {
      spellAt(bytes, keyAt, spelling);
      spelling.endKey();
    }
    if (labelAt >= 0) spellAt(bytes, labelAt, spelling);
    else spelling.add(label(node));
  }

  return { flat, label, key, details, spell };
}
