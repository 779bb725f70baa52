import type { OpenTree } from '../state/store.ts';
import type { Viewer } from '../state/viewer.ts';

export const ZOOM_STEP = 1.6;
const PAN_STEP = 160;

export interface Shortcut {
  /** As `KeyboardEvent.key` names them. */
  keys: string[];
  shift?: boolean;
  does: string;
  /** Otherwise it works anywhere but in a text field. */
  needsTreeFocus?: boolean;
  run(tree: OpenTree, key: string, viewer: Viewer): unknown;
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
  inTree(['ArrowDown', 'ArrowUp'], 'Next or previous node', ({ stage }, key) =>
    stage.step(key === 'ArrowDown' ? 'next' : 'previous'),
  ),
  inTree(['ArrowRight'], 'Unfold, or go to the first child', ({ stage }) => stage.step('in')),
  inTree(['ArrowLeft'], 'Fold, or go to the parent', ({ stage }) => stage.step('out')),
  inTree(['Home', 'End'], 'First or last node', ({ stage }, key) => stage.step(key === 'Home' ? 'first' : 'last')),
  inTree(['Enter', ' '], 'Fold or unfold', ({ stage }) => stage.step('toggle')),
  inTree(['*'], 'Unfold everything below', ({ stage }) => {
    const node = stage.selected ?? stage.rig.layout.top;
    return stage.changeAt(node, { unfoldBelow: node });
  }),
  {
    ...inTree(Object.keys(PANS), 'Pan', ({ stage }, key) =>
      stage.rig.panBy(PANS[key][0] * PAN_STEP, PANS[key][1] * PAN_STEP),
    ),
    shift: true,
  },
  {
    keys: ['+', '=', '-'],
    does: 'Zoom in or out',
    run: ({ stage }, key) => stage.zoomBy(key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP),
  },
  { keys: ['f'], does: 'Fit to the screen', run: ({ stage }) => stage.rig.frame('whole') },
  {
    keys: [']', '['],
    does: 'One level more or less',
    run: ({ stage }, key) => stage.stepDepth(key === ']' ? 1 : -1),
  },
  {
    keys: ['.'],
    does: 'Focus on the selected subtree',
    run: ({ stage }) => stage.selected !== undefined && stage.focusOn(stage.selected),
  },
  {
    keys: [','],
    does: 'Back to the whole tree',
    run: ({ stage }) => stage.rig.layout.focus && stage.focusOn(undefined),
  },
  { keys: ['/'], does: 'Search', run: (_tree, _key, viewer) => viewer.searchField?.focus() },
  {
    keys: ['w'],
    does: 'Walk from the selected node',
    run: ({ stage }, _key, { store }) => store.setState({ walkFrom: stage.selected ?? stage.rig.layout.top }),
  },
  { keys: ['e'], does: 'Export, save or share', run: (_tree, _key, { store }) => store.setState({ dialog: 'export' }) },
  { keys: ['Escape'], does: 'Clear the selection', run: ({ stage }) => stage.select(undefined) },
];

export function handleKey(event: KeyboardEvent, viewer: Viewer): void {
  const { key, target, shiftKey } = event;
  const isTyped = event.getModifierState('AltGraph') || !(event.ctrlKey || event.metaKey || event.altKey);
  if (!isTyped || event.defaultPrevented || !(target instanceof Element)) return;
  if (target.closest('input, textarea, select, dialog, [popover]')) return;
  if (key === 'Escape' && target.closest('.esp-viewer')?.querySelector(':popover-open')) return;
  const { tree } = viewer.store.getState();
  const isInTree = target.closest('[role=tree]') !== null || target === document.body;
  const shortcut = SHORTCUTS.find(
    ({ keys, shift = false, needsTreeFocus }) =>
      keys.includes(key) && (!key.startsWith('Arrow') || shift === shiftKey) && (isInTree || !needsTreeFocus),
  );
  if (key === '?') viewer.store.setState({ dialog: 'keys' });
  else if (tree && shortcut) shortcut.run(tree, key, viewer);
  else return;
  if (key !== 'Escape') event.preventDefault();
}
