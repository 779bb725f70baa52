import type { SavedState } from '../../engine/client.ts';

/** The last tree. Its state changes often and is small, so it is kept apart and wins over the envelope's own. */
export interface Stored {
  envelope: Blob;
  state?: SavedState;
}

const DATABASE = 'espalier';
const STORE = 'last';

function answerOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error);
  });
}

/** Storage may be forbidden, full or damaged. That costs only the restore, so every failure gives `undefined`. */
async function withStore<Result>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => Promise<Result>,
): Promise<Result | undefined> {
  let database: IDBDatabase | undefined;
  try {
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = (): unknown => opening.result.createObjectStore(STORE);
    database = await answerOf(opening);
    return await work(database.transaction(STORE, mode).objectStore(STORE));
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}

export function readStored(): Promise<Stored | undefined> {
  return withStore('readonly', async (store) => {
    const [tree, latest] = await Promise.all([answerOf(store.get('tree')), answerOf(store.get('state'))]);
    // Another tab may have stored its own tree since.
    return tree?.envelope instanceof Blob
      ? { envelope: tree.envelope, state: latest?.id === tree.id ? latest?.state : undefined }
      : undefined;
  });
}

export async function storeTree(id: string, envelope: Blob): Promise<void> {
  await withStore('readwrite', (store) => answerOf(store.put({ id, envelope }, 'tree')));
}

export async function storeState(id: string, state: SavedState): Promise<void> {
  await withStore('readwrite', (store) => answerOf(store.put({ id, state }, 'state')));
}

export async function forgetStored(): Promise<void> {
  await withStore('readwrite', (store) => answerOf(store.clear()));
}
