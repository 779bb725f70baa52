import { Code, Download, Link } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { copyText } from '../../clipboard.ts';
import { saveFile, stemOf } from '../../save-file.ts';
import { sizeOf } from '../../saving/autosave.ts';
import { offlinePageOf } from '../../saving/offline-page.ts';
import { appAddress, isLocal, LARGEST_LINKED, LONGEST_LINK, packedForLink } from '../../saving/share-link.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useViewer } from '../../viewer/context.ts';
import { counted, grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { type Outcome, TooLarge, useOutcome } from './use-outcome.ts';

export function SaveExport({ tree }: { tree: OpenTree }): ReactNode {
  const { input, layout, summary } = tree.state;
  const viewer = useViewer();
  const addedFiles = viewer.state.kind?.addedFiles?.();
  const [withAddedFiles, setWithAddedFiles] = useState(false);
  const traced = viewer.state.kind?.tracedData?.();
  const [withTrace, setWithTrace] = useState(true);
  const included = [withTrace && traced, withAddedFiles && addedFiles].filter(Boolean);
  const [outcome, run] = useOutcome();
  const envelope = (): Promise<Blob> =>
    tree.engine.output.envelope(input, { ...tree.saveOptions, withAddedFiles, withTrace });
  const save = async (): Promise<Outcome> => {
    saveFile(`${stemOf(input.name)}.espalier.json`, await envelope());
    return {};
  };
  const savePage = async (): Promise<Outcome> => {
    const page = await offlinePageOf(tree, { ...tree.saveOptions, withAddedFiles, withTrace });
    saveFile(`${stemOf(input.name)}.html`, page);
    return {};
  };
  const makeLink = async (): Promise<string> => {
    const link = sizeOf(input) <= LARGEST_LINKED && `${appAddress()}#data=${await packedForLink(await envelope())}`;
    if (link && link.length <= LONGEST_LINK) return link;
    throw new TooLarge(
      `This tree is too large for a link, which may have ${grouped(LONGEST_LINK)} characters. Save it as a file instead.`,
    );
  };
  const share = async (): Promise<Outcome> => {
    const making = makeLink();
    const copied = (await copyText(making)) ? 'The link is copied.' : 'Copy this link.';
    const link = await making;
    return {
      link,
      message: `${copied} It holds the whole input${included.map((part) => `, and ${part}`).join('')}.${isLocal(link) ? ' It works only on this machine.' : ''}`,
    };
  };
  const includer = (part: string, isOn: boolean, turn: (isOn: boolean) => void): ReactNode => (
    <label>
      <input
        type="checkbox"
        checked={isOn}
        onChange={({ target }) => {
          turn(target.checked);
          // A link that is on show was made the other way.
          void run(async () => ({}));
        }}
      />{' '}
      Include {part}
    </label>
  );
  return (
    <section aria-label="Keep or share">
      <h3>
        Keep or share <small>{counted(summary.info.nodes, 'node')}</small>
      </h3>
      <p className={layout.focus || layout.isFiltered ? 'esp-caution' : 'esp-note'}>
        Each of these holds the whole input
        {layout.focus || layout.isFiltered ? ', not only the part on show' : ', and opens at this view'}.
      </p>
      {traced && includer(traced, withTrace, setWithTrace)}
      {addedFiles && includer(addedFiles, withAddedFiles, setWithAddedFiles)}
      <div className="esp-actions">
        <Button kind="outlined" icon={Download} label="Save a file" onClick={() => run(save)} />
        <Button kind="outlined" icon={Download} label="Save a web page" onClick={() => run(savePage)} />
        <Button kind="outlined" icon={Link} label="Copy a link" onClick={() => run(share)} />
        <Button kind="outlined" icon={Code} label="Embed…" onClick={() => viewer.openDialog('embed')} />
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
