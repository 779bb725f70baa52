import type { Remote } from 'comlink';
import { createStore, type StoreApi } from 'zustand/vanilla';
import type { AutomataService, MachineFacts, TracedWord } from '../../../computed/automata/service.ts';
import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';

/** Long enough to see the `↩` leaf before the camera moves on to its original. */
const JUMP_MS = 650;

interface MachineState {
  facts?: MachineFacts;
  /** In decimal digits, or `null` for infinitely many. */
  acceptedWords?: string | null;
  word: string;
  traced?: TracedWord;
  /** How many of the word's symbols have been read. */
  step: number;
}

/** The word and how far it has been stepped through, which outlast the panel. */
export class MachineController {
  readonly store: StoreApi<MachineState> = createStore<MachineState>(() => ({ word: '', step: 0 }));
  readonly service: Remote<AutomataService>;
  readonly stage: Stage;
  private readonly viewer: Viewer;
  private turns: Promise<void> = Promise.resolve();
  /** Goes up with each step, so that one that was overtaken stops. */
  private latest = 0;

  constructor(viewer: Viewer, stage: Stage) {
    this.viewer = viewer;
    this.stage = stage;
    this.service = stage.engine.service<AutomataService>();
    void this.start();
  }

  async setWord(word: string): Promise<void> {
    this.store.setState({ word });
    this.viewer.keepSettings({ word });
    const traced = await this.service.trace(word);
    this.store.setState({ traced });
    this.stepTo(traced.states.length - 1);
  }

  stepTo(wanted: number): void {
    const last = (this.store.getState().traced?.states.length ?? 1) - 1;
    const step = Math.max(0, Math.min(wanted, last));
    this.store.setState({ step });
    this.viewer.keepSettings({ step: step < last ? String(step) : undefined });
    this.light(false);
  }

  setFull(isFull: boolean): void {
    void this.viewer.reread({ unfold: isFull ? 'full' : undefined });
  }

  private async start(): Promise<void> {
    const facts = await this.service.facts();
    const traced = await this.service.trace(facts.word);
    const last = traced.states.length - 1;
    this.store.setState({ facts, word: facts.word, traced, step: Math.min(facts.step ?? last, last) });
    // A view that was saved stays as it is.
    this.light(this.stage.rig.framing === undefined);
    // A tree that has grown has new node numbers.
    const stop = this.viewer.store.subscribe(({ tree }, previous) => {
      if (tree?.stage !== this.stage) stop();
      else if (tree.summary !== previous.tree?.summary)
        this.turns = this.turns.then(() => this.show(this.latest, true));
    });
    this.store.setState({ acceptedWords: await this.service.acceptedWords() });
  }

  /** Steps take their turn, since one may load nodes and so change the numbers that another holds. */
  private light(isQuiet: boolean): void {
    const turn = ++this.latest;
    this.turns = this.turns.then(() => this.show(turn, isQuiet));
  }

  private async show(turn: number, isQuiet: boolean): Promise<void> {
    const { stage, service } = this;
    if (turn !== this.latest) return;
    const { word, step } = this.store.getState();
    let stop = await service.stepTo(step);
    if (!stop) {
      await stage.changeAt(stage.rig.layout.top, {});
      stop = await service.stepTo(step);
    }
    await stage.trace(word ? stop?.node : undefined, isQuiet);
    const original = stop?.original;
    if (original !== undefined && !isQuiet) setTimeout(() => turn === this.latest && stage.show(original), JUMP_MS);
  }
}

export interface PanelProps {
  controller: MachineController;
}
