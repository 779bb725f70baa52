/** Objects that hold their children: `{"name": "a", "children": [{"name": "b"}]}`, or an array of such trees. */

import type { Warning } from '../../../tree/document/document.ts';
import type { ReadOptions } from '../../format.ts';
import { quoted } from '../../wording.ts';
import type { JsonIndex } from '../json-index.ts';
import { keyIs } from '../keys.ts';
import { ARRAY, BOOLEAN, NULL, OBJECT } from '../kinds.ts';
import { keyChoices } from './key-choices.ts';
import type { NestedKeys, Role } from './nested-keys.ts';
import { standInLabel } from './nested-label.ts';
import { findNestedKeys, holdsNodes, isMapOfNodes } from './nested-shape.ts';
import { type JsonTree, sweep } from './reading.ts';
import { ABSENT, GROUP, NodeRecords } from './records.ts';

export function readNested(json: JsonIndex, top: number, options: ReadOptions): JsonTree | undefined {
  const keys = findNestedKeys(json, top, options.settings ?? {});
  return keys && new NestedWalk(json, keys, top).read(options);
}

/** How many nodes share a doubt about one key, and the record of the first. */
interface Doubt {
  count: number;
  record: number;
}

const NO_RANK = 1 << 20;

/** One sweep over the values. Each node marks its children, which the sweep then meets in pre-order. */
class NestedWalk {
  private readonly json: JsonIndex;
  private readonly keys: NestedKeys;
  private readonly top: number;
  private readonly records: NodeRecords;
  /** For a value that is a node, its depth + 1, negated if its key names it. For other values, 0. */
  private readonly marks: Int32Array;
  /** The roles of the members of the object at hand, where they make its shape or may be its label. */
  private readonly roles: (Role | undefined)[] = [];
  private readonly usedKeys = new Map<Role, string>();
  private latestUsed: Role | undefined;
  private readonly passedOver = new Map<Role, Doubt>();
  private readonly repeated = new Map<Role, Doubt>();
  private hasOwnLabel = false;
  private firstLabel = -1;

  constructor(json: JsonIndex, keys: NestedKeys, top: number) {
    this.json = json;
    this.keys = keys;
    this.top = top;
    this.marks = new Int32Array(json.after(top));
    // Most nodes take two values or more: the object and its label.
    this.records = new NodeRecords((json.after(top) - top + 2) >> 1);
  }

  read(options: ReadOptions): JsonTree {
    const { json, top } = this;
    if (json.kind(top) === ARRAY) this.markItems(top, 1);
    else this.marks[top] = 1;
    sweep(json, top, options, (from, to) => this.visit(from, to));

    const { nodes, nodeOf } = this.records.finish(json.bytes);
    const warnings = this.warnings(nodeOf);
    const label = options.settings?.label;
    if (label && !this.hasOwnLabel) warnings.push({ message: `No node has a label under the key ${quoted(label)}.` });
    const used = [...this.usedKeys].sort(([a], [b]) => a.rank - b.rank).map(([, key]) => key);
    const children = options.settings?.children || used.join(',');
    const choices = keyChoices(json, top, children, label || (this.firstLabel < 0 ? '' : json.key(this.firstLabel)));
    return { ...nodes, warnings, choices, readAs: used.length > 0 ? `nested by ${used.join(', ')}` : 'nested' };
  }

  private visit(from: number, to: number): void {
    const { json, marks, records } = this;
    for (let value = from; value < to; value++) {
      const mark = marks[value];
      if (mark === 0) continue;
      const depth = Math.abs(mark) - 1;
      const keyAt = mark < 0 ? json.start(value) : ABSENT;
      if (json.kind(value) === OBJECT) this.addObject(value, depth, keyAt);
      else if (json.kind(value) === ARRAY) {
        // Flattening an array within a child list would lose its grouping.
        records.add(depth, GROUP, keyAt);
        this.markItems(value, depth + 2);
      } else records.add(depth, json.valueStart(value), keyAt);
    }
  }

