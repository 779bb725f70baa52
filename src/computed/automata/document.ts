import type { Detail, TreeDocument, Warning } from '../../tree/document/document.ts';
import { GrowingTree, type LoadedPart } from '../../tree/document/growing-tree.ts';
import type { GrowingDocument } from '../../tree/document/growth.ts';
import type { CardContent, DataColour, Look } from '../../tree/document/look.ts';
import { flatFromParents } from '../../tree/flat/flat.ts';
import type { TreeAdapter } from '../../tree/protocol/adapter.ts';
import { type Edge, edgeLabel, fullName, type Graph, isRepeat, isShared, unreachable } from './graph.ts';
import { explanation, run } from './run.ts';
import type { MachineSettings } from './settings.ts';
import { hasShortSymbols, parseWord } from './word.ts';

const FIRST_NODES = 5000;
/** A lone loop would spend the whole budget on one thread. Only a loop leads deeper than there are states. */
const SPARE_LEVELS = 50;
const MOST_NAMED = 10;
const SHARED = { hue: 0 };
const MORE = 'more…';

const FULL_UNFOLDING: TreeAdapter<Edge> = { children: ({ to }) => to.edges.values(), label: ({ to }) => to.name };

/** A machine on show. */
export interface Unfolding {
  readonly graph: Graph;
  /** They follow the panel. */
  readonly settings: MachineSettings;
  /** Set for a full unfolding. */
  tree?: GrowingTree<Edge>;
}

export interface MachineDocument extends GrowingDocument {
  readonly unfolding?: Unfolding;
}

export function machineDocument(graph: Graph, settings: MachineSettings, given: Warning[] = []): MachineDocument {
  const unfolding: Unfolding = { graph, settings };
  const warnings = [...given, ...unreachableWarnings(graph)];
  if (!settings.isFull) {
    const { edges } = graph;
    const parents = new Int32Array(edges.length).fill(-1);
    for (const { to, node } of edges.filter((edge) => !isRepeat(edge)))
      for (const child of to.edges.values()) parents[child.node] = node;
    return {
      ...description(unfolding, (node) => edges[node]),
      flat: flatFromParents(parents),
      warnings,
      referenceTo: (node) => (isRepeat(edges[node]) ? edges[node].to.arrivals[0].node : undefined),
      unfolding,
    };
  }

  const { maxNodes: nodes = FIRST_NODES } = settings;
  const levels = settings.maxNodes ?? graph.states.length + SPARE_LEVELS;
  const describe = ({ entries, flat, isStandIn, isPartial }: LoadedPart<Edge>): TreeDocument => {
    const whole = { ...description(unfolding, (node) => entries[node].visit?.node), flat, warnings };
    if (!isPartial(0)) return whole;
    const count = entries.filter(({ visit }) => visit).length.toLocaleString('en-US');
    const message = `The full unfolding stops after ${count} nodes, with "${MORE}" in place of the rest. To go on, unfold a node in the page, or raise the setting "maxNodes".`;
    return { ...whole, warnings: [...warnings, { message }], isStandIn, isPartial };
  };
  const tree = new GrowingTree(graph.edges[0], FULL_UNFOLDING, { nodes, children: nodes, levels }, describe);
  unfolding.tree = tree;
  return { ...tree.document, grower: tree.document.isPartial && tree, unfolding };
}

function unreachableWarnings(graph: Graph): Warning[] {
  const states = unreachable(graph);
  const rest = states.length > MOST_NAMED ? ` and ${states.length - MOST_NAMED} more` : '';
  const names = states.slice(0, MOST_NAMED).map(fullName).join(', ');
  return states.length > 0 ? [{ message: `Not drawn, since the start does not lead there: ${names}${rest}.` }] : [];
}

/** `edgeAt` gives nothing for a stand-in. */
function description(
  unfolding: Unfolding,
  edgeAt: (node: number) => Edge | undefined,
): Omit<TreeDocument, 'flat' | 'warnings'> {
  const { graph, settings } = unfolding;
  const isDiagram = graph.levelCount !== undefined;
  return {
    format: isDiagram ? 'mdd' : 'automaton',
    readAs: `${isDiagram ? 'Decision diagram' : 'Automaton'}${settings.isFull ? ', unfolded in full' : ''}`,
    label(node): string {
      const edge = edgeAt(node);
      return edge ? edgeLabel(edge, settings.isFull) : MORE;
    },
    key: (node) => edgeAt(node)?.symbol,
    details(node): Detail[] {
      const state = edgeAt(node)?.to;
      if (!state) return [];
      return [
        { name: 'accepting', value: String(state.isAccepting) },
        { name: 'shared', value: String(isShared(state)) },
        ...(node === 0 ? wordDetails(unfolding) : []),
      ];
    },
    hasDerivedDetails: true,
    look: machineLook(unfolding, edgeAt),
  };
}

function wordDetails({ graph, settings: { word } }: Unfolding): Detail[] {
  if (!word) return [];
  const symbols = parseWord(word, hasShortSymbols(graph));
  const outcome = run(graph, symbols);
  const verdict = `${outcome.reason ? 'Rejected' : 'Accepted'}. ${explanation(graph, symbols, outcome)}`;
  return [
    { name: 'word', value: word },
    { name: 'verdict', value: verdict },
  ];
}

function machineLook({ graph, settings }: Unfolding, edgeAt: (node: number) => Edge | undefined): Look {
  const colour = (node: number): DataColour | undefined => {
    const edge = edgeAt(node);
    return edge && isShared(edge.to) ? SHARED : undefined;
  };
  return {
    direction: 'right',
    isComputed: true,
    legend: graph.states.some(isShared) ? { entries: [{ label: 'Shared state', ...SHARED }] } : undefined,
    colour,
    card(node): CardContent {
      const edge = edgeAt(node);
      if (!edge) return { title: MORE, tone: 'action' };
      const icon = !settings.isFull && isRepeat(edge) ? 'reference' : undefined;
      return { title: edge.to.name, icon, ring: edge.to.isAccepting ? 'accepting' : undefined, tint: colour(node) };
    },
    edge: (node) => ({ chip: edgeAt(node)?.symbol }),
  };
}
