/** For storage and history, which a browser may forbid or find full. Whatever fails there is done without. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
