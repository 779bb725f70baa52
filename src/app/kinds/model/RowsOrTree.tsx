import type { ReactNode } from 'react';
import { Button } from '../../components/controls/Button.tsx';
import { Dialog } from '../../components/controls/Dialog.tsx';
import { type PanelProps, useModelState } from './controller.ts';

export function RowsOrTree({ controller }: PanelProps): ReactNode {
  const { unclear } = useModelState(controller);
  if (!unclear) return null;
  const { name, content } = unclear;
  const close = (): void => controller.store.setState({ unclear: undefined });
  const openAsTree = (): void => {
    close();
    void controller.viewer.open(name, content);
  };
  return (
    <Dialog title={`What is ${name}?`} onClose={close}>
      <p className="esp-note">It is a table, but its columns do not all match this model’s features by name.</p>
      <div className="esp-actions">
        <Button kind="primary" label="Rows for this model" onClick={() => controller.loadRows(name, content)} />
        <Button kind="outlined" label="A new tree" onClick={openAsTree} />
      </div>
    </Dialog>
  );
}
