import { closeInnermost } from '../escape.ts';
import { focusSearch } from '../focus.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import type { Viewer } from './viewer.ts';

export const COMMAND_KEY = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent) ? '⌘' : 'Ctrl';
export const ZOOM_STEP = 1.6;
const PAN_STEP = 160;

export interface Shortcut {
  /** As `KeyboardEvent.key` names them. */
  keys: string[];
  shift?: boolean;
  does: string;
  /** Otherwise it works anywhere but in a text field. */
  needsTreeFocus?: boolean;
  run(tree: OpenTree, key: string, page: { viewer: Viewer; target: Element }): unknown;
}

const inTree = (keys: string[], does: string, run: Shortcut['run']): Shortcut => ({
  keys,
  does,
  run,
  needsTreeFocus: true,
});
const PANS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Both what the keys do and the list that `?` shows. The first few are the WAI-ARIA tree pattern. */
export const SHORTCUTS: Shortcut[] = [
  inTree(['ArrowDown', 'ArrowUp'], 'Next or previous node', ({ selection }, key) =>
    selection.step(key === 'ArrowDown' ? 'next' : 'previous'),
  ),
  inTree(['ArrowRight'], 'Unfold, or go to the first child', ({ selection }) => selection.step('in')),
  inTree(['ArrowLeft'], 'Fold, or go to the parent', ({ selection }) => selection.step('out')),
  inTree(['Home', 'End'], 'First or last node', ({ selection }, key) =>
    selection.step(key === 'Home' ? 'first' : 'last'),
  ),
  inTree(['Enter', ' '], 'Fold or unfold', ({ selection }) => selection.step('toggle')),
  inTree(['*'], 'Unfold everything below', ({ layout, state }) =>
    layout.unfoldBelow(state.selected ?? state.layout.top),
  ),
  {
    ...inTree(Object.keys(PANS), 'Pan', ({ camera }, key) =>
      camera.panBy(PANS[key][0] * PAN_STEP, PANS[key][1] * PAN_STEP),
    ),
    shift: true,
  },
  {
    keys: ['+', '=', '-'],
    does: 'Zoom in or out',
    run: (tree, key) => tree.zoomBy(key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP),
  },
  { keys: ['f'], does: 'Fit to the screen', run: ({ camera }) => camera.frame('whole') },
  {
    keys: [']', '['],
    does: 'One level more or less',
    run: ({ layout }, key) => layout.stepDepth(key === ']' ? 1 : -1),
  },
  {
    keys: ['.'],
    does: 'Focus on the selected subtree',
    run: ({ layout, state }) => state.selected !== undefined && layout.focusOn(state.selected),
  },
  {
    keys: [','],
    does: 'Back to the whole tree',
    run: ({ layout, state }) => state.layout.focus && layout.focusOn(undefined),
  },
  { keys: ['/'], does: 'Search', run: (_tree, _key, { target }) => focusSearch(target) },
  {
    keys: ['w'],
    does: 'Walk from the selected node',
    run: ({ walk, state }) => walk.start(state.selected ?? state.layout.top),
  },
  { keys: ['e'], does: 'Export, save or share', run: (_tree, _key, { viewer }) => viewer.openDialog('export') },
  { keys: ['Escape'], does: 'Close a panel, or clear the selection', run: ({ selection }) => selection.clear() },
];

/** Text fields keep their own undo, and so does a host while there is nothing to undo here. */
function handleUndo(event: KeyboardEvent, { undo }: Viewer): void {
  const { key, code, target, shiftKey } = event;
  // A keyboard of another script has its shortcuts where the Latin letters would be.
  const letter = /^[ -~]$/.test(key) ? key.toLowerCase() : code.replace('Key', '').toLowerCase();
  const side =
    letter === 'z' && !shiftKey ? 'past' : letter === 'z' || (letter === 'y' && event.ctrlKey) ? 'future' : undefined;
  const fields = 'textarea, input:not([type=range], [type=checkbox], [type=radio], [type=file]), dialog, [slot]';
  if (!side || event.defaultPrevented || (target instanceof Element && target.closest(fields)) || !undo.has(side))
    return;
  event.preventDefault();
  void undo.take(side);
}

export function handleKey(event: KeyboardEvent, viewer: Viewer): void {
  if ((event.ctrlKey || event.metaKey) && !event.altKey) handleUndo(event, viewer);
  const { key, target, shiftKey } = event;
  const isTyped = event.getModifierState('AltGraph') || !(event.ctrlKey || event.metaKey || event.altKey);
  if (!isTyped || event.defaultPrevented || !(target instanceof Element)) return;
  if (event.isComposing || target.closest('dialog, [popover], [slot], .esp-search input')) return;
  if (key === 'Escape') {
    // The browser closes these itself.
    if ((target.closest('.esp-viewer') ?? target).querySelector(':popover-open, dialog[open]')) return;
    if (closeInnermost(target)) event.preventDefault();
  }
  if (event.defaultPrevented || target.closest('input, textarea, select')) return;
  const { tree } = viewer.state;
  const isInTree = target.closest('[role=tree]') !== null || target === document.body;
  const shortcut = SHORTCUTS.find(
    ({ keys, shift = false, needsTreeFocus }) =>
      keys.includes(key) && (!key.startsWith('Arrow') || shift === shiftKey) && (isInTree || !needsTreeFocus),
  );
  if (key === '?') viewer.openDialog('keys');
  else if (tree && shortcut) shortcut.run(tree, key, { viewer, target });
  else return;
  if (key !== 'Escape') event.preventDefault();
}
