/** A state or a symbol. Names are compared as text, so `1` and `"1"` are the same. */
export type Name = string | number;

export type Transition = readonly [from: Name, symbol: Name, to: Name];

/** A deterministic finite automaton. */
export interface Automaton {
  readonly type: 'automaton';
  readonly start: Name;
  /** The accepting state or states. */
  readonly finish: Name | readonly Name[];
  readonly transitions: readonly Transition[];
}

/** A multi-valued decision diagram. Level i holds the transitions for a word's symbol i. */
export interface DecisionDiagram {
  readonly type: 'mdd';
  readonly levels: readonly (readonly Transition[])[];
}

export type Machine = Automaton | DecisionDiagram;
