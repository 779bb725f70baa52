import type { ViewerStore } from '../state/store.ts';
import type { Stage } from './stage.ts';

export interface SearchState {
  query: string;
  /** Unknown while the search goes on. */
  count?: number;
  index: number;
  onlyMatches: boolean;
}

export const NO_SEARCH: SearchState = { query: '', index: 0, onlyMatches: false };

/** A search starts at once, but waits this long to show a hit. Each keystroke would otherwise unfold the way to one. */
const TYPING_MS = 140;

/** The search of the open tree. */
export class Finder {
  private readonly stage: Stage;
  private readonly store: ViewerStore;
  private timer: number | undefined;

  constructor(stage: Stage, store: ViewerStore) {
    this.stage = stage;
    this.store = store;
  }

  type(query: string): void {
    this.update({ query, count: undefined, index: 0 });
    clearTimeout(this.timer);
    const pause = new Promise<void>((resolve) => {
      this.timer = window.setTimeout(resolve, query ? TYPING_MS : 0);
    });
    void this.find(query, pause);
  }

  async go(by: number): Promise<void> {
    const { count, index } = this.state;
    if (!count) return;
    this.update({ index: (index + by + count) % count });
    await this.showHit(await this.stage.view.hit(this.state.index));
  }

  async selectHit(): Promise<void> {
    const node = await this.stage.view.hit(this.state.index);
    if (node !== undefined) await this.stage.goTo(node);
  }

  async setOnlyMatches(onlyMatches: boolean): Promise<void> {
    this.update({ onlyMatches });
    await this.filter();
  }

  private get state(): SearchState {
    return this.store.getState().search;
  }

  private update(part: Partial<SearchState>): void {
    this.store.setState({ search: { ...this.state, ...part } });
  }

  private async find(query: string, pause: Promise<void>): Promise<void> {
    const { view } = this.stage;
    const [first] = await Promise.all([view.findFirst(query.trim()), pause]);
    if (query !== this.state.query) return;
    if (!this.state.onlyMatches || first === undefined) void this.showHit(first);
    const count = await view.findAll();
    if (query !== this.state.query) return;
    this.update({ count });
    this.stage.redraw();
    await this.filter();
  }

  private async showHit(node: number | undefined): Promise<void> {
    if (node !== undefined && this.stage.selected !== undefined) void this.stage.select(node);
    await this.stage.point(node, 'centred');
  }

  private async filter(): Promise<void> {
    const { onlyMatches, count, index } = this.state;
    const onlyMarked = onlyMatches && Boolean(count);
    if (!onlyMarked && !this.stage.rig.layout.isFiltered) return;
    await this.stage.rearrange({ onlyMarked }, 'readable');
    const { selected } = this.stage;
    if (selected !== undefined && (await this.stage.view.stateOf(selected)) === 'hidden')
      await this.stage.select(undefined);
    if (count) await this.stage.point(await this.stage.view.hit(index), 'legible');
  }
}
