import { clear, createStore, get, getMany, set, setMany, type UseStore } from 'idb-keyval';
import type { SavedState } from '../../formats/envelope/envelope.ts';

/** The last tree. Its state changes often and is small, so it is kept apart and wins over the envelope's own. */
export interface Stored {
  id?: string;
  envelope: Blob;
  state?: SavedState;
  name?: string;
}

/** A tree that another has replaced, and when. */
export type Replaced = Stored & { time: number; isOfOtherTab?: boolean };

/** Enough for a stray paste or two to be put right after a reload, and no archive. */
const REPLACED = { most: 3, keptMs: 24 * 3_600_000 };

let store: UseStore | undefined;

/** Storage may be forbidden, full or damaged. That costs only the restore, so every failure gives `undefined`. */
async function withStore<Result>(work: (store: UseStore) => Promise<Result>): Promise<Result | undefined> {
  try {
    store ??= createStore('espalier', 'last');
    return await work(store);
  } catch {
    return undefined;
  }
}

export async function readStored(): Promise<Stored | undefined> {
  const [tree, latest] = (await withStore((last) => getMany(['tree', 'state'], last))) ?? [];
  if (!(tree?.envelope instanceof Blob)) return undefined;
  const { id, name, envelope } = tree;
  // Another tab may have stored its own tree since.
  return { id, name, envelope, state: latest?.id === id ? latest?.state : undefined };
}

export function storeTree(id: string, name: string, envelope: Blob): Promise<void> {
  return withStore((last) => set('tree', { id, name, envelope }, last));
}

export function storeState(id: string, state: SavedState): Promise<void> {
  return withStore((last) => set('state', { id, state }, last));
}

/** Oldest first. */
export async function readReplaced(): Promise<Replaced[]> {
  const list: unknown = await withStore((last) => get('replaced', last));
  const isKept = (each?: Replaced): boolean =>
    each?.envelope instanceof Blob && Date.now() - each.time < REPLACED.keptMs;
  return Array.isArray(list) ? list.filter(isKept) : [];
}

/** Forgets the last tree, and keeps these that it or others have replaced. */
export function storeOnly(replaced: Replaced[]): Promise<void> {
  const records: [string, unknown][] = [
    ['tree', undefined],
    ['state', undefined],
    ['replaced', replaced.slice(-REPLACED.most)],
  ];
  return withStore((last) => setMany(records, last).catch(() => clear(last)));
}

export function forgetStored(): Promise<void> {
  return withStore(clear);
}
