import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { paletteFor, themeFor } from '../../scene/palette.ts';
import { catchFocus } from '../focus.ts';
import { addFont } from '../font.ts';
import { paletteVariables, useSystemTheme } from '../theme.ts';
import { useStateOf, useViewer, useViewerState, ViewerContext } from '../viewer/context.ts';
import { handleKey } from '../viewer/keys.ts';
import { phaseOf } from '../viewer/state.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { StatusLine } from './bars/StatusLine.tsx';
import { Canvas } from './canvas/Canvas.tsx';
import { KeysDialog } from './dialogs/KeysDialog.tsx';
import { LoadingNotice, ProblemNotice } from './overlays/Notices.tsx';
import { Overlays } from './overlays/Overlays.tsx';
import { UndoNotice } from './overlays/UndoNotice.tsx';
import { Side } from './side/Side.tsx';

interface Props {
  viewer: Viewer;
  /** It has the page to itself, and so hears keys wherever the focus is. */
  ownsPage?: boolean;
  toolbar?: ReactNode;
  /** Shown while there is no tree. */
  welcome?: ReactNode;
  /** The source panel, which the component neither shows nor downloads. */
  source?: ReactNode;
  children?: ReactNode;
}

/** The viewer as the page, the widget and the React component all have it. */
export function ViewerRoot({ viewer, ownsPage = false, toolbar, welcome, source, children }: Props): ReactNode {
  const phase = useStore(viewer.store, phaseOf);
  const tree = useStore(viewer.store, (state) => state.tree);
  const nodes = useStateOf(tree, ({ summary }) => summary.info.nodes);
  const shown = useStateOf(tree, ({ layout }) => layout.shown);
  const systemTheme = useSystemTheme();
  const appearance = useStore(viewer.store, (state) => state.appearance);
  const theme = useStore(viewer.store, (state) => state.chosenTheme) ?? themeFor(appearance) ?? systemTheme;
  const context = useMemo(
    () => ({ viewer, theme, palette: paletteFor(theme, appearance) }),
    [viewer, theme, appearance],
  );
  const isTransparent = appearance.background === 'transparent';
  const root = useRef<HTMLDivElement>(null);
  const Body = ownsPage ? 'main' : 'div';

  useLayoutEffect(addFont, []);
  // A browser paints behind a frame whose colour scheme is not its host's, and most hosts have the light one.
  useLayoutEffect(() => {
    if (ownsPage) document.documentElement.style.colorScheme = isTransparent ? 'light' : '';
  }, [ownsPage, isTransparent]);
  useEffect(() => {
    const listening = new AbortController();
    const hearer: GlobalEventHandlers | null = ownsPage ? window : root.current;
    hearer?.addEventListener('keydown', (event) => handleKey(event, viewer), { signal: listening.signal });
    return () => listening.abort();
  }, [viewer, ownsPage]);

  return (
    <ViewerContext.Provider value={context}>
      <div
        ref={root}
        onClickCapture={(event) => catchFocus(event.currentTarget, event)}
        className="esp-viewer"
        style={paletteVariables(context.palette)}
        data-theme={theme}
        data-embed={viewer.options.embed || undefined}
        data-transparent={isTransparent || undefined}
        data-state={phase}
        data-nodes={nodes ?? 0}
        data-shown={shown ?? 0}
      >
        {appearance.controls !== 'none' && toolbar}
        <Body className="esp-body">
          <div className="esp-stage">
            <Canvas />
            {tree ? <Overlays tree={tree} /> : <NoTree>{phase !== 'loading' && welcome}</NoTree>}
            {appearance.controls !== 'none' && <UndoNotice />}
          </div>
          <Side source={source} />
          <LoadingNotice />
          <ProblemNotice />
        </Body>
        {appearance.controls !== 'none' && <StatusLine />}
        <Shortcuts />
        {children}
      </div>
    </ViewerContext.Provider>
  );
}

function NoTree({ children }: { children: ReactNode }): ReactNode {
  const mended = useViewerState((state) => state.draft?.input.name);
  if (mended === undefined) return children;
  return <p className="esp-awaited esp-note">{mended} will appear here as soon as it can be read.</p>;
}

function Shortcuts(): ReactNode {
  const viewer = useViewer();
  return (
    useViewerState((state) => state.dialog === 'keys') && <KeysDialog onClose={() => viewer.openDialog(undefined)} />
  );
}
