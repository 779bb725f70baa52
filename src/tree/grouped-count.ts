/** "1,309", rounded to a whole number. `Intl` takes 15 ms to start, which the first frame would wait for in each thread. */
export function groupedCount(count: number): string {
  const whole = Math.round(count);
  return Number.isSafeInteger(whole) ? String(whole).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US');
}
