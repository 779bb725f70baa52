import type { ViewerState } from '../state/store.ts';
import type { Stage } from './stage.ts';

export const ZOOM_STEP = 1.6;

/** What a key does on the canvas, if anything. The arrows follow the WAI-ARIA tree pattern. */
export function keyAction(key: string, stage: Stage, { scene }: ViewerState): (() => unknown) | undefined {
  const card = scene?.cards.find(({ node }) => node === stage.selected);
  const toggle = card?.fold && ((): unknown => stage.toggle(card.node));
  const actions: Record<string, (() => unknown) | undefined> = {
    ArrowDown: () => stage.step('next'),
    ArrowUp: () => stage.step('previous'),
    ArrowRight: card?.fold?.isFolded ? toggle : () => stage.step('child'),
    ArrowLeft: card?.fold?.isFolded === false ? toggle : () => stage.step('parent'),
    Home: () => stage.step('first'),
    End: () => stage.step('last'),
    Enter: toggle,
    ' ': toggle,
    '*': () => (card ? stage.unfoldBelow(card.node) : stage.unfoldAll()),
    Escape: () => stage.select(undefined),
    '+': () => stage.zoomBy(ZOOM_STEP),
    '=': () => stage.zoomBy(ZOOM_STEP),
    '-': () => stage.zoomBy(1 / ZOOM_STEP),
    f: () => stage.fit(),
  };
  return actions[key];
}
