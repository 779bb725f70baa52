import { LABEL_FIELDS } from '../../../tree/building/from-parents.ts';
import type { JsonIndex } from '../json-index.ts';
import { KeyTable } from '../keys.ts';

/** The usual child keys, best first. The keys of one group are read together. */
export const USUAL_GROUPS: readonly (readonly string[])[] = [
  ['children'],
  ['_children'],
  ['nodes'],
  ['items'],
  ['contents'],
  ['kids'],
  ['left', 'right'],
];

/** What a key means in a nested tree. */
export interface Role {
  readonly name: string;
  readonly holds: 'label' | 'children';
  /** Within a node, the label key with the lowest rank wins, and so does the group of child keys. */
  readonly rank: number;
  /** The tree is known to nest by this key. Any other child key counts only where it plainly holds nodes. */
  readonly isMain: boolean;
  /** It holds one child and names its place, as `left` does. */
  readonly isSide: boolean;
}

/** The keys that make the shape and the labels of a nested tree. */
export class NestedKeys {
  private readonly json: JsonIndex;
  private readonly roles: readonly Role[];
  private readonly table: KeyTable;

  constructor(
    json: JsonIndex,
    mainGroups: readonly (readonly string[])[],
    otherGroups: readonly (readonly string[])[],
    ownLabel: string | undefined,
  ) {
    const childRoles = [...mainGroups, ...otherGroups].flatMap((group, rank) =>
      group.map((name): Role => {
        return {
          name,
          holds: 'children',
          rank,
          isMain: rank < mainGroups.length,
          isSide: /^(left|right)$/i.test(name),
        };
      }),
    );
    const labelRole = (name: string, rank: number): Role => {
      return { name, holds: 'label', rank, isMain: false, isSide: false };
    };
    this.json = json;
    this.roles = [...(ownLabel ? [labelRole(ownLabel, -1)] : []), ...childRoles, ...LABEL_FIELDS.map(labelRole)];
    this.table = new KeyTable(this.roles.map((role) => role.name));
  }

  roleOf(member: number): Role | undefined {
    const index = this.table.find(this.json.bytes, this.json.start(member));
    return index < 0 ? undefined : this.roles[index];
  }

  hasLabel(object: number): boolean {
    return this.json.some(object, (member) => this.roleOf(member)?.holds === 'label');
  }
}