  private addObject(object: number, depth: number, keyAt: number): void {
    const { json, roles } = this;
    const end = json.after(object);
    let label = -1;
    let labelRank = NO_RANK;
    let childRank = NO_RANK;
    let hasMainKey = false;
    for (let member = object + 1, i = 0; member < end; member = json.after(member), i++) {
      const role = this.roleHere(member);
      roles[i] = role;
      if (role === undefined) continue;
      if (role.holds === 'children') {
        hasMainKey ||= role.isMain;
        if (role.rank < childRank && !json.isEmpty(member)) childRank = role.rank;
      } else if (role.rank < labelRank) {
        label = member;
        labelRank = role.rank;
      }
    }

    if (label >= 0) this.records.add(depth, json.valueStart(label), keyAt);
    else this.addUnlabelled(object, depth, keyAt);
    if (this.firstLabel < 0) this.firstLabel = label;
    if (labelRank < 0) this.hasOwnLabel = true;

    let previousList = -1;
    for (let member = object + 1, i = 0; member < end; member = json.after(member), i++) {
      const role = roles[i];
      if (member === label) continue;
      if (role?.holds !== 'children') {
        this.records.addDetail(json.start(member));
        if (role?.rank === labelRank) this.noteIfRepeated(role, label, member);
      } else if (role.rank === childRank && (role.isMain || !hasMainKey)) {
        this.markChildren(member, role, depth + 2);
        if (previousList >= 0 && this.keys.roleOf(previousList) === role)
          this.noteIfRepeated(role, previousList, member);
        previousList = member;
      } else if (!json.isEmpty(member)) {
        this.records.addDetail(json.start(member));
        this.note(this.passedOver, role);
      }
    }
  }

  /** The role of the member's key, unless its value cannot play it: a `null` name, or `"children": 3`. */
  private roleHere(member: number): Role | undefined {
    const { json } = this;
    const role = this.keys.roleOf(member);
    if (role === undefined) return undefined;
    const isScalar = !json.isContainer(member) && json.kind(member) !== NULL;
    if (role.holds === 'label') return isScalar ? role : undefined;
    if (!role.isMain) return holdsNodes(json, this.keys, member, role) ? role : undefined;
    return !isScalar || (role.isSide && json.kind(member) !== BOOLEAN) ? role : undefined;
  }

  /** An entry of a map goes by its key. Otherwise a member stands in, and stays a detail too, so its key is seen. */
  private addUnlabelled(object: number, depth: number, keyAt: number): void {
    const { json, keys } = this;
    if (keyAt !== ABSENT && !keys.roleOf(object)?.isSide) {
      this.records.add(depth, keyAt, ABSENT);
      return;
    }
    const standIn = standInLabel(json, keys, object);
    this.records.add(depth, standIn < 0 ? ABSENT : json.valueStart(standIn), keyAt);
    if (standIn >= 0 && keys.roleOf(standIn)?.rank === -1) this.hasOwnLabel = true;
  }

  private markChildren(member: number, role: Role, mark: number): void {
    const { json } = this;
    if (json.isEmpty(member)) return;
    if (role !== this.latestUsed && !this.usedKeys.has(role)) this.usedKeys.set(role, json.key(member));
    this.latestUsed = role;
    if (role.isSide) this.marks[member] = -mark;
    else if (json.kind(member) === ARRAY) this.markItems(member, mark);
    else if (this.isMap(member)) this.markItems(member, -mark);
    else this.marks[member] = mark;
  }

  private isMap(object: number): boolean {
    return isMapOfNodes(this.json, object, (member) => this.keys.roleOf(member)?.isMain === true);
  }

  /** A `null` in a list is skipped. In a map it is a leaf, since its key would be lost. */
  private markItems(container: number, mark: number): void {
    const { json, marks } = this;
    for (let item = container + 1, end = json.after(container); item < end; item = json.after(item)) {
      if (mark < 0 || json.kind(item) !== NULL) marks[item] = mark;
    }
  }

  private noteIfRepeated(role: Role, earlier: number, member: number): void {
    const { json } = this;
    if (keyIs(json.bytes, json.start(member), json.key(earlier))) this.note(this.repeated, role);
  }

  private note(doubts: Map<Role, Doubt>, role: Role): void {
    const doubt = doubts.get(role);
    if (doubt) doubt.count++;
    else doubts.set(role, { count: 1, record: this.records.latestRecord() });
  }

  private warnings(nodeOf: (record: number) => number): Warning[] {
    const places = ({ count }: Doubt): string => (count === 1 ? 'one place' : `${count} places`);
    const repeats = [...this.repeated].map(([{ name, holds }, doubt]): Warning => {
      const outcome =
        holds === 'label' ? 'The first is the label; the others are details.' : 'All its lists are drawn.';
      const message = `The key ${quoted(name)} is repeated within a node, in ${places(doubt)}. ${outcome}`;
      return { message, node: nodeOf(doubt.record) };
    });
    const hidden = [...this.passedOver].map(([{ name }, doubt]): Warning => {
      const message =
        `In ${places(doubt)}, ${quoted(name)} stands beside another child key and is shown as a detail. ` +
        'To draw both, list them in the "children" setting, with a comma between.';
      return { message, node: nodeOf(doubt.record) };
    });
    return [...repeats, ...hidden];
  }
}
