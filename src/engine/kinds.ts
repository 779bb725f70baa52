import type { SavedState } from '../formats/envelope/envelope.ts';
import type { ReadDocument } from '../formats/format.ts';
import type { Exploration } from './exploration.ts';
import { ModelService } from './model/service.ts';

/** What every kind's service can do, besides answering its own panels. */
export interface KindService {
  save(withRows: boolean): Promise<SavedState>;
  /** Tells whether that changed the cards. */
  restore(state: SavedState): Promise<boolean>;
}

/** Each kind of tree that has panels in the page, with what answers them. It starts only for a document of its own. */
const KINDS = {
  model: (document: ReadDocument, view: Exploration) => ModelService.start(document, view),
};

export type KindId = keyof typeof KINDS;

export function startKind(document: ReadDocument, view: Exploration): { id: KindId; service: KindService } | undefined {
  for (const id of Object.keys(KINDS) as KindId[]) {
    const service = KINDS[id](document, view);
    if (service) return { id, service };
  }
  return undefined;
}
