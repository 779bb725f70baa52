import type { ReactNode } from 'react';
import { COMMAND_KEY, SHORTCUTS } from '../../viewer/keys.ts';
import { capitalised } from '../../wording.ts';
import { Dialog } from '../controls/Dialog.tsx';

const KEY_NAMES: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  ' ': 'Space',
  Escape: 'Esc',
};

export function KeysDialog({ onClose }: { onClose: () => void }): ReactNode {
  const rows = [
    ...SHORTCUTS,
    { keys: ['Enter'], shift: undefined, does: 'In the search: next match; with Shift, previous' },
    { keys: ['ArrowDown'], shift: undefined, does: 'In the search: select the match' },
    { keys: [COMMAND_KEY, 'z'], shift: undefined, does: 'Undo; with Shift, redo' },
    { keys: ['?'], shift: undefined, does: 'This list' },
  ];
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <dl className="esp-keys">
        {rows.map(({ keys, shift, does }) => (
          <div key={does}>
            <dt>{does}</dt>
            <dd>
              {shift && <kbd>Shift</kbd>}
              {keys.map((key) => key !== '=' && <kbd key={key}>{KEY_NAMES[key] ?? capitalised(key)}</kbd>)}
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
