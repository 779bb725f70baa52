import { Code, Copy, Download, Link } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Problem } from '../../../engine/client.ts';
import type { PictureRequest, TextRequest } from '../../../engine/export.ts';
import { sizeOf } from '../../keep/keeper.ts';
import { offlinePageOf } from '../../keep/offline-page.ts';
import { appAddress, isLocal, LARGEST_LINKED, LONGEST_LINK, packedForLink } from '../../keep/share-link.ts';
import { paintPng } from '../../png.ts';
import { saveFile, stemOf } from '../../save-file.ts';
import { useTheme, useViewer } from '../../state/context.ts';
import type { OpenTree } from '../../state/store.ts';
import { grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/Choice.tsx';
import { copyText } from '../controls/CopyButton.tsx';
import { Dialog } from '../controls/Dialog.tsx';

const TEXT_FORMATS = [
  ['text', 'Text', 'txt'],
  ['json', 'JSON', 'json'],
  ['csv', 'CSV', 'csv'],
  ['dot', 'DOT', 'dot'],
  ['newick', 'Newick', 'nwk'],
  ['mermaid', 'Mermaid', 'mmd'],
];

interface Outcome {
  message?: string;
  isTooLarge?: boolean;
  link?: string;
}

const told = ({ reason, remedy }: Problem): Outcome => ({ message: `${reason} ${remedy}` });

/** One part of the dialog, which says under its buttons how the last of them fared. */
function useOutcome(): [Outcome, (work: () => Promise<Outcome>) => Promise<void>] {
  const [outcome, setOutcome] = useState<Outcome>({});
  const run = async (work: () => Promise<Outcome>): Promise<void> => {
    setOutcome({ message: 'Working…' });
    setOutcome(await work().catch((error: Error) => ({ message: `The browser refused: ${error.message}` })));
  };
  return [outcome, run];
}

export function ExportDialog({ tree, onClose }: { tree: OpenTree; onClose: () => void }): ReactNode {
  return (
    <Dialog title="Export" onClose={onClose}>
      <div className="esp-export">
        <PictureExport tree={tree} />
        <TextExport tree={tree} />
        <KeepExport tree={tree} />
      </div>
    </Dialog>
  );
}

function PictureExport({ tree: { stage, input } }: { tree: OpenTree }): ReactNode {
  const theme = useTheme();
  const [scope, setScope] = useState<PictureRequest['scope']>('unfolded');
  const [outcome, run] = useOutcome();
  const [lastAction, setLastAction] = useState<'svg' | 'png' | 'copy'>('svg');
  const make = (action: typeof lastAction, wanted = scope): Promise<void> =>
    run(async () => {
      setLastAction(action);
      const svg = await stage.engine.remote.picture({
        scope: wanted,
        theme,
        camera: stage.rig.camera,
        view: stage.rig.size,
        lit: stage.lit,
      });
      const blob = svg && (action === 'svg' ? new Blob([svg], { type: 'image/svg+xml' }) : await paintPng(svg));
      if (!blob)
        return {
          message: `The unfolded tree is too large for ${svg ? 'a PNG, though not for an SVG' : 'a picture'}. Instead, take:`,
          isTooLarge: true,
        };
      if (action === 'copy') await navigator.clipboard.write([new ClipboardItem({ 'image/png': blob })]);
      else saveFile(`${stemOf(input.name)}.${action}`, blob);
      return { message: action === 'copy' ? 'The picture is copied.' : undefined };
    });
  return (
    <section>
      <h3>Picture</h3>
      {stage.rig.layout.viewId === 'outline' ? (
        <p className="esp-note">A picture shows the unfolded part as a tree. For the outline itself, take Text.</p>
      ) : (
        <Segments
          label="What to draw"
          value={scope}
          onChange={setScope}
          options={[
            ['unfolded', 'The unfolded tree'],
            ['screen', 'This view'],
          ]}
        />
      )}
      <div className="esp-actions">
        <Button kind="outlined" icon={Download} label="SVG" onClick={() => make('svg')} />
        <Button kind="outlined" icon={Download} label="PNG" onClick={() => make('png')} />
        <Button kind="outlined" icon={Copy} label="Copy the picture" onClick={() => make('copy')} />
      </div>
      <p aria-live="polite">{outcome.message}</p>
      {outcome.isTooLarge && (
        <div className="esp-actions">
          <Button kind="outlined" label="This view" onClick={() => make(lastAction, 'screen')} />
          <Button kind="outlined" label="The overview" onClick={() => make(lastAction, 'overview')} />
        </div>
      )}
    </section>
  );
}

function TextExport({ tree: { stage, input } }: { tree: OpenTree }): ReactNode {
  const [scope, setScope] = useState<TextRequest['scope']>('everything');
  const [outcome, run] = useOutcome();
  const save = (format: string, extension: string): Promise<void> =>
    run(async () => {
      const written = await stage.engine.remote.text({ format, scope });
      if ('problem' in written) return told(written.problem);
      saveFile(`${stemOf(input.name)}.${extension}`, written.blob);
      return { message: written.warnings.join(' ') };
    });
  return (
    <section>
      <h3>Text</h3>
      <Segments
        label="What to write"
        value={scope}
        onChange={setScope}
        options={[
          ['everything', 'Every node'],
          ['unfolded', 'Only unfolded nodes'],
        ]}
      />
      <div className="esp-actions">
        {TEXT_FORMATS.map(([format, label, extension]) => (
          <Button key={format} kind="outlined" label={label} onClick={() => save(format, extension)} />
        ))}
      </div>
      <p aria-live="polite">{outcome.message}</p>
    </section>
  );
}

function KeepExport({ tree }: { tree: OpenTree }): ReactNode {
  const { stage, input, kind } = tree;
  const { store } = useViewer();
  const [withRows, setWithRows] = useState(false);
  const [outcome, run] = useOutcome();
  const withEnvelope = (use: (envelope: Blob) => Promise<Outcome>): Promise<void> =>
    run(async () => {
      const envelope = await stage.engine.remote.envelope(input, { ...stage.keeping, withRows });
      return envelope instanceof Blob ? use(envelope) : told(envelope.problem);
    });
  const save = async (envelope: Blob): Promise<Outcome> => {
    saveFile(`${stemOf(input.name)}.espalier.json`, envelope);
    return {};
  };
  const savePage = async (): Promise<Outcome> => {
    const page = await offlinePageOf(tree, { ...stage.keeping, withRows });
    if (page instanceof Blob) saveFile(`${stemOf(input.name)}.html`, page);
    return page instanceof Blob ? {} : told(page.problem);
  };
  const tooLarge = {
    message: `This tree is too large for a link, which may have ${grouped(LONGEST_LINK)} characters. Save it as a file instead.`,
  };
  const share = async (envelope: Blob): Promise<Outcome> => {
    const link = `${appAddress()}#data=${await packedForLink(envelope)}`;
    if (link.length > LONGEST_LINK) return tooLarge;
    const copied = (await copyText(link)) ? 'The link is copied.' : 'Copy this link.';
    return {
      link,
      message: `${copied} It holds the whole tree${isLocal(link) ? ', and works only on this machine' : ''}.`,
    };
  };
  return (
    <section>
      <h3>Keep or share</h3>
      <p className="esp-note">With the original input, its names and this view.</p>
      {kind?.hasRows?.() && (
        <label>
          <input type="checkbox" checked={withRows} onChange={({ target }) => setWithRows(target.checked)} /> Include
          the rows of data
        </label>
      )}
      <div className="esp-actions">
        <Button kind="outlined" icon={Download} label="Save a file" onClick={() => withEnvelope(save)} />
        <Button kind="outlined" icon={Download} label="Save a web page" onClick={() => run(savePage)} />
        <Button
          kind="outlined"
          icon={Link}
          label="Copy a link"
          onClick={() => (sizeOf(tree) > LARGEST_LINKED ? run(async () => tooLarge) : withEnvelope(share))}
        />
        <Button kind="outlined" icon={Code} label="Embed…" onClick={() => store.setState({ dialog: 'embed' })} />
      </div>
      <p aria-live="polite">{outcome.message}</p>
      {outcome.link && (
        <input
          className="esp-input"
          aria-label="The link"
          readOnly
          value={outcome.link}
          onFocus={({ target }) => target.select()}
        />
      )}
    </section>
  );
}
