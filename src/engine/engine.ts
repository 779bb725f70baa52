import type { ReadOptions } from '../formats/format.ts';
import { readDocument } from '../formats/read.ts';
import type { Warning } from '../tree/document.ts';
import { type Change, Exploration, type Layout } from './exploration.ts';
import { type DocumentInfo, documentInfo } from './info.ts';
import { type KindId, startKind } from './kinds.ts';
import { type Problem, problemOf } from './problem.ts';
import { contentOf, type Source } from './source.ts';

export interface Progress {
  phase: 'fetching' | 'reading' | 'arranging';
  /** From 0 to 1, where it is known. */
  share?: number;
}

export interface Summary {
  info: DocumentInfo;
  readAs: string;
  warnings: readonly Warning[];
  /** Set where the document has a service of its own, for the page's panels. */
  kind?: KindId;
}

export type Opening = { summary: Summary; layout: Layout } | { problem: Problem };

/** Owns one document. It runs in a worker, or in the page's thread where workers are forbidden. */
export class Engine {
  /** Set once `open` has succeeded. */
  view!: Exploration;
  service: object | undefined;

  /** Answering at all shows that the worker has started. */
  isAlive(): boolean {
    return true;
  }

  async open(
    source: Source,
    options: ReadOptions,
    firstView: Change,
    onProgress: (progress: Progress) => void,
  ): Promise<Opening> {
    try {
      const document = await readDocument(await contentOf(source), {
        ...options,
        onProgress: (share) => onProgress({ phase: 'reading', share }),
      });
      onProgress({ phase: 'arranging' });
      this.view = await Exploration.start(document, firstView);
      const { readAs, warnings } = document;
      const kind = startKind(document, this.view);
      this.service = kind?.service;
      const summary = { info: documentInfo(document), readAs, warnings, kind: kind?.id };
      return { summary, layout: this.view.layout() };
    } catch (error) {
      return { problem: problemOf(error) };
    }
  }
}
