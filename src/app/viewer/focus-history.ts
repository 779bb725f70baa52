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

/**
 * Gives each subtree in focus an entry in the history, so that Back leaves it and Forward enters it again. It must be
 * called before anything else listens for `hashchange`.
 */
export function keepFocusInHistory(viewer: Viewer): void {
  // A frame shares its history with its host.
  if (window.top !== window) return;
  const entryNow = (): Entry | undefined => (Array.isArray(history.state?.trail) ? history.state : undefined);
  let visit = entryNow()?.visit;
  let isGoingBack = false;
  let following = 0;
  let isWithinVisit = false;

  const focusNow = (): number | undefined => {
    const layout = viewer.state.tree?.state.layout;
    return layout?.focus && layout.top;
  };

  /** Brings the history into line with the tree. */
  const record = (): void => {
    if (isGoingBack || following > 0) return;
    const [entry, focus, of] = [entryNow(), focusNow(), viewer.state.tree?.identity ?? ''];
    const trail = entry?.trail ?? [];
    const isHere = focus !== undefined && entry?.of === of && trail.includes(focus);
    const kept = isHere ? trail.indexOf(focus) + 1 : focus !== undefined && entry?.of === of ? trail.length : 0;
    try {
      if (kept < trail.length) {
        history.go(kept - trail.length);
        isGoingBack = true;
      } else if (focus !== undefined && !isHere) {
        visit = entry?.visit ?? Math.random();
        history.replaceState({ visit, of, trail }, '');
        history.pushState({ visit, of, trail: [...trail, focus] }, '');
      }
    } catch {
      // A sandbox may forbid it, and a browser refuses too many entries at once.
    }
  };

  addEventListener('popstate', async () => {
    const [entry, { tree }, wasAsked] = [entryNow(), viewer.state, !isGoingBack];
    isGoingBack = false;
    isWithinVisit = entry !== undefined && entry.visit === visit;
    visit = entry?.visit;
    if (!entry || !isWithinVisit) return;
    if (wasAsked && tree?.identity === entry.of) {
      following++;
      // A failure has been told of.
      await tree.layout.focusOn(entry.trail.at(-1)).catch(() => undefined);
      following--;
    }
    record();
  });
  // An earlier entry may still have the address of a link whose tree has since been changed or replaced.
  addEventListener('hashchange', (event) => {
    if (!isWithinVisit) return;
    event.stopImmediatePropagation();
    history.replaceState(history.state, '', event.oldURL);
  });
  viewer.store.subscribe(({ tree }, before) => tree !== before.tree && record());
  watchOpenTree(viewer, (_, { layout }, before) => layout !== before.layout && record());
}
