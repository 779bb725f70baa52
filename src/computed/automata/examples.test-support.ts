const triples = (text) =>
  text.split(', ').map((triple) => triple.split(' ').map((part, at) => (at === 1 ? +part : part)));

export const AUTOMATON = {
  type: 'automaton',
  start: 'a',
  finish: ['e'],
  transitions: triples('a 0 a, a 1 b, b 1 c, c 0 d, d 0 d, d 1 e, e 0 e'),
};

export const DIAGRAM = {
  type: 'mdd',
  levels: ['r 0 n1, r 1 n2, r 2 n3', 'n1 2 n4, n2 2 n4, n3 0 n5', 'n4 0 t, n5 0 t'].map(triples),
};

export const AUTOMATON_TEXT = `a
├─ 0 ⇒ ↩ a
└─ 1 ⇒ b
       └─ 1 ⇒ c
              └─ 0 ⇒ d
                     ├─ 0 ⇒ ↩ d
                     └─ 1 ⇒ e
                            └─ 0 ⇒ ↩ e
`;

export const DIAGRAM_TEXT = `r
├─ 0 ⇒ n1
│      └─ 2 ⇒ n4
│             └─ 0 ⇒ t
├─ 1 ⇒ n2
│      └─ 2 ⇒ ↩ n4
└─ 2 ⇒ n3
       └─ 0 ⇒ n5
              └─ 0 ⇒ ↩ t
`;
