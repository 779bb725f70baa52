import type { Graph } from './graph.ts';

const TOKEN = /"((?:[^"]|"")*)"|[^\s,]+/g;
/** `[1, 1, 0]`, as a program prints a word. */
const AS_LIST = /^\s*\[([^\s,[\]]+(?:, ?[^\s,[\]]+)+)\]\s*$/;

/** Whether symbols may be typed without anything between them. */
export function hasShortSymbols({ states }: Graph): boolean {
  return states.every(({ edges }) => [...edges.keys()].every((symbol) => [...symbol].length === 1));
}

/** The symbols of a typed word. Spaces and commas part them, except in double quotes, where `""` is a quote. */
export function parseWord(text: string, areSymbolsShort: boolean): string[] {
  return [...text.replace(AS_LIST, '$1').matchAll(TOKEN)].flatMap(([token, inQuotes]) => {
    if (inQuotes !== undefined) return inQuotes.replaceAll('""', '"');
    return areSymbolsShort ? [...token] : token;
  });
}

/** A symbol as it has to be typed. */
export function typedSymbol(symbol: string): string {
  return /^[^\s,"]+$/.test(symbol) ? symbol : `"${symbol.replaceAll('"', '""')}"`;
}
