// Readers, kinds, views and writers are imported on demand, so that an app which shows only live objects downloads none.

import { allowMemory } from '../errors/limits.ts';
import type { Opened as OpenedFiles } from '../formats/open.ts';
import { numbersIn } from '../tree/document/counterparts.ts';
import type { ReaderChoice } from '../tree/document/document.ts';
import type { GrowingDocument } from '../tree/document/growth.ts';
import { nodeAtPath } from '../tree/flat/flat.ts';
import { applyChange } from './display/change.ts';
import { Display } from './display/display.ts';
import { DisplayState } from './display/display-state.ts';
import { suitsView } from './display/first-view.ts';
import { restoreView } from './display/saved-view.ts';
import { allEncodings, allViews, TIDY_ONLY } from './display/views.ts';
import { documentInfo } from './info.ts';
import type { Engine, FirstDisplay, Opened, OutputQuestions, Summary, Updated } from './interface.ts';
import type { KindId, KindService, StartedKind } from './kinds.ts';
import { outputsOnDemand } from './output/on-demand.ts';
import type { Preview } from './previews.ts';
import { contentsOf, type Source, sourceOf, type TreeInput } from './source.ts';
import type { SourceText, Spot } from './source-text.ts';
import { inSlices, type Progress, type Task } from './task.ts';

/** Owns one document. It runs in a worker, in the command, or in the page's thread where workers are forbidden. */
export class DocumentEngine implements Engine {
  display!: Display;
  output!: OutputQuestions;
  kind: KindService | undefined;

  private readonly live: (() => Promise<OpenedFiles>) | undefined;
  private kindId: KindId | undefined;

  /** With `live`, that is what is read, whatever the input. */
  constructor(live?: () => Promise<OpenedFiles>) {
    this.live = live;
  }

  async formatIds(): Promise<readonly string[]> {
    return (await import('../formats/read.ts')).formatIds;
  }

  async sourceText(source: Source, encoding?: string, spot?: Spot): Promise<SourceText | undefined> {
    return (await import('./source-text.ts')).sourceText(source, encoding, spot);
  }

  open(input: TreeInput, { asked, fitTo, state: given, memory, mayAddFields }: FirstDisplay): Task<Opened> {
    return async ({ signal, report } = {}) => {
      if (memory) allowMemory(memory);
      const onProgress = (share: number, doing = 'Reading'): void => report?.({ doing, share });
      const opened = await (this.live?.() ?? readInput({ ...input, options: { ...input.options, onProgress } }, given));
      const { document: read, kept = given ?? {} } = opened;
      const control = { signal, report: (progress: Progress): void => report?.({ ...progress, doing: 'Arranging' }) };
      control.report({});

      const grower = (read as GrowingDocument).grower;
      const views = isPlainObjects(read) && (asked.viewId ?? 'tidy') === 'tidy' ? TIDY_ONLY : await allViews();
      const state = new DisplayState(
        grower && kept.view?.loaded ? grower.growTo(kept.view.loaded).document : read,
        views,
        isPlainObjects(read) && !asked.fields && !kept.view ? undefined : await allEncodings(),
      );
      if (kept.view) restoreView(state, kept.view);
      applyChange(state, {
        ...asked,
        fields: asked.fields ?? (mayAddFields && !kept.view ? state.encodings?.tellingFields(read) : undefined),
        isFirst: !kept.view,
        fitTo: asked.depth === undefined && !kept.view ? fitTo : undefined,
      });
      const display = new Display(state, await inSlices(state.layOut(), control), grower);
      const kind = await startKind(read, display);
      if ((await kind?.service.restore?.(kept)) || grower) await display.change({ depth: grower && asked.depth }, 0)();

      this.display = display;
      this.serve(kind);
      const { depth, viewId, direction, density, records } = asked;
      const isAsSaved =
        kept.view !== undefined && [depth, viewId, direction, density, records].every((option) => option === undefined);
      return {
        summary: this.summary(),
        layout: display.layout(),
        input: heldInput(opened, input),
        selected: kept.view?.selected && nodeAtPath(display.document.flat, kept.view.selected),
        isAsSaved,
        filter: kept.view?.filter,
        camera: isAsSaved && !asked.fields ? kept.view?.camera : undefined,
      };
    };
  }

  update(input: TreeInput, { change, anchor, mayRefit }: Parameters<Engine['update']>[1]): Task<Updated | undefined> {
    return async () => {
      const { display } = this;
      const opened = await (this.live?.() ?? readInput(input));
      const { document, kept = {} } = opened;
      const numbers = numbersIn(document, display.document);
      if (!suitsView(document, display.document, numbers, mayRefit)) return undefined;
      display.replace({ document, numbers }, (document as GrowingDocument).grower);
      const changed = await display.change(change, anchor)();
      const kind = await startKind(document, display);
      if (await kind?.service.restore?.(kept)) await display.change({}, 0)();
      this.serve(kind);
      return { ...changed, layout: display.layout(), input: heldInput(opened, input) };
    };
  }

  summary(): Summary {
    const { document } = this.display;
    return {
      info: documentInfo(document),
      readAs: document.readAs,
      warnings: document.warnings,
      isInDoubt: document.otherReadings?.some(({ isClose }) => isClose),
      isPartial: document.isPartial?.(0),
      kind: this.kindId,
    };
  }

  async previews(input: TreeInput): Promise<Preview[]> {
    return (await import('./previews.ts')).previewsOf(this.display.document, input);
  }

  choices(): ReaderChoice[] {
    return this.display.document.choices?.() ?? [];
  }

  private serve(kind: StartedKind | undefined): void {
    this.output = outputsOnDemand(this.display, kind?.service);
    this.kind = kind?.service;
    this.kindId = kind?.id;
  }
}

async function readInput({ files, options }: TreeInput, state?: FirstDisplay['state']): Promise<OpenedFiles> {
  return (await import('../formats/open.ts')).openFiles(await contentsOf(files), options, state);
}

const isPlainObjects = ({ format, model }: OpenedFiles['document']): boolean => format === 'live' && !model;

async function startKind(document: OpenedFiles['document'], display: Display): Promise<StartedKind | undefined> {
  return isPlainObjects(document) ? undefined : (await import('./kinds.ts')).startKind(document, display);
}

/** What a saved tree held. */
function heldInput({ saved }: OpenedFiles, input: TreeInput): TreeInput | undefined {
  return (
    saved && {
      name: saved.envelope.name || input.name,
      files: saved.files.map(({ name, content }) => ({ name, content: sourceOf(content) })),
      options: saved.options,
    }
  );
}
