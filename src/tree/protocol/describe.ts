/** True of `{}` and `Object.create(null)`, from any realm; false of class instances. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The label of a value that nobody has labelled. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return `Array(${value.length})`;
  if (value instanceof Set) return `Set(${value.size})`;
  if (value instanceof Map) return `Map(${value.size})`;
  return isPlainObject(value) ? 'Object' : String(value);
}

/** The label of a value that is shown whole. */
export function describeAsJson(value: unknown): string {
  if (typeof value !== 'object') return describeValue(value);
  try {
    return JSON.stringify(value, toJsonValue) ?? describeValue(value);
  } catch {
    // A circular value has no JSON, and that is no reason to lose the whole tree.
    return describeValue(value);
  }
}

/** Left alone, `JSON.stringify` writes every Set and Map as `{}` and throws on a BigInt. */
function toJsonValue(_key: string, value: unknown): unknown {
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  return typeof value === 'bigint' ? String(value) : value;
}
