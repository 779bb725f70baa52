import { checkCount } from '../../../errors/limits.ts';
import type { Detail } from '../../../tree/document/document.ts';
import type { Spelling } from '../../../tree/document/spelling.ts';
import { childCount } from '../../../tree/flat/flat.ts';
import { type BuiltTree, FlatBuilder } from '../../../tree/flat/flat-builder.ts';
import type { Key } from '../../../tree/protocol/adapter.ts';
import { CAPACITY } from '../../capacity.ts';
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
 * Takes nodes in pre-order, each as offsets into the JSON. With those, a label or a detail is decoded where it lies, and
 * the children in between are never walked. The `source` of a node that has only a label is that label's offset. Any
 * other gets a record, of 12 bytes and 4 for each detail, and the complement of the record's index as its `source`.
 */
export class NodeRecords {
  private readonly builder: FlatBuilder;
  private readonly records: IntList;
  /** The `source` of the latest node. */
  private latest = 0;
  private hasKeys = false;

  constructor(expectedNodes: number) {
    this.builder = new FlatBuilder(expectedNodes);
    this.records = new IntList(expectedNodes * FIRST_DETAIL);
  }

  /** The record of the node that was added last, made now if it had none. `finish` can find the node by it. */
  latestRecord(): number {
    if (this.latest >= 0) {
      this.latest = this.newRecord(this.latest, ABSENT);
      this.builder.amend(this.latest);
    }
    return ~this.latest;
  }

  add(depth: number, labelAt: number, keyAt: number): void {
    this.latest = labelAt >= 0 && keyAt === ABSENT ? labelAt : this.newRecord(labelAt, keyAt);
    this.builder.add(depth, this.latest);
  }

  /** Gives the latest node the member whose key is at `keyAt` as a detail. */
  addDetail(keyAt: number): void {
    const record = this.latestRecord();
    this.records.push(keyAt);
    const count = this.records.length - record - FIRST_DETAIL;
    checkCount(count, CAPACITY.details);
    this.records.set(record + DETAIL_COUNT, count);
  }

  finish(bytes: Uint8Array): { nodes: RecordedNodes; nodeOf: (record: number) => number } {
    const built = this.builder.finish();
    const { key, ...nodes } = recordedNodes(bytes, built, this.records.toArray());
    return {
      nodes: this.hasKeys ? { ...nodes, key } : nodes,
      nodeOf: (record: number): number => built.source.indexOf(~record),
    };
  }

  /** Returns its `source`. */
  private newRecord(labelAt: number, keyAt: number): number {
    const record = this.records.length;
    this.records.push(labelAt);
    this.records.push(keyAt);
    this.records.push(0);
    if (keyAt !== ABSENT) this.hasKeys = true;
    return ~record;
  }
}

function recordedNodes(bytes: Uint8Array, { flat, source }: BuiltTree, records: Int32Array): RecordedNodes {
  const labelOffset = (node: number): number => (source[node] >= 0 ? source[node] : records[~source[node] + LABEL]);
  const keyOffset = (node: number): number => (source[node] >= 0 ? ABSENT : records[~source[node] + KEY]);

  function label(node: number): string {
    const labelAt = labelOffset(node);
    if (labelAt >= 0) return textAt(bytes, labelAt);
    return labelAt === GROUP ? `[${childCount(flat, node)}]` : UNNAMED;
  }

  function key(node: number): Key | undefined {
    const keyAt = keyOffset(node);
    return keyAt === ABSENT ? undefined : textAt(bytes, keyAt);
  }

  function details(node: number): Detail[] {
    if (source[node] >= 0) return [];
    const first = ~source[node] + FIRST_DETAIL;
    const found: Detail[] = [];
    for (let at = first; at < first + records[~source[node] + DETAIL_COUNT]; at++) {
      found.push({ name: textAt(bytes, records[at]), value: textAt(bytes, valueAfterKey(bytes, records[at])) });
    }
    return found;
  }

  function spell(node: number, spelling: Spelling): void {
    const labelAt = labelOffset(node);
    const keyAt = keyOffset(node);
    if (keyAt !== ABSENT) {
      spellAt(bytes, keyAt, spelling);
      spelling.endKey();
    }
    if (labelAt >= 0) spellAt(bytes, labelAt, spelling);
    else spelling.add(label(node));
  }

  function spellDetails(node: number, spelling: Spelling): void {
    if (source[node] >= 0) return;
    const first = ~source[node] + FIRST_DETAIL;
    const end = first + records[~source[node] + DETAIL_COUNT];
    for (let at = first; at < end && !spelling.isCut; at++) spellAt(bytes, valueAfterKey(bytes, records[at]), spelling);
  }

  return { flat, label, key, details, spell, spellDetails };
}
