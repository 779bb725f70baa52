import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import { edgeLabel } from './selection.ts';

/** A node's key, value and details, under names that differ from each other and from the `reserved` ones. */
export function fieldsOf(document: TreeDocument, node: number, reserved: RegExp): Detail[] {
  const own = { key: edgeLabel(document, node), value: document.value?.(node) };
  const given = Object.entries(own).flatMap(([name, value]) => (value === undefined ? [] : { name, value }));
  const uses = new Map<string, number>();
  return [...given, ...document.details(node)].map(({ name, value }) => {
    const use = (uses.get(name) ?? Number(reserved.test(name))) + 1;
    uses.set(name, use);
    return { name: use > 1 ? `${name} (${use})` : name, value };
  });
}
