import { type ReactNode, useState } from 'react';
import type { TextRequest } from '../../../engine/interface.ts';
import { saveFile, stemOf } from '../../save-file.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useAnswer } from '../../use-answer.ts';
import { useTreeState } from '../../viewer/context.ts';
import { counted, grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/Choice.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Working } from '../controls/Working.tsx';
import { type ExportProps, PictureExport } from './PictureExport.tsx';
import { SaveExport } from './SaveExport.tsx';
import { useOutcome } from './use-outcome.ts';

const TEXT_FORMATS = [
  ['text', 'Text', 'txt'],
  ['json', 'JSON', 'json'],
  ['csv', 'CSV', 'csv'],
  ['dot', 'DOT', 'dot'],
  ['newick', 'Newick', 'nwk'],
  ['mermaid', 'Mermaid', 'mmd'],
];

export function ExportDialog({ tree, onClose }: { tree: OpenTree; onClose: () => void }): ReactNode {
  const layout = useTreeState((state) => state.layout);
  const counts = useAnswer(() => tree.engine.output.counts(), [tree, layout.version]);
  const [choice, setChoice] = useState<'part' | 'whole'>('part');
  const { trees } = tree.state.summary.info;
  const isNarrowed = counts !== undefined && counts.narrowed < counts.everything;
  const isWhole = isNarrowed && choice === 'whole';
  const focus = layout.focus?.at(-1)?.label;
  const partName = layout.isFiltered ? 'The matches' : layout.focus ? 'In focus' : `Tree ${layout.tree}`;
  // A team's file must not pass for the one that it was taken from.
  const suffix = isWhole ? undefined : layout.isFiltered ? 'matches' : focus?.slice(0, 40);
  const stem = stemOf(tree.state.input.name) + (suffix ? ` - ${suffix}` : '');
  return (
    <Dialog title="Export" onClose={onClose}>
      <div className="esp-export">
        {isNarrowed && (
          <Segments
            label="What to export"
            value={choice}
            onChange={setChoice}
            options={[
              ['part', `${partName} (${grouped(counts.narrowed)})`],
              ['whole', `${trees > 1 ? 'All trees' : 'The whole tree'} (${grouped(counts.everything)})`],
            ]}
          />
        )}
        <PictureExport tree={tree} counts={counts} isWhole={isWhole} stem={stem} />
        <TextExport tree={tree} counts={counts} isWhole={isWhole} stem={stem} />
        <SaveExport tree={tree} />
      </div>
    </Dialog>
  );
}

function TextExport({ tree, counts, isWhole, stem }: ExportProps): ReactNode {
  const [withFolded, setWithFolded] = useState(true);
  const [outcome, run] = useOutcome();
  const folded = counts && !isWhole ? counts.narrowed - counts.unfolded : 0;
  const scope: TextRequest['scope'] = isWhole ? 'everything' : withFolded ? 'narrowed' : 'unfolded';
  const save = (format: string, extension: string): Promise<void> =>
    run(async () => {
      const written = await tree.run('Writing', ({ output }) => output.text({ format, scope }));
      saveFile(`${stem}.${extension}`, written.blob);
      return { message: written.warnings.join(' ') };
    });
  return (
    <section aria-label="Data">
      <h3>
        Data <small>{counts && counted(counts[scope], 'node')}</small>
      </h3>
      <p className="esp-note">JSON and CSV hold every detail, whether or not it is on the cards.</p>
      {folded > 0 && (
        <label className="esp-tick">
          <input type="checkbox" checked={withFolded} onChange={({ target }) => setWithFolded(target.checked)} />
          Include the {counted(folded, 'node')} folded away
        </label>
      )}
      <div className="esp-actions">
        {TEXT_FORMATS.map(([format, label, extension]) => (
          <Button key={format} kind="outlined" label={label} onClick={() => save(format, extension)} />
        ))}
      </div>
      <p aria-live="polite">{outcome.isUnderWay ? <Working /> : outcome.message}</p>
    </section>
  );
}
