import { type RefObject, useEffect } from 'react';
import type { Box } from '../../../scene/geometry.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { litNode } from '../../tree/state.ts';
import { useStateOf } from '../../viewer/context.ts';

/** Menus and dialogs are gone before the tree is used again. */
const COVERS = '.esp-floating:not(dialog, [popover])';

function coversOf(surface: Element, viewer: Element): Box[] {
  const origin = surface.getBoundingClientRect();
  return [...viewer.querySelectorAll(COVERS)]
    .map((cover) => cover.getBoundingClientRect())
    .filter(({ width }) => width > 0)
    .map(({ x, y, width, height }) => ({ x: x - origin.x, y: y - origin.y, width, height }));
}

/** Lets the camera measure whatever floats over the canvas, and tells when that may have come over the lit node. */
export function useCovers(surface: RefObject<Element | null>, tree: OpenTree | undefined): void {
  const hasLit = useStateOf(tree, (state) => litNode(state) !== undefined);
  useEffect(() => {
    const element = surface.current;
    const viewer = element?.closest('.esp-viewer');
    if (!tree || !element || !viewer) return undefined;
    tree.camera.covers = (): Box[] => coversOf(element, viewer);
    if (!hasLit) return undefined;
    const observer = new MutationObserver((changes) => {
      if (changes.some(({ target }) => !element.contains(target))) tree.viewport.expectCovers();
    });
    observer.observe(viewer, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, [surface, tree, hasLit]);
}
