// How work that never pauses shows that it goes on. Any loop may tell how far it is, with nothing handed down to it,
// and whoever serves the engine's calls listens.

export interface Progress {
  /** Set where the work has stages, in a word that can begin a sentence: "Reading". */
  doing?: string;
  /** From 0 to 1, where it is known. */
  share?: number;
  /** How many things there have been so far, where that is all that is known. */
  count?: number;
  /** What they are, in the plural. */
  of?: string;
}

/** A few milliseconds of work. */
const ITEMS_PER_TELLING = 10_000;

let listener: ((progress: Progress) => void) | undefined;

export function listenToProgress(latest: typeof listener): void {
  listener = latest;
}

export function tell(progress: Progress): void {
  listener?.(progress);
}

/** For a hot loop: whether it is time to tell, at its `count`th item. */
export function isDue(count: number): boolean {
  return count > 0 && count % ITEMS_PER_TELLING === 0;
}
