import type { Remote } from 'comlink';
import { createStore } from 'zustand/vanilla';
import type { Plot, Selection, SpatialService } from '../../../computed/spatial/service.ts';
import type { NamedSource, Source } from '../../../engine/client.ts';
import type { Stage } from '../../stage/stage.ts';
import type { Settings, Viewer } from '../../state/viewer.ts';

export interface Shown {
  selection?: Selection;
  /** Without one, all levels are plotted. */
  level?: number;
}

const HEAD_LENGTH = 8192;

/** Keeps the plot and the tree's tints in step with the selection, whether or not the panel is open. */
export class SpatialController {
  readonly store = createStore<Shown>(() => ({}));
  readonly plot: Promise<Plot>;
  private readonly service: Remote<SpatialService>;
  private readonly viewer: Viewer;
  private readonly stage: Stage;

  constructor(viewer: Viewer, stage: Stage) {
    this.viewer = viewer;
    this.stage = stage;
    this.service = stage.engine.service<SpatialService>();
    this.plot = this.service.plot();
    void this.plot.then(({ choices: { level }, trees }) => {
      if (!trees.some(({ levels }) => levels.some((each) => each.level === level))) return;
      this.store.setState({ level });
      void this.refresh();
    });
    const stop = viewer.store.subscribe(({ tree, selected }, previous) => {
      if (tree?.stage !== stage) {
        if (previous.tree?.stage === stage) stop();
      } else if (selected?.node !== previous.selected?.node) void this.refresh();
    });
  }

  get settings(): Settings {
    return this.viewer.store.getState().tree?.input.options.settings ?? {};
  }

  get files(): NamedSource[] {
    return this.viewer.store.getState().tree?.input.files ?? [];
  }

  async showLevel(level: number | undefined): Promise<void> {
    this.keepLevel(level);
    if (level !== undefined && level !== this.store.getState().selection?.level) await this.stage.select(undefined);
    await this.refresh();
  }

  async pick(picked: { side: number; cell: number } | undefined): Promise<void> {
    if (!picked) return this.stage.select(undefined);
    return this.stage.goTo(await this.service.nodeFor(picked.side, picked.cell, this.stage.selected));
  }

  async setNearness(change: Settings): Promise<void> {
    const problem = await this.service.setNearness({ ...this.settings, ...change });
    if (problem) return this.viewer.fail('Cannot change what is near', problem);
    this.viewer.store.setState({ problem: undefined });
    this.viewer.keepSettings(change);
    return this.refresh();
  }

  /** Points with as many coordinates become the trial set. Other points open by themselves. */
  async offer(name: string, content: Source): Promise<boolean> {
    const head = typeof content === 'string' ? content : await content.slice(0, HEAD_LENGTH).text();
    const dimensions = await this.service.dimensionsIn(head.slice(0, HEAD_LENGTH));
    if (dimensions === undefined) return false;
    const plot = await this.plot;
    if (dimensions === plot.dimensions && !plot.setColumn) await this.addTrialSet({ name, content });
    else await this.viewer.load({ name, files: [{ name, content }], options: { format: 'points' } });
    return true;
  }

  async addTrialSet(file: NamedSource): Promise<void> {
    // Two box trees cannot do without a minHalfSize, so one of 0 makes way for the reader's.
    const { minHalfSize } = this.settings;
    await this.viewer.reread(
      { minHalfSize: Number(minHalfSize) ? minHalfSize : undefined },
      { files: [this.files[0], file] },
    );
  }

  private keepLevel(level: number | undefined): void {
    this.store.setState({ level });
    this.viewer.keepSettings({ level: String(level ?? 'all') });
  }

  private async refresh(): Promise<void> {
    const { level } = this.store.getState();
    const [selection, { legend }] = await Promise.all([
      this.service.show(this.stage.selected, level),
      this.stage.view.layout(),
    ]);
    this.store.setState({ selection });
    if (selection && this.store.getState().level !== undefined) this.keepLevel(selection.level);
    this.viewer.store.setState(({ layout }) => ({ layout: layout && { ...layout, legend } }));
    this.stage.redraw();
  }
}

export interface PanelProps {
  plot: Plot;
  controller: SpatialController;
}
