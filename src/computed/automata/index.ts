// Automata and decision diagrams. Each function checks its machine, and throws an `InputError` if that is not sound.

import { countWords } from './count.ts';
import { type Graph, unreachable } from './graph.ts';
import type { Machine, Name } from './machine.ts';
import { plainField, readMachine } from './read-machine.ts';
import { type Rejection, run } from './run.ts';
import { EdgeNode, type StateNode } from './state-node.ts';

export type { Automaton, DecisionDiagram, Machine, Name, Transition } from './machine.ts';
export type { Rejection, StateNode };

export interface Trace {
  accepted: boolean;
  /** The start, then the state after each symbol that could be read. */
  states: string[];
  /** Why the word is rejected. */
  reason?: Rejection;
  /** Where it is `stuck`: the position of the symbol that has no transition, from 0. */
  position?: number;
}

function graphOf(machine: Machine): Graph {
  return readMachine(plainField(machine));
}

export function accept(machine: Machine, word: readonly Name[]): boolean {
  return trace(machine, word).accepted;
}

/** The states that a word visits, and the verdict on it. */
export function trace(machine: Machine, word: readonly Name[]): Trace {
  if (!Array.isArray(word)) throw new TypeError('The word must be an array of symbols.');
  const { edges, reason } = run(graphOf(machine), word.map(String));
  const states = edges.map(({ to }) => to.name);
  if (!reason) return { accepted: true, states };
  return { accepted: false, states, reason, ...(reason === 'stuck' && { position: edges.length - 1 }) };
}

/**
 * The machine as a tree. A state is expanded where breadth-first order first meets it, and is a `↩` leaf elsewhere.
 * With `full` it is expanded everywhere, as the tree is walked, and a loop makes the tree infinite.
 */
export function unfold(machine: Machine, { full = false }: { full?: boolean } = {}): StateNode {
  return new EdgeNode(graphOf(machine).edges[0], full);
}

/** How many words are accepted, exactly. `undefined` if an automaton accepts infinitely many. */
export function countAccepted(machine: Machine): bigint | undefined {
  return countWords(graphOf(machine));
}

/** The states to which the start does not lead, in input order. Those of a diagram have their level, from 0. */
export function unreachableStates(machine: Machine): { name: string; level?: number }[] {
  return unreachable(graphOf(machine)).map(({ name, level }) => (level === undefined ? { name } : { name, level }));
}
