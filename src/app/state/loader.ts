import type { PageOptions } from '../../embed/options.ts';
import type { Provenance } from '../../embed/widget.ts';
import type { EngineClient, NamedSource, Problem, Progress, SavedState, TreeInput } from '../../engine/client.ts';
import { CRASH, OVERTAKEN, unexpected } from './problems.ts';
import type { SpareEngine } from './spare-engine.ts';
import type { OpenTree, ViewerStore } from './store.ts';

export interface Load {
  name: string;
  /** A function fetches the files first. */
  files:
    | NamedSource[]
    | ((signal: AbortSignal, report: (progress: Progress) => void) => Promise<NamedSource[] | Problem>);
  /** By default the page's. */
  options?: TreeInput['options'];
  view?: Pick<PageOptions, 'depth' | 'direction' | 'layout'>;
  state?: SavedState;
  provenance?: Provenance;
  /** In place of a worker. */
  startEngine?: () => Promise<EngineClient>;
  /** It comes from the source panel, which stays open and shows any problem itself. `format` is for this once. */
  edit?: { format?: string };
  /** The panel to keep open. */
  tab?: string;
}

/** One load on its way. */
export interface Loading {
  load: Load;
  input: TreeInput;
  engine: EngineClient;
  report(progress: Progress): void;
  /** From then on it is the open tree, and is not cancelled by the next load. */
  commit(): void;
}

/** Takes loads to their end: a tree, a problem or a cancellation. Of loads that overlap, the last wins. */
export class Loader {
  private readonly store: ViewerStore;
  private readonly spare: SpareEngine;
  private readonly open: (loading: Loading) => Promise<OpenTree | Problem>;
  private current: AbortController | undefined;

  constructor(store: ViewerStore, spare: SpareEngine, open: Loader['open']) {
    this.store = store;
    this.spare = spare;
    this.open = open;
  }

  cancel(): void {
    this.current?.abort();
    this.store.setState({ loading: undefined });
  }

  /** Every load gets an answer. */
  async load(load: Load & Pick<TreeInput, 'options'>): Promise<OpenTree | Problem> {
    const { name, files, options, edit } = load;
    const { signal, report } = this.begin(name);
    const overtaken = new Promise<Problem>((resolve) => signal.addEventListener('abort', () => resolve(OVERTAKEN)));
    const settled = <Result>(work: Promise<Result>): Promise<Result | Problem> =>
      Promise.race([work.catch(unexpected), overtaken]);

    report({ phase: Array.isArray(files) ? 'reading' : 'fetching' });
    const fetched = Array.isArray(files) ? files : await settled(files(signal, report));
    const input = Array.isArray(fetched) ? { name, files: fetched, options } : undefined;
    const outcome = input ? await settled(this.read(load, input, signal, report)) : (fetched as Problem);
    if (!('reason' in outcome)) return outcome;

    if (signal.aborted) {
      // Edits overtake each other as a matter of course, and their text is in the panel.
      if (!edit && !load.tab) this.store.setState({ stopped: load });
    } else {
      this.cancel();
      if (edit && input) this.store.setState({ draft: { input, problem: outcome } });
      else this.store.setState({ problem: { ...outcome, title: `Cannot open ${name}`, input } });
    }
    return outcome;
  }

  private begin(name: string): { signal: AbortSignal; report: Loading['report'] } {
    this.current?.abort();
    const loading = new AbortController();
    this.current = loading;
    this.store.setState({ stopped: undefined });
    const report = (progress: Progress): void => {
      if (this.current === loading && !loading.signal.aborted)
        this.store.setState({ loading: { name, ...progress }, problem: undefined, dialog: undefined });
    };
    return { signal: loading.signal, report };
  }

  /** An aborted load closes its engine, and so never gets past its next call to it. */
  private async read(
    load: Load,
    input: TreeInput,
    signal: AbortSignal,
    report: Loading['report'],
  ): Promise<OpenTree | Problem> {
    const engine = await (load.startEngine?.() ?? this.spare.take());
    if (signal.aborted) engine.close();
    signal.addEventListener('abort', engine.close);
    report({ phase: 'reading' });
    const commit = (): void => {
      this.current = undefined;
    };
    return Promise.race([this.open({ load, input, engine, report, commit }), engine.crashed.then(() => CRASH)]);
  }
}
