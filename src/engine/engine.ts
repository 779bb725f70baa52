import type { ReadOptions } from '../formats/format.ts';
import { readDocument } from '../formats/read.ts';
import type { Warning } from '../tree/document.ts';
import type { Legend } from '../tree/look.ts';
import { type Change, Exploration, type Layout } from './exploration.ts';
import { type DocumentInfo, documentInfo } from './info.ts';
import { type Problem, problemOf } from './problem.ts';

export interface Progress {
  phase: 'fetching' | 'reading' | 'arranging';
  /** From 0 to 1, where it is known. */
  share?: number;
}

export interface Summary {
  info: DocumentInfo;
  readAs: string;
  warnings: readonly Warning[];
  legend?: Legend;
  oneTreeAtATime: boolean;
}

export type Opening = { summary: Summary; layout: Layout } | { problem: Problem };

/** Owns one document. It runs in a worker, or in the page's thread where workers are forbidden. */
export class Engine {
  /** Set once `open` has succeeded. */
  view!: Exploration;

  /** Answering at all shows that the worker has started. */
  isAlive(): boolean {
    return true;
  }

  async open(
    source: Blob | string,
    options: ReadOptions,
    firstView: Change,
    onProgress: (progress: Progress) => void,
  ): Promise<Opening> {
    try {
      const input = typeof source === 'string' ? source : new Uint8Array(await source.arrayBuffer());
      const document = await readDocument(input, {
        ...options,
        onProgress: (share) => onProgress({ phase: 'reading', share }),
      });
      onProgress({ phase: 'arranging' });
      this.view = await Exploration.start(document, firstView);
      const { readAs, warnings, look } = document;
      const oneTreeAtATime = look?.oneTreeAtATime ?? false;
      const summary = { info: documentInfo(document), readAs, warnings, legend: look?.legend, oneTreeAtATime };
      return { summary, layout: this.view.layout() };
    } catch (error) {
      return { problem: problemOf(error) };
    }
  }
}
