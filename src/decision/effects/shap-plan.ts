// All that TreeSHAP needs of a tree and that does not depend on the row.

import { sum } from '../numbers.ts';
import type { TreeSum } from './tree-sum.ts';

/** The position of the branch that stands for staying at a split. */
export const STAY = -1;

/** A tree's branches in pre-order, the root first. Each array is by branch. */
export interface TreePlan {
  /** The node that it leads to. */
  nodes: Int32Array;
  isSplit: Uint8Array;
  parents: Int32Array;
  /** Among the children of its split, or `STAY`. */
  positions: Int32Array;
  /** Who decides at its split. */
  players: Int32Array;
  /** The nearest branch above it with the same player, or else the root. */
  earlier: Int32Array;
  /** Of its split's training rows. */
  shares: Float64Array;
  /** The product of its share and those of the earlier branches of its player. */
  playerShares: Float64Array;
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

interface Branch {
  node: number;
  parent: number;
  position: number;
  player: number;
  share: number;
}

function branchesOf(model: TreeSum, players: Players, tree: number): Branch[] {
  const { nodes, flat } = model.router;
  const branches: Branch[] = [];
  const pending: Branch[] = [{ node: tree, parent: 0, position: 0, player: -1, share: 1 }];
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    const { node } = branch;
    const parent = branches.push(branch) - 1;
    if (!nodes.isSplit(node) || branch.position === STAY) continue;
    const [player, shares] = [players.at(node), model.shares(node)];
    for (const [position, share] of shares.entries())
      pending.push({ node: flat.firstChild[node] + position, parent, position, player, share });
    const rest = 1 - sum(shares);
    if (model.mayStopAt(node)) pending.push({ node, parent, position: STAY, player, share: rest > 1e-12 ? rest : 0 });
  }
  return branches;
}

export function planOf(model: TreeSum, players: Players, tree: number): TreePlan {
  const branches = branchesOf(model, players, tree);
  const { length } = branches;
  const plan: TreePlan = {
    nodes: new Int32Array(length).fill(tree),
    isSplit: new Uint8Array(length),
    parents: new Int32Array(length),
    positions: new Int32Array(length),
    players: new Int32Array(length),
    earlier: new Int32Array(length),
    shares: new Float64Array(length).fill(1),
    playerShares: new Float64Array(length).fill(1),
    mostPlayers: 0,
  };
  const playersAbove = new Int32Array(length);
  /** By player: its last branch on the path to the present one. */
  const latest = new Map<number, number>();
  for (let index = 1; index < length; index++) {
    const { node, parent, position, player, share } = branches[index];
    for (let left = index - 1; left !== parent; left = plan.parents[left])
      latest.set(plan.players[left], plan.earlier[left]);
    const earlier = latest.get(player) ?? 0;
    latest.set(player, index);
    plan.nodes[index] = node;
    plan.isSplit[parent] = 1;
    plan.parents[index] = parent;
    plan.positions[index] = position;
    plan.players[index] = player;
    plan.earlier[index] = earlier;
    plan.shares[index] = share;
    plan.playerShares[index] = share * plan.playerShares[earlier];
    playersAbove[index] = playersAbove[parent] + Number(earlier === 0);
    plan.mostPlayers = Math.max(plan.mostPlayers, playersAbove[index]);
  }
  return plan;
}
