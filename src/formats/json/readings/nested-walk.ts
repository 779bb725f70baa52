/** One sweep over the values of a nested tree. Each node marks its children, which the sweep then meets in pre-order. */

import type { JsonIndex } from '../json-index.ts';
import { keyIs } from '../keys.ts';
import { ARRAY, BOOLEAN, NULL, OBJECT } from '../kinds.ts';
import { isMapOfNodes } from '../shape/sample.ts';
import type { Start } from '../shape/starts.ts';
import { type NestedKeys, NO_RANK, type Role } from './nested-keys.ts';
import { ABSENT, GROUP, NodeRecords } from './records.ts';

/** How many times one key gave cause for doubt, and the record of the first node at which it did. */
export interface Doubt {
  count: number;
  record: number;
}

export class NestedWalk {
  readonly records: NodeRecords;
  /** Objects in lists under watched keys, which became details. */
  readonly passedOver = new Map<Role, Doubt>();
  readonly repeated = new Map<Role, Doubt>();
  bestLabelRank = NO_RANK;
  private readonly json: JsonIndex;
  private readonly keys: NestedKeys;
  /** For a value that is a node, its depth + 1, negated if its key is shown. For other values, 0. */
  private readonly marks: Int32Array;
  /** The roles of the members of the object at hand. */
  private readonly roles: (Role | undefined)[] = [];
  /** For a child with a wrapper of its own, the other members of that, which are its details. */
  private readonly inherited = new Map<number, number[]>();

  constructor(json: JsonIndex, keys: NestedKeys, { values, isNamed }: Start) {
    this.json = json;
    this.keys = keys;
    const end = json.after(values[values.length - 1]);
    this.marks = new Int32Array(end);
    // Most nodes take two values or more: the object and its label.
    this.records = new NodeRecords((end - values[0] + 2) >> 1);
    for (const value of values) {
      if (json.kind(value) === ARRAY && !isNamed) this.markItems(value, 1);
      else if (json.kind(value) !== NULL || isNamed) this.marks[value] = isNamed ? -1 : 1;
    }
  }

