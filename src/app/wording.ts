import { groupedCount } from '../tree/grouped-count.ts';

export function grouped(count: number): string {
  return Number.isInteger(count) ? groupedCount(count) : count.toLocaleString('en-US');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** To `digits` significant figures, though a large number keeps all its whole ones. */
export function brief(value: number, digits = 4): string {
  const text = Math.abs(value) >= 10 ** digits ? grouped(Math.round(value)) : String(Number(value.toPrecision(digits)));
  return text.replace(/^-/, '−');
}

export function signed(value: number): string {
  return `${value > 0 ? '+' : ''}${brief(value, 3)}`;
}

/** It says 0% and 100% only when they are true. */
export function percent(share: number): string {
  if (share > 0 && share < 0.0005) return '<0.1%';
  return share < 1 && share >= 0.9995 ? '>99.9%' : `${Number((share * 100).toFixed(1))}%`;
}

export function capitalised(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

/** A problem on one line. */
export function told({ reason, remedy }: { reason: string; remedy: string }): string {
  return `${reason} ${remedy}`;
}
