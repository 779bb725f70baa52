import { attempt } from '../attempt.ts';
import type { Viewer } from './viewer.ts';
import { watchOpenTree } from './watch.ts';

/** The state of an entry in the browser's history. */
interface Entry {
  /** Shared by the entries of one visit, from that of the whole tree on. */
  visit: number;
  /** The tree whose node numbers these are. */
  of: string;
  /** The node in focus at each entry since that of the whole tree. */
  trail: number[];
}

/** Gives each subtree in focus an entry in the history, so that Back leaves it and Forward enters it again. */
export function keepFocusInHistory(viewer: Viewer): void {
  // A frame shares its history with its host.
  if (window.top !== window) return;
  const entryNow = (): Entry | undefined => (Array.isArray(history.state?.trail) ? history.state : undefined);
  let visit = entryNow()?.visit;
  let isGoingBack = false;
  let following = 0;
  let address = location.href;

  const focusNow = (): number | undefined => {
    const layout = viewer.state.tree?.state.layout;
    return layout?.focus && layout.top;
  };

  /** Brings the history into line with the tree. */
  const record = (): void => {
    // Others change the address at the same news.
    queueMicrotask(() => {
      address = location.href;
    });
    if (isGoingBack || following > 0) return;
    const [entry, focus, of] = [entryNow(), focusNow(), viewer.state.tree?.identity ?? ''];
    const trail = entry?.trail ?? [];
    const isHere = focus !== undefined && entry?.of === of && trail.includes(focus);
    const kept = isHere ? trail.indexOf(focus) + 1 : focus !== undefined && entry?.of === of ? trail.length : 0;
    attempt(() => {
      if (kept < trail.length) {
        history.go(kept - trail.length);
        isGoingBack = true;
      } else if (focus !== undefined && !isHere) {
        visit = entry?.visit ?? Math.random();
        history.replaceState({ visit, of, trail }, '');
        history.pushState({ visit, of, trail: [...trail, focus] }, '');
      }
    });
  };

  addEventListener('popstate', async () => {
    const [entry, { tree }, wasAsked] = [entryNow(), viewer.state, !isGoingBack];
    isGoingBack = false;
    const isWithinVisit = entry !== undefined && entry.visit === visit;
    visit = entry?.visit;
    if (!entry || !isWithinVisit) return;
    // An earlier entry may still have the address of a linked tree that has since been replaced.
    attempt(() => history.replaceState(entry, '', address));
    if (wasAsked && tree?.identity === entry.of) {
      following++;
      // A failure has been told of.
      await tree.layout.focusOn(entry.trail.at(-1)).catch(() => undefined);
      following--;
    }
    record();
  });
  viewer.store.subscribe(({ tree }, before) => tree !== before.tree && record());
  watchOpenTree(viewer, (_, { layout }, before) => layout !== before.layout && record());
}
