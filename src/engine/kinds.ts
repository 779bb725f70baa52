import { startArithmeticService } from '../computed/arithmetic/service.ts';
import { startAutomataService } from '../computed/automata/service.ts';
import type { SteppingHost } from '../computed/host.ts';
import { startLogicService } from '../computed/logic/service.ts';
import { startSpatialService } from '../computed/spatial/service.ts';
import type { SavedState } from '../formats/envelope/envelope.ts';
import type { ReadDocument } from '../formats/format.ts';
import { startModelService } from './model/service.ts';

/** A service answers its own panels. It has these too if it keeps more than the reader's settings. */
export type KindService = object & {
  save?(withAddedFiles: boolean, withTrace: boolean): Promise<SavedState>;
  /** Tells whether that changed the cards. */
  restore?(state: SavedState): Promise<boolean>;
};

/**
 * Each kind of tree that has panels in the page, with what answers them. A service starts only for a document of its
 * own. Models come last, since a formula's decision tree is one too.
 */
const KINDS = {
  logic: startLogicService,
  arithmetic: startArithmeticService,
  spatial: startSpatialService,
  automata: startAutomataService,
  model: startModelService,
} satisfies Record<string, (document: ReadDocument, host: SteppingHost) => KindService | undefined>;

export type KindId = keyof typeof KINDS;

export interface StartedKind {
  id: KindId;
  service: KindService;
}

export function startKind(document: ReadDocument, host: SteppingHost): StartedKind | undefined {
  for (const id of Object.keys(KINDS) as KindId[]) {
    const service = KINDS[id](document, host);
    if (service) return { id, service };
  }
  return undefined;
}
