import { Copy, Download, Printer } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OutputQuestions, PictureRequest } from '../../../engine/interface.ts';
import { VIEW_LIST } from '../../../tree/document/view-list.ts';
import { copyPicture } from '../../clipboard.ts';
import { paintPng } from '../../png.ts';
import { printPicture } from '../../print.ts';
import { saveFile } from '../../save-file.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { litNode } from '../../tree/state.ts';
import { useTheme } from '../../viewer/context.ts';
import { counted, grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { Segments } from '../controls/Choice.tsx';
import { type FigureChoice, FigureFields } from './FigureFields.tsx';
import { TooLarge, useOutcome } from './use-outcome.ts';

/** Figures are painted at 300 dots to the inch. */
const PNG_TIMES = { picture: 2, figure: 300 / 96 };

type Action = 'svg' | 'png' | 'pdf' | 'copy';
type Scope = PictureRequest['scope'] | 'figure';

const SCOPES: [Scope, string][] = [
  ['unfolded', 'The unfolded tree'],
  ['screen', 'This view'],
  ['figure', 'A figure'],
];
const AFTERWARDS: Partial<Record<Action, string>> = {
  copy: 'The picture is copied.',
  pdf: 'In the print dialog, choose to save as a PDF.',
};

export interface ExportProps {
  tree: OpenTree;
  /** Absent until the engine has answered. */
  counts?: Awaited<ReturnType<OutputQuestions['counts']>>;
  /** The user has asked for more than the focus and the filter leave. */
  isWhole: boolean;
  /** The file's name, without its extension. */
  stem: string;
}

/** What the picture will hold, in a few words. */
function holding({ tree, counts, isWhole }: ExportProps, scope: Scope): string | undefined {
  const { layout, scene } = tree.state;
  if (!counts) return undefined;
  if (isWhole)
    return `${counted(counts.wholePicture, 'node')}${counts.wholePicture < counts.everything ? `, of tree ${layout.tree} alone` : ''}`;
  if (scope === 'screen')
    return `what is in sight of ${counted(layout.shown, 'node')}${scene?.isOverview ? ', as an overview' : ''}`;
  const folded = counts.narrowed - layout.shown;
  return `${counted(layout.shown, 'node')}${folded > 0 ? `, without the ${grouped(folded)} folded away` : ''}`;
}

export function PictureExport(props: ExportProps): ReactNode {
  const { tree, isWhole, stem } = props;
  const theme = useTheme();
  const { isText } = VIEW_LIST[tree.state.layout.viewId];
  const [chosenScope, setScope] = useState<Scope>('unfolded');
  const hasScreen = !isText && !isWhole;
  const scope = chosenScope === 'screen' && !hasScreen ? 'unfolded' : chosenScope;
  const [figure, setFigure] = useState<FigureChoice>({ page: '16:9', title: '' });
  const [outcome, run] = useOutcome();
  const [lastAction, setLastAction] = useState<Action>('svg');
  // The path to a search's hit goes with its rings.
  const lit = litNode(tree.state.walk ? tree.state : { ...tree.state, pointed: undefined });
  const seen = { theme, isWhole, camera: tree.camera.position, viewport: tree.camera.viewport, lit };
  // Paper is white, whatever the screen is.
  const figureRequest = {
    ...seen,
    ...figure,
    scope: 'unfolded' as const,
    theme: figure.page === '16:9' ? theme : 'light',
  };

  const draw = async (wanted: Scope): Promise<string> => {
    const picture = await tree.engine.output.picture(wanted === 'figure' ? figureRequest : { ...seen, scope: wanted });
    if (!picture) throw new TooLarge('The unfolded tree is too large for a picture. Instead, take:');
    return picture.svg;
  };
  const paint = async (wanted: Scope): Promise<Blob> => {
    const png = await paintPng(await draw(wanted), PNG_TIMES[wanted === 'figure' ? wanted : 'picture']);
    if (!png) throw new TooLarge('The unfolded tree is too large for a PNG, though not for an SVG. Instead, take:');
    return png;
  };
  const make = (action: Action, wanted = scope): Promise<void> =>
    run(async () => {
      setLastAction(action);
      const name = `${stem}.${action}`;
      if (action === 'copy') await copyPicture(paint(wanted));
      else if (action === 'png') saveFile(name, await paint(wanted));
      else if (action === 'svg') saveFile(name, new Blob([await draw(wanted)], { type: 'image/svg+xml' }));
      else printPicture(await draw(wanted));
      return { message: AFTERWARDS[action] };
    });
  return (
    <section aria-label="Picture">
      <h3>
        Picture <small>{holding(props, scope)}</small>
      </h3>
      {isText && (
        <p className="esp-note">A picture shows the unfolded part as a tree. For the outline itself, take Text.</p>
      )}
      <Segments
        label="What to draw"
        value={scope}
        onChange={setScope}
        options={SCOPES.filter(([each]) => each !== 'screen' || hasScreen)}
      />
      {scope === 'figure' && <FigureFields tree={tree} request={figureRequest} onChange={setFigure} />}
      <div className="esp-actions">
        <Button kind="outlined" icon={Download} label="SVG" onClick={() => make('svg')} />
        <Button kind="outlined" icon={Download} label="PNG" onClick={() => make('png')} />
        {scope === 'figure' && <Button kind="outlined" icon={Printer} label="PDF" onClick={() => make('pdf')} />}
        <Button kind="outlined" icon={Copy} label="Copy the picture" onClick={() => make('copy')} />
      </div>
      <p aria-live="polite">{outcome.message}</p>
      {outcome.isTooLarge && (
        <div className="esp-actions">
          {hasScreen && <Button kind="outlined" label="This view" onClick={() => make(lastAction, 'screen')} />}
          <Button kind="outlined" label="The overview" onClick={() => make(lastAction, 'overview')} />
        </div>
      )}
    </section>
  );
}
