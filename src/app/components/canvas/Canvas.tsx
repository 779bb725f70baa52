import { type MouseEvent, memo, type ReactNode, useEffect, useId, useLayoutEffect, useRef, useState } from 'react';
import { VIEW_LIST } from '../../../tree/document/view-list.ts';
import { watchGestures } from '../../camera/gestures.ts';
import { isOnHostControl } from '../../host-controls.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useStateOf, useViewer, useViewerState } from '../../viewer/context.ts';
import { Outline } from './Outline.tsx';
import { SceneSvg } from './SceneSvg.tsx';
import { TouchHint } from './TouchHint.tsx';
import { CulledItem } from './tree-item.tsx';
import { useCovers } from './use-covers.ts';
import { useNodeClick } from './use-node-click.ts';

/** The surface that shows the tree and takes gestures and clicks. */
export function Canvas(): ReactNode {
  const viewer = useViewer();
  const tree = useViewerState((state) => state.tree);
  const isOutline = useStateOf(tree, ({ layout }) => VIEW_LIST[layout.viewId].isText);
  const surface = useRef<HTMLDivElement>(null);
  useCovers(surface, tree);

  useLayoutEffect(() => {
    const element = surface.current;
    if (!element) return undefined;
    const measure = (): void => viewer.resize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [viewer]);

  return (
    <div ref={surface} className="esp-surface">
      {tree && isOutline ? <Outline tree={tree} /> : <Drawing tree={tree} />}
    </div>
  );
}

/** A host renders again with each new tree, a moment before the scene of that is here. */
const Drawing = memo(function Drawing({ tree }: { tree?: OpenTree }): ReactNode {
  const { embed } = useViewer().options;
  const scene = useStateOf(tree, (state) => state.scene);
  const keys = useStateOf(tree, (state) => state.cardKeys);
  const selected = useStateOf(tree, (state) => state.selected);
  const canvas = useRef<HTMLDivElement>(null);
  const [leavesScrolling, setLeavesScrolling] = useState(embed);
  const clickNode = useNodeClick(tree);
  const idPrefix = useId();
  const idOf = (node: number): string => `${idPrefix}${node}`;

  useEffect(
    () => (tree && canvas.current ? watchGestures(canvas.current, tree.camera, leavesScrolling) : undefined),
    [tree, leavesScrolling],
  );

  const onClick = (event: MouseEvent): void => {
    const way = event.nativeEvent.composedPath();
    // React also brings the clicks in whatever a host's card has put in a portal.
    if (!tree || !way.includes(event.currentTarget) || isOnHostControl(event.nativeEvent)) return;
    setLeavesScrolling(false);
    const node = way
      .find((each): each is Element => each instanceof Element && each.matches('.esp-node'))
      ?.getAttribute('data-node');
    const card = scene?.cards.find((each) => String(each.node) === node);
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const point = { x: event.clientX - left, y: event.clientY - top };
    if (card) clickNode(event, card, card.fold?.isFolded);
    else if (event.detail !== 2) void tree.selection.clickAt(point);
    else if (tree.state.selected === undefined) tree.zoomBy(2, point);
  };

  const isDrawn = scene?.cards.some(({ node, isLeaving }) => node === selected && !isLeaving);
  return (
    <div
      ref={canvas}
      data-canvas
      data-leaves-scrolling={leavesScrolling || undefined}
      className="esp-canvas"
      role="tree"
      aria-label={tree?.state.input.name}
      aria-hidden={!tree}
      aria-activedescendant={selected === undefined ? undefined : idOf(selected)}
      tabIndex={tree ? 0 : -1}
      onClick={onClick}
      onBlur={() => setLeavesScrolling(embed)}
    >
      {tree && scene && <SceneSvg scene={scene} keys={keys} camera={tree.camera} selected={selected} idOf={idOf} />}
      {selected !== undefined && !isDrawn && <CulledItem id={idOf(selected)} />}
      {tree && leavesScrolling && <TouchHint canvas={canvas} />}
    </div>
  );
});
