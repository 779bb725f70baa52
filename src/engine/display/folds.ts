import type { SiblingWindow } from '../../layout/unfolded.ts';

/**
 * Which part of a document is on show, and exactly how it is folded. It goes by node numbers and is stored nowhere.
 * Folds come in long runs, so it is small and quickly made at any size.
 */
export interface Folds {
  /** Of the document that it is for. */
  size: number;
  tree?: number;
  focus?: number;
  depth: number;
  runs: Int32Array;
  /** The folds among a search's matches, while only those are shown. */
  filteredRuns?: Int32Array;
  windows: { isOn: boolean; opened: Map<number, SiblingWindow> };
}

/** Where the flags change, starting from 0. */
export function runsOf(flags: Uint8Array): Int32Array {
  const changes: number[] = [];
  for (let at = flags.indexOf(1); at >= 0; at = flags.indexOf(1 - flags[at], at)) changes.push(at);
  return Int32Array.from(changes);
}

export function fillRuns(flags: Uint8Array, runs: Int32Array): void {
  flags.fill(0);
  for (let at = 0; at < runs.length; at += 2) flags.fill(1, runs[at], runs[at + 1]);
}
