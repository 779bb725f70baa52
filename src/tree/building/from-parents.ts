import { idText, linkParents, type RowId } from './parent-links.ts';
import { assembleForest, BuiltNode, type ValueNode } from './value-node.ts';

/** A row for `fromParents`. It may have any other fields. */
export interface ParentRow {
  id: RowId;
  parent?: RowId;
}

/** Options of `fromParents`. */
export interface FromParentsOptions {
  /** Told of parents that no row has as its id. By default the message goes to `console.warn`. */
  onWarning?(message: string): void;
}

/** The fields that may hold a node's label, best first. They match in any letter case. */
export const LABEL_FIELDS: readonly string[] = ['name', 'label', 'title', 'text', 'id', 'value'];

/**
 * The roots of the forest that the rows describe, in any order. Each node's value is its row.
 * A row whose parent is unknown becomes a root, with a warning; a cycle or a repeated id is an error.
 */
export function fromParents<Row extends ParentRow>(
  rows: Iterable<Row>,
  { onWarning = console.warn }: FromParentsOptions = {},
): ValueNode<Row>[] {
  const list = [...rows];
  const ids = list.map((row) => row.id);
  const parentIds = list.map((row) => row.parent);
  const { parent, warnings } = linkParents(ids, parentIds, { nameRow: (row) => `rows[${row}]` });
  for (const { message } of warnings) onWarning(message);
  const nodes = list.map((row) => new BuiltNode(row, rowLabel(row)));
  return assembleForest(nodes, parent);
}

function rowLabel(row: ParentRow): string {
  let label = idText(row.id);
  let bestRank = LABEL_FIELDS.length;
  for (const field of Object.keys(row)) {
    const rank = LABEL_FIELDS.indexOf(field.toLowerCase());
    const value: unknown = row[field as keyof ParentRow];
    if (rank < 0 || rank >= bestRank || value === undefined || value === '' || typeof value === 'object') continue;
    label = String(value);
    bestRank = rank;
  }
  return label;
}