  visit(from: number, to: number): void {
    const { json, marks, records } = this;
    for (let value = from; value < to; value++) {
      const mark = marks[value];
      if (!mark) continue;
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
    const { json, roles, keys, records } = this;
    const end = json.after(object);
    let label = -1;
    let labelRank = keyAt === ABSENT ? NO_RANK : keys.keyRank;
    let known = 0;
    // Most objects start with the best label that there is.
    for (let member = object + 1; member < end && labelRank > 0; member = json.after(member)) {
      const role = keys.roleOf(member);
      roles[known++] = role;
      if (role === undefined) continue;
      if (role.labelRank < labelRank && this.isScalar(member)) {
        label = member;
        labelRank = role.labelRank;
      }
      if (role.innerLabels.length === 0) continue;
      for (const { rank, follow } of role.innerLabels) {
        const inner = rank < labelRank ? follow(member).find((value) => this.isScalar(value)) : undefined;
        if (inner !== undefined) [label, labelRank] = [inner, rank];
      }
    }
    if (label >= 0) records.add(depth, json.valueStart(label), keyAt);
    else this.addUnlabelled(object, depth, keyAt);
    if (labelRank < this.bestLabelRank) this.bestLabelRank = labelRank;

    let list = -1;
    for (let member = object + 1, i = 0; member < end; member = json.after(member), i++) {
      if (member === label) continue;
      const role = i < known ? roles[i] : keys.roleOf(member);
      if (role?.holdsChildren && this.holdsChildren(member, role, list)) {
        this.markChildren(member, role, depth + 2);
        if (list >= 0 && keys.roleOf(list) === role) this.noteIfRepeated(role, list, member);
        if (!json.isEmpty(member)) list = member;
      } else if (label > member && label < json.after(member) && json.kind(member) === OBJECT) {
        // The object that holds the label holds the node's other fields too.
        for (let inner = member + 1; inner < json.after(member); inner = json.after(inner))
          if (inner !== label) records.addDetail(json.start(inner));
      } else {
        records.addDetail(json.start(member));
        if (role === undefined) continue;
        if (role.labelRank === labelRank && label >= 0) this.noteIfRepeated(role, label, member);
        const isList = json.kind(member) === ARRAY && !json.isEmpty(member) && json.kind(member + 1) === OBJECT;
        if (role.isWatched && !role.holdsChildren && isList) this.note(this.passedOver, role, json.count(member));
      }
    }
    if (this.inherited.size > 0)
      for (const member of this.inherited.get(object) ?? []) records.addDetail(json.start(member));
  }

  private isScalar(value: number): boolean {
    return !this.json.isContainer(value) && this.json.kind(value) !== NULL;
  }

  /** Not `"children": 3`, nor the copy that d3 may keep in `_children` beside the list that it shows. */
  private holdsChildren(member: number, role: Role, earlierList: number): boolean {
    if (this.isScalar(member)) return role.isSide && this.json.kind(member) !== BOOLEAN;
    return earlierList < 0 || !/^_?children$/.test(role.name) || !this.isCopy(member, earlierList);
  }

  private isCopy(list: number, earlier: number): boolean {
    const { json } = this;
    const names = [list, earlier].map((member) => json.key(member)).sort();
    return names.join() === '_children,children' && json.count(list) === json.count(earlier);
  }

  /** An entry of a map goes by its key, and so may a root. Otherwise a member stands in, and stays a detail too, so its key is seen. */
  private addUnlabelled(object: number, depth: number, keyAt: number): void {
    const { json, keys, records } = this;
    if (keyAt !== ABSENT && !keys.roleOf(object)?.isSide) {
      records.add(depth, keyAt, ABSENT);
      return;
    }
    const standIn = keys.standIn(object);
    if (depth === 0 && json.hasKey(object) && (standIn < 0 || keys.keyRank < NO_RANK)) {
      records.add(depth, json.start(object), ABSENT);
      return;
    }
    records.add(depth, standIn < 0 ? ABSENT : json.valueStart(standIn), keyAt);
    if (standIn >= 0) this.bestLabelRank = Math.min(this.bestLabelRank, keys.roleOf(standIn)?.labelRank ?? NO_RANK);
  }

  private markChildren(member: number, role: Role, mark: number): void {
    const { json } = this;
    if (json.isEmpty(member)) return;
    if (role.toChildren) this.markWrapped(member, role, mark);
    else if (json.kind(member) === ARRAY) this.markItems(member, mark);
    else if (role.isSide) this.marks[member] = -mark;
    else if (isMapOfNodes(json, member, (inner) => this.keys.roleOf(inner)?.holdsChildren === true))
      this.markItems(member, -mark);
    else this.marks[member] = mark;
  }

  /** What else the wrappers hold is a detail: of the child that has a wrapper to itself, or else of the parent. */
  private markWrapped(member: number, { toChildren, endsInNames }: Role, mark: number): void {
    const { json, marks } = this;
    const beside = new Map<number, number[]>();
    const found = toChildren?.(member, (value, container) => {
      if (json.kind(container) === ARRAY) marks[value] = json.kind(value) === NULL ? 0 : mark;
      else if (json.hasKey(value) && !beside.get(container)?.push(value)) beside.set(container, [value]);
    });
    for (const value of found ?? []) {
      if (endsInNames) marks[value] = -mark;
      else if (json.kind(value) === ARRAY) this.markItems(value, mark);
      else if (json.kind(value) !== NULL) marks[value] = mark;
    }
    for (const [wrapper, members] of beside) {
      let child = wrapper + 1;
      while (child < json.after(wrapper) && !(marks[child] && json.kind(child) === OBJECT)) child = json.after(child);
      if (child < json.after(wrapper)) this.inherited.set(child, members);
      else for (const other of members) this.records.addDetail(json.start(other));
    }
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
    if (keyIs(json.bytes, json.start(member), json.key(earlier))) this.note(this.repeated, role, 1);
  }

  private note(doubts: Map<Role, Doubt>, role: Role, count: number): void {
    const doubt = doubts.get(role);
    if (doubt) doubt.count += count;
    else doubts.set(role, { count, record: this.records.latestRecord() });
  }
}
