import type { RemoteEngine } from '../../engine/client.ts';
import { Actions } from '../actions.ts';
import type { TreeCore } from './core.ts';
import type { LayoutActions } from './layout.ts';
import type { SelectionActions } from './selection.ts';
import type { SearchState } from './state.ts';

/** A search starts at once, but after a key it waits this long to show a hit, or each would unfold the way to one. */
const TYPING_MS = 140;

export class SearchActions extends Actions {
  private readonly core: TreeCore;
  private readonly layout: LayoutActions;
  private readonly selection: SelectionActions;
  private latest: AbortController | undefined;
  /** The subtree that was searched, where one was in focus. */
  private scope: number | undefined;

  constructor(core: TreeCore, layout: LayoutActions, selection: SelectionActions) {
    super(core.onProblem);
    this.core = core;
    this.layout = layout;
    this.selection = selection;
    // A search of one subtree would tell too few hits in the rest. New data is searched by the engine itself.
    core.store.subscribe(({ layout: now, search, summary }, before) => {
      if (this.scope === undefined || !search.query || now === before.layout) return;
      if (summary !== before.summary) this.scope = now.focus && now.top;
      else if (!now.focus || now.top !== this.scope) void this.resume({ ...search, index: 0 });
    });
  }

  async find(query: string): Promise<void> {
    const stopping = this.start();
    const isTyped = query !== '' && query.length <= this.core.state.search.query.length + 1;
    this.update({ query, count: undefined, index: 0 });
    const pause = isTyped && new Promise((resolve) => setTimeout(resolve, TYPING_MS));
    const count = await this.count(async ({ display }) => {
      await Promise.all([display.findFirst(query.trim()), pause]);
      // New data may have renumbered the nodes during the pause.
      const first = await display.hit(0);
      stopping.signal.throwIfAborted();
      if (!this.core.state.search.onlyMatches || first === undefined) void this.showHit(first);
      return display.findAll();
    }, stopping);
    this.update({ count });
    this.core.feed.refresh();
    await this.filter();
  }

  /** Takes up a search in another reading, or another part of the tree. Nothing is unfolded, and the camera stays. */
  async resume({ query, index, onlyMatches }: SearchState): Promise<void> {
    const { core } = this;
    const stopping = this.start();
    this.update({ query, onlyMatches });
    const searching = async ({ display }: RemoteEngine): Promise<number | undefined> => {
      await display.findFirst(query.trim());
      return display.findAll();
    };
    const count = await this.count(searching, stopping);
    this.update({ count, index: Math.max(0, Math.min(index, (count ?? 0) - 1)) });
    if (onlyMatches && count) await this.layout.change({ onlyMatches }, core.camera.framing ?? 'readable');
    if (core.state.selected === undefined) core.set({ pointed: await this.hit() });
    core.feed.refresh();
  }

  async go(by: number): Promise<void> {
    const { count, index } = this.core.state.search;
    if (!count) return;
    this.update({ index: (index + by + count) % count });
    await this.showHit(await this.hit());
  }

  async selectHit(): Promise<void> {
    const node = await this.hit();
    if (node !== undefined) await this.selection.goTo(node);
  }

  setOnlyMatches(onlyMatches: boolean): Promise<void> {
    this.update({ onlyMatches });
    return this.filter();
  }

  private start(): AbortController {
    const { focus, top } = this.core.state.layout;
    this.scope = focus && top;
    this.latest?.abort();
    this.latest = new AbortController();
    return this.latest;
  }

  private async count(
    searching: (engine: RemoteEngine) => Promise<number | undefined>,
    stopping: AbortController,
  ): Promise<number | undefined> {
    try {
      const count = await this.core.run('Searching', searching, stopping);
      stopping.signal.throwIfAborted();
      return count;
    } catch (error) {
      // A search that the user cancelled has no count to come, so it goes.
      if (stopping.signal.aborted && this.latest === stopping) void this.find('');
      throw error;
    }
  }

  private update(part: Partial<SearchState>): void {
    this.core.set({ search: { ...this.core.state.search, ...part } });
  }

  private hit(): Promise<number | undefined> {
    return this.core.display.hit(this.core.state.search.index);
  }

  private showHit(node: number | undefined): Promise<void> {
    if (node !== undefined && this.core.state.selected !== undefined) this.selection.select(node);
    return this.selection.point(node);
  }

  private async filter(): Promise<void> {
    const { core } = this;
    const { count } = core.state.search;
    const onlyMatches = core.state.search.onlyMatches && Boolean(count);
    if (!onlyMatches && !core.state.layout.isFiltered) return;
    await this.layout.change({ onlyMatches }, 'readable');
    const { selected } = core.state;
    if (selected !== undefined && (await core.display.stateOf(selected)) === 'hidden') this.selection.clear();
    if (count) await this.selection.point(await this.hit());
  }
}
