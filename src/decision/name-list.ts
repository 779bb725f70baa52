const QUOTED_OR_BARE = /\s*(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)'|([^,]*?))\s*(?:,|$)/gy;

/** Splits a comma-separated list of names. A name that holds a comma is quoted, as in CSV. */
export function splitNames(list: string): string[] {
  return Array.from(list.matchAll(QUOTED_OR_BARE))
    .filter(([whole]) => whole !== '')
    .map(([, double, single, bare]) => double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'") ?? bare);
}
