import { createStore } from 'zustand/vanilla';
import type { Source } from '../../engine/source.ts';
import { Actions, type OnProblem, type ReadonlyStore } from '../actions.ts';
import type { Arrangement } from '../tree/arrangement.ts';
import type { Deed, Recorder } from '../tree/core.ts';
import { contentsOf, type Moment, momentOf } from './moment.ts';
import type { ViewerState } from './state.ts';

/** A deed, and how things were on its other side. One that only arranged the tree needs no new reading. */
type Step = Deed &
  ({ arrangement: Arrangement; of: string | undefined } | { moment: Promise<Moment>; contents?: Source[] });
type Side = 'past' | 'future';

interface UndoState extends Record<Side, Step[]> {
  /** Tells of the last step of that side, and offers to take it. */
  notice?: { text: string; side: Side };
}

/** What undoing asks of the viewer. */
interface Undone {
  readonly state: ViewerState;
  readonly options: { embed?: boolean };
  bringBack(moment: Moment, passage: ViewerState['passage']): Promise<void>;
  cancelLoad(): void;
  dismissProblem(): void;
}

const MOST_STEPS = 200;
/** Older steps go once their inputs come to more than this. The latest input is kept whatever its size. */
const MOST_BYTES = 200_000_000;

/** The user's deeds, which can be taken back and done again. */
export class Undo extends Actions implements Recorder {
  readonly store: ReadonlyStore<UndoState>;
  private readonly set: (part: Partial<UndoState>) => void;
  private readonly viewer: Undone;
  private turns: Promise<unknown> = Promise.resolve();
  private muted = 0;

  constructor(viewer: Undone, onProblem: OnProblem) {
    super(onProblem);
    const store = createStore<UndoState>(() => ({ past: [], future: [] }));
    this.store = store;
    this.set = store.setState;
    this.viewer = viewer;
  }

  /** Whether `take` would do anything. */
  has(side: Side): boolean {
    return this.store.getState()[side].length > 0 || (side === 'past' && this.hasUnfinished());
  }

  /** Undoes the last step of the past, or does that of the future again. One that is cancelled stays where it is. */
  take(side: Side): Promise<void> {
    const done = this.turns.then(() => this.takeNow(side));
    this.turns = done.catch(() => undefined);
    return done;
  }

  arranged(deed: Deed, arrangement: Arrangement): void {
    this.add({ ...deed, arrangement, of: this.viewer.state.tree?.identity });
  }

  /** A field and so no action, since a failure of the work is for its caller to tell. */
  readonly changing = async <Result>(deed: Deed, work: () => Promise<Result>): Promise<Result> => {
    const { state } = this.viewer;
    // A host's live objects cannot be read again.
    if (!state.tree?.state.input.files.length) return work();
    const moment = this.continues(deed) ? undefined : await momentOf(state);
    const result = await work();
    if (moment) this.left(deed, Promise.resolve(moment));
    return result;
  };

  /** Whether the deed needs no step of its own. */
  continues({ name, isGradual }: Deed): boolean {
    const { past, future } = this.store.getState();
    return this.muted > 0 || (Boolean(isGradual) && future.length === 0 && past.at(-1)?.name === name);
  }

  /** The deed has left this moment behind. */
  left(deed: Deed, moment: Promise<Moment>): void {
    this.add(this.weighed({ ...deed, moment }));
  }

  /** What the work does belongs to the last step. */
  async asPartOfLast<Result>(work: () => Promise<Result>): Promise<Result> {
    this.muted++;
    try {
      return await work();
    } finally {
      this.muted--;
    }
  }

  dismissNotice(): void {
    this.set({ notice: undefined });
  }

  clear(): void {
    this.set({ past: [], future: [], notice: undefined });
  }

  private add(step: Step): void {
    if (this.muted > 0) return;
    const past = [...this.store.getState().past, step].slice(-MOST_STEPS);
    this.set({ past, future: [], notice: step.notice ? { text: step.notice, side: 'past' } : undefined });
  }

  /** A stray paste may still be loading, or have ended in a complaint. In a widget that may be the host's affair. */
  private hasUnfinished(): boolean {
    const { state, options } = this.viewer;
    return !options.embed && Boolean(state.loading ?? state.problem?.input);
  }

  private async takeNow(side: Side): Promise<void> {
    const { viewer, store } = this;
    if (side === 'past' && this.hasUnfinished())
      return viewer.state.loading ? viewer.cancelLoad() : viewer.dismissProblem();
    // Node numbers mean nothing in a tree that has grown since, or is lost.
    const step = store.getState()[side].findLast((each) => !('of' in each) || each.of === viewer.state.tree?.identity);
    if (!step) return this.set({ [side]: [] });
    const inverse = await this.reverse(step, side).catch((error) => {
      // Input that can no longer be read has been told of, and must not bar the way to earlier steps.
      if (!viewer.state.problem?.input || viewer.state.problem.isPassing) throw error;
    });
    const now = store.getState();
    const [index, other] = [now[side].indexOf(step), side === 'past' ? 'future' : 'past'] as const;
    if (index < 0) return undefined;
    const notice =
      inverse && 'moment' in step && side === 'past' ? { text: `Undid ${step.name}.`, side: other } : undefined;
    return this.set({
      [side]: now[side].slice(0, index),
      [other]: inverse ? [...now[other], inverse] : now[other],
      notice,
    });
  }

  private async reverse(step: Step, side: Side): Promise<Step | undefined> {
    const { state } = this.viewer;
    if ('of' in step) return state.tree && { ...step, arrangement: await state.tree.layout.putBack(step.arrangement) };
    const moment = momentOf(state);
    await moment;
    const passage = side === 'past' ? 'back' : 'onward';
    await this.viewer.bringBack(await step.moment, step.isReplacement ? passage : undefined);
    return this.weighed({ ...step, moment });
  }

  private weighed(step: Extract<Step, { moment: unknown }>): Step {
    void step.moment.then((moment) => {
      step.contents = contentsOf(moment);
      this.trim();
    });
    return step;
  }

  private trim(): void {
    const { past } = this.store.getState();
    const counted = new Set<Source>();
    let bytes = 0;
    const tooOld = past.findLastIndex((step) => {
      const isLatest = counted.size === 0;
      const added = ('contents' in step && step.contents?.filter((content) => !counted.has(content))) || [];
      for (const content of added) {
        counted.add(content);
        bytes += typeof content === 'string' ? content.length : content.size;
      }
      return !isLatest && added.length > 0 && bytes > MOST_BYTES;
    });
    if (tooOld >= 0) this.set({ past: past.slice(tooOld + 1) });
  }
}
