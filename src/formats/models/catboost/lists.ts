import type { JsonValue } from '../../json/value.ts';

/** The items under `key`. CatBoost leaves an empty list out, or writes it as `null`. */
export function listAt(parent: JsonValue | undefined, key: string): JsonValue[] {
  const list = parent?.find(key);
  return !list || list.kind === 'null' ? [] : [...list.items()];
}
