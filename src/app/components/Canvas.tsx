import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { watchGestures } from '../stage/gestures.ts';
import { keyAction } from '../stage/keys.ts';
import { useViewer, useViewerState } from '../state/context.ts';
import { SceneView } from './SceneView.tsx';

/** The surface that shows the tree and takes gestures, clicks and keys. */
export function Canvas(): ReactNode {
  const viewer = useViewer();
  const tree = useViewerState((state) => state.tree);
  const scene = useViewerState((state) => state.scene);
  const selected = useViewerState((state) => state.selected?.node);
  const surface = useRef<HTMLDivElement>(null);
  const firstClickFolded = useRef(false);
  const [leavesScrolling, setLeavesScrolling] = useState(viewer.options.embed);
  const idPrefix = useId();
  const idOf = (node: number): string => `${idPrefix}${node}`;
  const stage = tree?.stage;

  useLayoutEffect(() => {
    const element = surface.current;
    if (!element) return undefined;
    const measure = (): void => viewer.resize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    viewer.start();
    return () => observer.disconnect();
  }, [viewer]);

  useEffect(() => {
    return stage && surface.current ? watchGestures(surface.current, stage, leavesScrolling) : undefined;
  }, [stage, leavesScrolling]);

  /** A click selects a node and unfolds it if it is folded. On the selected node, or on the knob, it folds too. */
  const onClick = (event: MouseEvent): void => {
    if (!stage || !(event.target instanceof Element)) return;
    setLeavesScrolling(false);
    const node = event.target.closest('[data-node]')?.getAttribute('data-node');
    const card = scene?.cards.find((each) => String(each.node) === node);
    if (!card) {
      const { left, top } = event.currentTarget.getBoundingClientRect();
      const point = { x: event.clientX - left, y: event.clientY - top };
      if (event.detail !== 2) void stage.clickAt(point);
      else if (!scene?.overview.length) stage.zoomBy(2, point);
      return;
    }
    const isOnControl = event.target.closest('[data-fold]') !== null;
    const wasSelected = card.node === stage.selected;
    if (!isOnControl) void stage.select(card.node);
    // The second half of a double click must not undo the first.
    if (event.detail === 2 && firstClickFolded.current && !isOnControl) return;
    firstClickFolded.current = card.fold !== undefined && (isOnControl || card.fold.isFolded || wasSelected);
    if (card.fold && event.shiftKey) void stage.unfoldBelow(card.node);
    else if (firstClickFolded.current) void stage.toggle(card.node);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!stage || event.ctrlKey || event.metaKey || event.altKey) return;
    const action = keyAction(event.key, stage, viewer.store.getState());
    if (action) event.preventDefault();
    action?.();
  };

  const active = scene?.cards.find(({ node, isLeaving }) => node === selected && !isLeaving);
  return (
    <div
      ref={surface}
      data-canvas
      data-leaves-scrolling={leavesScrolling || undefined}
      className="esp-canvas"
      role="tree"
      aria-label={tree?.name}
      aria-hidden={!tree}
      aria-activedescendant={active && idOf(active.node)}
      tabIndex={tree ? 0 : -1}
      onClick={onClick}
      onKeyDown={onKeyDown}
      onBlur={() => setLeavesScrolling(viewer.options.embed)}
    >
      {stage && scene && <SceneView scene={scene} stage={stage} selected={selected} idOf={idOf} />}
    </div>
  );
}
