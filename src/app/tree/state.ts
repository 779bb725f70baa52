import type { Provenance } from '../../embed/widget.ts';
import type { LayoutSummary } from '../../engine/display/layout-summary.ts';
import type { WalkOrder, WalkStep } from '../../engine/display/walk.ts';
import type { Summary } from '../../engine/interface.ts';
import type { TreeInput } from '../../engine/source.ts';
import type { Progress } from '../../engine/task.ts';
import type { Scene } from '../../scene/scene.ts';
import type { ViewChoice } from '../../tree/document/view-list.ts';

export interface SearchState {
  query: string;
  /** Unknown while the search goes on. */
  count?: number;
  index: number;
  onlyMatches: boolean;
}

export const NO_SEARCH: SearchState = { query: '', index: 0, onlyMatches: false };

/** A task of the engine's that is under way. */
export interface Work extends Progress {
  doing: string;
  /** Absent for a mere question that is slow to be answered. */
  cancel?(): void;
}

/** All that the page knows of an open tree, but for the camera, which moves every frame. */
export interface TreeState {
  input: TreeInput;
  provenance: Provenance;
  summary: Summary;
  layout: LayoutSummary;
  /** Absent only before the tree is shown. */
  scene?: Scene;
  /** The keys that cards had before the nodes were last renumbered, and how often that has been. */
  cardKeys?: { edition: number; kept: Map<number, string> };
  /** What of the view the options asked for when the tree was opened. */
  asked: ViewChoice;
  /** What of the view is the user's, and no longer what suits the tree. It outlasts another reading of the input. */
  chosen: ViewChoice;
  /** How the folds came about. Only those made to fit, or saved on another screen, are ever made anew unasked. */
  folding: 'toFit' | 'elsewhere' | 'byLevel' | 'byHand';
  /** The depth that was stepped to, where the way to a search's hit may go deeper. */
  level?: number;
  selected?: number;
  /** The hit of a search or the step of a walk, which is shown without being selected. */
  pointed?: number;
  /** The end of a traced sample's path, and the panel that explains it. */
  traced?: { node: number; panel: string };
  /** The node that was last folded or unfolded by itself. It is another object each time. */
  toggled?: { node: number };
  search: SearchState;
  walk?: { from: number; order: WalkOrder; at?: WalkStep };
  /** The id of the open side panel. */
  panel?: string;
  /** Oldest first. */
  work: Work[];
}

/** The node to which the path is lit. Beside the panel that explains a trace, that path outranks the selection's. */
export function litNode({ pointed, selected, traced, panel }: TreeState): number | undefined {
  return pointed ?? (traced && traced.panel === panel ? traced.node : (selected ?? traced?.node));
}

/** It stays with a card on show when the nodes are renumbered, so that its element does too, and a press on that. */
export function cardKey(keys: TreeState['cardKeys'], node: number): string {
  return keys?.kept.get(node) ?? `${keys?.edition ?? 0} ${node}`;
}

/** The same state in another document, where the nodes have new numbers. */
export function renumbered(state: TreeState, numbers: Int32Array): TreeState {
  const { scene, selected, pointed, traced } = state;
  const kept = (node: number | undefined): number | undefined =>
    node !== undefined && numbers[node] >= 0 ? numbers[node] : undefined;
  // Those that are fading already would start again with each change, and never go.
  const leaving = new Set(scene?.cards.flatMap(({ node, isLeaving }) => (isLeaving ? node : [])));
  const stays = ({ node }: { node: number }): boolean => node >= 0 && !leaving.has(node);
  // The cards of nodes that are gone still need numbers of their own while they fade.
  const onCard = (node: number): number => (node < 0 ? node : numbers[node] < 0 ? -2 - node : numbers[node]);
  const moved = <Item extends { node: number; parent: number }>(item: Item): Item => ({
    ...item,
    node: onCard(item.node),
    parent: onCard(item.parent),
  });
  const keys = scene?.cards.filter(stays).map(({ node }) => [onCard(node), cardKey(state.cardKeys, node)] as const);
  return {
    ...state,
    cardKeys: { edition: (state.cardKeys?.edition ?? 0) + 1, kept: new Map(keys) },
    scene: scene && {
      ...scene,
      cards: scene.cards.filter(stays).map(moved),
      edges: scene.edges.filter(stays).map(moved),
    },
    selected: kept(selected),
    traced: traced && numbers[traced.node] >= 0 ? { ...traced, node: numbers[traced.node] } : undefined,
    pointed: state.walk ? undefined : kept(pointed),
    walk: undefined,
  };
}
