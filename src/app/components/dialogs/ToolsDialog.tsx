import { type ReactNode, useState } from 'react';
import { EXPORT_RECIPES } from '../../kinds/model/export-recipes.ts';
import { Select } from '../controls/Choice.tsx';
import { CopyButton } from '../controls/CopyButton.tsx';
import { Dialog } from '../controls/Dialog.tsx';

export function ToolsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [index, setIndex] = useState(0);
  const { exports } = EXPORT_RECIPES[index];
  return (
    <Dialog title="How to export a model" isWide onClose={onClose}>
      <div className="esp-recipes">
        <Select
          label="It was trained with"
          value={index}
          options={EXPORT_RECIPES.map(({ tool }, at) => [at, tool])}
          onChange={setIndex}
        />
        {exports.map(({ code, note }) => (
          <section key={code}>
            <div className="esp-code">
              <pre>{code}</pre>
              <CopyButton label="Copy the code" text={code} />
            </div>
            <p className="esp-note">{note}</p>
          </section>
        ))}
        <p>Then paste what it prints, or drop the file that it writes, anywhere on this page.</p>
      </div>
    </Dialog>
  );
}
