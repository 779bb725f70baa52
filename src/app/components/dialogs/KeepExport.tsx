import { Code, Download, Link } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { copyText } from '../../clipboard.ts';
import { sizeOf } from '../../keep/keeper.ts';
import { offlinePageOf } from '../../keep/offline-page.ts';
import { appAddress, isLocal, LARGEST_LINKED, LONGEST_LINK, packedForLink } from '../../keep/share-link.ts';
import { saveFile, stemOf } from '../../save-file.ts';
import { useViewer } from '../../state/context.ts';
import type { OpenTree } from '../../state/store.ts';
import { grouped, told } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { type Outcome, useOutcome } from './use-outcome.ts';

export function KeepExport({ tree }: { tree: OpenTree }): ReactNode {
  const { stage, input, kind } = tree;
  const { store } = useViewer();
  const [withRows, setWithRows] = useState(false);
  const [outcome, run] = useOutcome();
  const withEnvelope = (use: (envelope: Blob) => Promise<Outcome>): Promise<void> =>
    run(async () => {
      const envelope = await stage.engine.remote.envelope(input, { ...stage.keeping, withRows });
      return envelope instanceof Blob ? use(envelope) : { message: told(envelope.problem) };
    });
  const save = async (envelope: Blob): Promise<Outcome> => {
    saveFile(`${stemOf(input.name)}.espalier.json`, envelope);
    return {};
  };
  const savePage = async (): Promise<Outcome> => {
    const page = await offlinePageOf(tree, { ...stage.keeping, withRows });
    if (!(page instanceof Blob)) return { message: told(page.problem) };
    saveFile(`${stemOf(input.name)}.html`, page);
    return {};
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
