import { createStore } from 'zustand/vanilla';
import type { AutomataService, MachineFacts, TracedWord } from '../../../computed/automata/service.ts';
import type { Remote } from '../../../engine/client.ts';
import { Actions, type ReadonlyStore } from '../../actions.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import type { TreeOpener } from '../../viewer/kind.ts';

export const WORD_PANEL = 'word';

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
export class MachineController extends Actions {
  readonly store: ReadonlyStore<MachineState>;
  readonly service: Remote<AutomataService>;
  readonly tree: OpenTree;
  private readonly set: (part: Partial<MachineState>) => void;
  private readonly viewer: TreeOpener;
  private turns: Promise<void> = Promise.resolve();
  /** Goes up with each step, so that one that was overtaken stops. */
  private latest = 0;

  constructor(tree: OpenTree, viewer: TreeOpener) {
    super(tree.onProblem);
    const store = createStore<MachineState>(() => ({ word: '', step: 0 }));
    this.store = store;
    this.set = store.setState;
    this.viewer = viewer;
    this.tree = tree;
    this.service = tree.service<AutomataService>();
    void this.start();
  }

  async setWord(word: string): Promise<void> {
    this.set({ word });
    this.tree.noteSettings({ word });
    const traced = await this.service.trace(word);
    this.set({ traced });
    this.stepTo(traced.states.length - 1);
  }

  stepTo(wanted: number): void {
    const last = (this.store.getState().traced?.states.length ?? 1) - 1;
    const step = Math.max(0, Math.min(wanted, last));
    this.set({ step });
    this.tree.noteSettings({ step: step < last ? String(step) : undefined });
    this.takeTurn(++this.latest, false);
  }

  /** Lights every occurrence of a node's state, or without a node none. Tells how many there are. */
  async markOccurrences(node?: number): Promise<number> {
    const count = await this.service.markOccurrences(node);
    this.tree.redraw();
    return count;
  }

  setFull(isFull: boolean): void {
    void this.viewer.reread({ unfold: isFull ? 'full' : undefined });
  }

  private async start(): Promise<void> {
    const facts = await this.service.facts();
    const traced = await this.service.trace(facts.word);
    const last = traced.states.length - 1;
    this.set({ facts, word: facts.word, traced, step: Math.min(facts.step ?? last, last) });
    this.takeTurn(++this.latest, this.tree.isAimed);
    // A tree that has grown has new node numbers.
    this.tree.watchDocument(({ summary }, before) => summary !== before.summary && this.takeTurn(this.latest, true));
    this.set({ acceptedWords: await this.service.acceptedWords() });
  }

  /** Steps take their turn, since one may load nodes and so change the numbers that another holds. */
  private takeTurn(turn: number, isQuiet: boolean): void {
    // A step that fails has told why.
    this.turns = this.turns.then(() => this.show(turn, isQuiet)).catch(() => undefined);
  }

  private async show(turn: number, isQuiet: boolean): Promise<void> {
    const { tree, service } = this;
    if (turn !== this.latest) return;
    const { word, step } = this.store.getState();
    let stop = await service.stepTo(step);
    if (!stop) {
      await tree.layout.change({}, { hold: tree.state.layout.top });
      stop = await service.stepTo(step);
    }
    await tree.selection.trace(word ? stop?.node : undefined, WORD_PANEL, isQuiet);
    const original = stop?.original;
    if (original !== undefined && !isQuiet) setTimeout(() => turn === this.latest && this.jumpTo(original), JUMP_MS);
  }

  private async jumpTo(node: number): Promise<void> {
    await this.tree.layout.reveal(node);
    await this.tree.layout.bringIntoSight(node);
  }
}

export interface PanelProps {
  controller: MachineController;
}
