// All that TreeSHAP needs of a tree and that does not depend on the row.

import { sum } from '../numbers.ts';
import type { TreeSum } from './tree-sum.ts';

/**
 * A tree's branches, the root first and those of a split together. Where a row may stay at a split, that is its last
 * branch. Its splits are numbered apart, parents first.
 */
export interface TreePlan {
  /** By branch: the node that it leads to, and the branch above it. */
  nodes: Int32Array;
  parents: Int32Array;
  /** By branch: its share of its split's training rows, and that times those of the earlier branches of its player. */
  shares: Float64Array;
  playerShares: Float64Array;
  /** By split: the branch that leads to it. */
  splits: Int32Array;
  /** By split, and one more: the first of its branches. */
  firsts: Int32Array;
  /** By split: who decides there. */
  players: Int32Array;
  /** By split: the nearest branch above it that the same player decided, or else the root. */
  earlier: Int32Array;
  /** The most players on any path. */
  mostPlayers: number;
}

/** Each input is a player, under its slot. Features that one split tests together are a further player. */
export class Players {
  /** By player: the slots of its inputs. */
  readonly slots: number[][];
  private readonly model: TreeSum;
  private readonly teams = new Map<string, number>();

  constructor(model: TreeSum) {
    this.model = model;
    this.slots = model.router.inputs.list.map((_, slot) => [slot]);
  }

  at(split: number): number {
    const { splits, nodes, inputs } = this.model.router;
    if (splits.slots[split] >= 0) return splits.slots[split];
    const slots = nodes.tested(split).map((feature) => inputs.slotOf[feature]);
    if (slots.length === 1 && slots[0] >= 0) return slots[0];
    const team = slots.filter((slot) => slot >= 0).sort((a, b) => a - b);
    if (!this.teams.has(String(team))) this.teams.set(String(team), this.slots.push(team) - 1);
    return this.teams.get(String(team)) as number;
  }
}

export function planOf(model: TreeSum, players: Players, tree: number): TreePlan {
  const { flat } = model.router;
  const [nodes, parents, shares, playerShares] = [[tree], [0], [1], [1]];
  const [splits, firsts, deciders, earlier]: number[][] = [[], [], [], []];
  /** By branch: the split that it comes of, and how many players decide on the way to it. */
  const [splitAbove, playersAbove] = [[-1], [0]];
  /** By player: its last branch on the path to the present one. */
  const latest = new Map<number, number>();
  const pending = model.router.nodes.isSplit(tree) ? [0] : [];
  let mostPlayers = 0;
  for (let branch = pending.pop(), previous = 0; branch !== undefined; previous = branch, branch = pending.pop()) {
    for (let left = previous; left !== parents[branch]; left = parents[left])
      latest.set(deciders[splitAbove[left]], earlier[splitAbove[left]]);
    if (branch > 0) latest.set(deciders[splitAbove[branch]], branch);
    const node = nodes[branch];
    const player = players.at(node);
    const before = latest.get(player) ?? 0;
    const parts = model.shares(node);
    const childCount = parts.length;
    if (model.mayStopAt(node)) parts.push(1 - sum(parts) > 1e-12 ? 1 - sum(parts) : 0);
    firsts.push(nodes.length);
    for (const [position, share] of parts.entries()) {
      const child = position < childCount ? flat.firstChild[node] + position : node;
      if (child !== node && model.router.nodes.isSplit(child)) pending.push(nodes.length);
      nodes.push(child);
      parents.push(branch);
      shares.push(share);
      playerShares.push(share * playerShares[before]);
      splitAbove.push(splits.length);
      playersAbove.push(playersAbove[branch] + Number(before === 0));
    }
    mostPlayers = Math.max(mostPlayers, playersAbove[nodes.length - 1]);
    splits.push(branch);
    deciders.push(player);
    earlier.push(before);
  }
  firsts.push(nodes.length);
  return {
    nodes: new Int32Array(nodes),
    parents: new Int32Array(parents),
    shares: new Float64Array(shares),
    playerShares: new Float64Array(playerShares),
    splits: new Int32Array(splits),
    firsts: new Int32Array(firsts),
    players: new Int32Array(deciders),
    earlier: new Int32Array(earlier),
    mostPlayers,
  };
}
