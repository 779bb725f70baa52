export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

/** Runs the contenders in turn, so that a machine that slows down slows them all. Gives each one's median. */
export async function race(rounds: number, contenders: (() => number | Promise<number>)[]): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) times[index].push(await contender());
  }
  return times.map(median);
}

export function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export interface Row {
  measure: string;
  ours: number;
  peer: string;
  theirs: number;
  /** By default milliseconds. */
  unit?: 'MB' | 'elements';
}

export function sizeName(nodes: number): string {
  return nodes < 1e6 ? `${nodes / 1e3}k` : `${nodes / 1e6}M`;
}
