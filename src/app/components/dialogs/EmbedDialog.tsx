import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { frameCode, type Offer, widgetQuery } from '../../../embed/frame-code.ts';
import { reported } from '../../actions.ts';
import { saveFile, stemOf } from '../../save-file.ts';
import { sizeOf } from '../../saving/autosave.ts';
import { offlinePageOf } from '../../saving/offline-page.ts';
import { appAddress, isLocal, LARGEST_LINKED, LONGEST_LINK, packedForLink } from '../../saving/share-link.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useAnswer } from '../../use-answer.ts';
import { useViewer, useViewerState } from '../../viewer/context.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/Choice.tsx';
import { CopyButton } from '../controls/CopyButton.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { OfferFields } from './OfferFields.tsx';

type Carrier = 'link' | 'page' | 'src';

const HEIGHTS = { least: 200, usual: 420, most: 1000 };
/** A taller frame is previewed at a smaller scale. */
const PREVIEW_HEIGHT = 340;
const PHONE_WIDTH = 360;

export function EmbedDialog({ tree, onClose }: { tree: OpenTree; onClose: () => void }): ReactNode {
  const { input, provenance, layout } = tree.state;
  const { options, showProblem } = useViewer();
  const { src } = options;
  const [app, setApp] = useState(appAddress);
  const panels = useViewerState((state) => state.kind)?.panels ?? [];
  const allPanels = panels.map(({ id }) => id);
  const [offer, setOffer] = useState<Offer>({
    theme: 'system',
    hasControls: true,
    hasInspector: true,
    panels: allPanels,
  });
  const [height, setHeight] = useState(HEIGHTS.usual);
  const [screen, setScreen] = useState<'wide' | 'phone'>('wide');
  const [chosen, choose] = useState<Carrier>(isLocal(app) ? 'page' : 'link');
  const query = widgetQuery(offer, allPanels);
  // A frame has its own size, so the tree is fitted to that and not left where the camera is here.
  const made = useAnswer(async () => {
    const [page, envelope] =
      sizeOf(input) > LARGEST_LINKED
        ? []
        : await Promise.all([offlinePageOf(tree, {}, query), tree.engine.output.envelope(input, {})]);
    const packed = envelope && (await packedForLink(envelope));
    return {
      page: await page?.text(),
      packed: packed && packed.length <= LONGEST_LINK ? packed : undefined,
    };
  }, [tree, query]);

  const pageName = `${stemOf(input.name)}.html`;
  const source = provenance.origin && src ? new URL(src, document.baseURI).href : undefined;
  const addresses: Record<Carrier, string | undefined> = {
    link: made?.packed && `${app}?${query}#data=${made.packed}`,
    page: encodeURIComponent(pageName),
    src: source && `${app}?${query}&src=${encodeURIComponent(source)}`,
  };
  const labels: [Carrier, string][] = [
    ['page', 'A page of its own'],
    ['link', 'The address'],
    ['src', 'Its file'],
  ];
  const carrier = addresses[chosen] ? chosen : 'page';
  const snippet = made ? frameCode(addresses[carrier] ?? '', input.name, height) : '';
  const scale = Math.min(1, PREVIEW_HEIGHT / height);
  const savePage = (): Promise<void> =>
    reported(
      offlinePageOf(tree, {}, query).then((page) => saveFile(pageName, page)),
      showProblem,
    );
  return (
    <Dialog title="Embed" isWide onClose={onClose}>
      <div className="esp-embed">
        <div className="esp-preview" style={{ height: PREVIEW_HEIGHT }}>
          {made?.page && (
            <iframe
              title="Preview"
              sandbox="allow-scripts"
              srcDoc={made.page}
              style={{ width: screen === 'phone' ? PHONE_WIDTH : `${100 / scale}%`, height, scale: String(scale) }}
            />
          )}
          {made && !made.page && <p className="esp-note">This tree is too large for a preview.</p>}
        </div>
        <div className="esp-field esp-roomy">
          <span>Preview on</span>
          <Segments
            label="Preview on"
            value={screen}
            onChange={setScreen}
            options={[
              ['wide', 'A wide page'],
              ['phone', 'A phone'],
            ]}
          />
        </div>
        <div className="esp-field">
          <span>Height</span>
          <div className="esp-slider">
            <input
              type="range"
              aria-label="Height"
              min={HEIGHTS.least}
              max={HEIGHTS.most}
              step={20}
              value={height}
              onChange={({ target }) => setHeight(target.valueAsNumber)}
            />
            {height} px
          </div>
        </div>
        <OfferFields offer={offer} panels={panels} onChange={setOffer} />
        <div className="esp-field">
          <span>The tree is in</span>
          <Segments
            label="Where the tree is"
            value={carrier}
            options={labels.filter(([each]) => addresses[each])}
            onChange={choose}
          />
        </div>
        {carrier === 'page' ? (
          <div className="esp-field">
            <span>Put it beside your page</span>
            <Button kind="outlined" icon={Download} label="Save the page" onClick={savePage} />
          </div>
        ) : (
          <label className="esp-field">
            <span>Where you host Espalier</span>
            <input className="esp-input" value={app} onChange={({ target }) => setApp(target.value)} />
          </label>
        )}
        {carrier !== 'page' && isLocal(app) && <p className="esp-caution">That address works only on this machine.</p>}
        <p className={layout.focus || layout.isFiltered ? 'esp-caution' : 'esp-note'}>
          Readers get the whole input, with every node and detail.
        </p>
        <div className="esp-code">
          <textarea
            aria-label="The snippet"
            readOnly
            rows={3}
            value={snippet}
            onFocus={({ target }) => target.select()}
          />
          <CopyButton label="Copy the snippet" text={snippet} />
        </div>
      </div>
    </Dialog>
  );
}
