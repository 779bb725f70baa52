import { InputError, type Place } from '../../errors/input-error.ts';
import { type Graph, linkedGraph, type State } from './graph.ts';

/** A value in a machine's description. Scanned JSON is one, and knows its place; `plainField` makes one of an object. */
export interface Field {
  readonly kind: string;
  readonly place?: Place;
  find(key: string): Field | undefined;
  items(): Iterable<Field>;
  text(): string;
}

export function plainField(value: unknown): Field {
  return {
    kind: Array.isArray(value) ? 'array' : typeof value,
    find(key): Field | undefined {
      const member = (value as Record<string, unknown> | undefined)?.[key];
      return member === undefined ? undefined : plainField(member);
    },
    items: () => Array.from(value as unknown[], plainField),
    text: () => String(value),
  };
}

const TRIPLE = 'Write each transition as [from, symbol, to].';
const SHAPES = {
  automaton: 'An automaton has "start", "finish" and "transitions".',
  mdd: 'A decision diagram has "levels", each a list of transitions.',
};

export type MachineType = keyof typeof SHAPES;

/** Checks a machine and links its states. Throws an `InputError` that points at the fault. */
export function readMachine(root: Field, type = root.find('type')?.text()): Graph {
  if (type !== 'automaton' && type !== 'mdd')
    throw fault(root, 'This is neither an automaton nor a decision diagram.', 'Set "type" to "automaton" or "mdd".');
  const member = (key: string): Field => {
    const field = root.find(key);
    if (!field) throw fault(root, `The key "${key}" is missing.`, SHAPES[type]);
    return field;
  };
  const states = new States();
  return type === 'mdd' ? readDiagram(member('levels'), states) : readAutomaton(member, states);
}

function readAutomaton(member: (key: string) => Field, states: States): Graph {
  const start = states.named(nameIn(member('start'), 'The start'));
  states.connect(member('transitions'), 'transitions');
  const finish = member('finish');
  for (const field of finish.kind === 'array' ? finish.items() : [finish])
    states.named(nameIn(field, 'A state in "finish"')).isAccepting = true;
  return linkedGraph(states.all(), start, undefined);
}

function readDiagram(field: Field, states: States): Graph {
  const levels = listIn(field, 'levels', SHAPES.mdd);
  if (levels.length === 0) throw fault(field, 'The diagram has no levels.', 'Give it at least one.');
  for (const [level, transitions] of levels.entries()) states.connect(transitions, `levels[${level}]`, level);
  const all = states.all();
  const [start, rival] = all.filter(({ level }) => level === 0);
  const remedy = 'Let every transition of the first level leave the same state.';
  if (!start) throw fault(levels[0], 'The diagram has no start, since its first level is empty.', remedy);
  if (rival) {
    const culprit = [...levels[0].items()].find((triple) => [...triple.items()][0].text() === rival.name);
    const reason = `The diagram has no unique start: its first level leaves both ${quoted(start.name)} and ${quoted(rival.name)}.`;
    throw fault(culprit ?? levels[0], reason, remedy);
  }
  for (const state of all) state.isAccepting = state.level === levels.length;
  return linkedGraph(all, start, levels.length);
}

class States {
  private readonly byKey = new Map<string, State>();

  all(): State[] {
    return [...this.byKey.values()];
  }

  named(name: string, level?: number): State {
    const key = level === undefined ? name : `${level} ${name}`;
    let state = this.byKey.get(key);
    if (!state) {
      state = { name, level, isAccepting: false, edges: new Map(), arrivals: [] };
      this.byKey.set(key, state);
    }
    return state;
  }

  connect(transitions: Field, path: string, level?: number): void {
    for (const [index, triple] of listIn(transitions, path, TRIPLE).entries()) {
      const at = `${path}[${index}]`;
      const parts = listIn(triple, at, TRIPLE);
      if (parts.length !== 3) throw fault(triple, `${at} should have 3 items, but has ${parts.length}.`, TRIPLE);
      const [from, symbol, to] = parts.map((part) => nameIn(part, `Each item of ${at}`));
      const { edges } = this.named(from, level);
      if (edges.has(symbol)) {
        const reason = `${at} is a second transition from ${quoted(from)} on ${quoted(symbol)}.`;
        throw fault(triple, reason, 'Keep one of the two: a symbol leads from a state to one state only.');
      }
      const target = this.named(to, level === undefined ? undefined : level + 1);
      edges.set(symbol, { symbol, to: target, index: edges.size, node: -1 });
    }
  }
}

function listIn(field: Field, path: string, remedy: string): Field[] {
  if (field.kind !== 'array') throw fault(field, `${path} should be a list.`, remedy);
  return [...field.items()];
}

function nameIn(field: Field, subject: string): string {
  if (field.kind === 'string' || field.kind === 'number') return field.text();
  throw fault(field, `${subject} should be a string or a number.`, 'Put the name in quotes.');
}

export function quoted(name: string): string {
  return JSON.stringify(name.length > 40 ? `${name.slice(0, 40)}…` : name);
}

function fault({ place }: Field, reason: string, remedy: string): InputError {
  return new InputError(reason, remedy, place);
}
