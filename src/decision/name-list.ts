const QUOTED_OR_BARE = /\s*(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)'|([^,]*?))\s*(?:,|$)/gy;

/** Splits a comma-separated list of names. A name that holds a comma is quoted, as in CSV. */
export function splitNames(list: string): string[] {
  return Array.from(list.matchAll(QUOTED_OR_BARE))
    .filter(([whole]) => whole !== '')
    .map(([, double, single, bare]) => double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'") ?? bare);
}

/** The list that `splitNames` takes apart again. */
export function joinNames(names: readonly string[]): string {
  return names.map((name) => (/[,"']|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(',');
}

/** Splits a list as people paste it: a CSV header, a row or column of a spreadsheet, or a list from Python, R or Julia. */
export function splitPastedNames(pasted: string): string[] {
  const text = pasted.trim();
  const literal = /^(?:[\w.]*\(\s*)?\[(.*)\](?:,\s*dtype=[^)]*)?\s*\)?$|^c\((.*)\)$/s.exec(text);
  const quoted = [...(literal?.[1] ?? text).matchAll(/"([^"]*)"|'([^']*)'/g)].map(
    ([, double, single]) => double ?? single,
  );
  if ((literal || /^\[\d+\] +"/.test(text)) && quoted.length > 0) return quoted;

  const lines = (literal?.[1] ?? literal?.[2] ?? text).split(/\s*[\r\n]\s*/);
  const separator = ['\t', ',', ';'].find((each) => lines[0].includes(each));
  if (!separator) return lines;
  // Lines that end in the separator go on; otherwise the first is a header, and the rest are its rows.
  const header = lines[0].endsWith(separator) ? lines.join('') : lines[0];
  const names =
    separator === ','
      ? splitNames(header)
      : header.split(separator).map((name) => name.trim().replace(/^"(.*)"$/, '$1'));
  return names[0] === '' ? names.slice(1) : names;
}
