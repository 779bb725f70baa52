// No event tells a page that its worker was ended. But a lock is released when its holder is gone, so the worker takes
// one for life and the page queues for it. Browsers give no locks to plain http and sandboxed pages, which go without.

interface Locks {
  request(name: string, whileHeld: () => unknown): Promise<unknown>;
}

const locks = (): Locks | undefined => (globalThis as { navigator?: { locks?: Locks } }).navigator?.locks;

/** For the worker. Gives the name of the lock, if it got one. */
export function holdLifeline(): Promise<string | undefined> {
  const name = `espalier ${Math.random()}`;
  return new Promise((resolve) => {
    const held = locks()?.request(name, () => new Promise(() => resolve(name))) ?? Promise.reject();
    held.catch(() => resolve(undefined));
  });
}

/** For the page. */
export function onLifelineCut(name: string | undefined, listener: () => void): void {
  if (name) void locks()?.request(name, listener);
}
