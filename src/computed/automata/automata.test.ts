import fc from 'fast-check';
import { expect, test } from 'vitest';
import { getDescendant, leaves, nodesAtDepth, preOrder, printTree, treeBreadth, treeSize } from '../../tree/index.ts';
import { AUTOMATON, AUTOMATON_TEXT, DIAGRAM, DIAGRAM_TEXT } from './examples.test-support.ts';
import { accept, countAccepted, trace, unfold, unreachableStates } from './index.ts';
import { parseWord, typedSymbol } from './word.ts';

const wordsOf = (length, alphabet) =>
  length === 0 ? [[]] : wordsOf(length - 1, alphabet).flatMap((word) => alphabet.map((symbol) => [...word, symbol]));

test('an automaton accepts a word, or tells where it fails', () => {
  expect(accept(AUTOMATON, [0, 0, 1, 1, 0, 0, 1, 0, 0])).toBe(true);
  expect(trace(AUTOMATON, [1, 1, 1, 0, 1])).toEqual({
    accepted: false,
    states: ['a', 'b', 'c'],
    reason: 'stuck',
    position: 2,
  });
  expect(trace(AUTOMATON, [1, 1, 0])).toEqual({
    accepted: false,
    states: ['a', 'b', 'c', 'd'],
    reason: 'not-accepting',
  });
  expect(accept({ ...AUTOMATON, finish: ['d', 'e'] }, [1, 1, 0])).toBe(true);
  expect([accept(AUTOMATON, []), accept({ ...AUTOMATON, finish: 'a' }, [])]).toEqual([false, true]);
});

test('a diagram accepts only words with a symbol for each level', () => {
  const words = [0, 1, 2, 3, 4].flatMap((length) => wordsOf(length, [0, 1, 2]));
  expect(words.filter((word) => accept(DIAGRAM, word)).map((word) => word.join(''))).toEqual(['020', '120', '200']);
  expect([[], [0, 2], [0, 2, 0, 0]].map((word) => trace(DIAGRAM, word).reason)).toEqual(Array(3).fill('wrong-length'));
  expect(trace(DIAGRAM, [2, 1, 2])).toMatchObject({ reason: 'stuck', position: 1 });
  expect(countAccepted(DIAGRAM)).toBe(3n);
});

test('states and symbols are text, whatever they spell', () => {
  const machine = { type: 'automaton', start: 1, finish: '__proto__', transitions: [['1', 2, '__proto__']] };
  expect([accept(machine, ['2']), accept(machine, [2]), accept(machine, ['constructor'])]).toEqual([true, true, false]);
});

test('a state is expanded where breadth-first order first meets it', () => {
  expect(printTree(unfold(AUTOMATON))).toBe(AUTOMATON_TEXT);
  expect(printTree(unfold(DIAGRAM))).toBe(DIAGRAM_TEXT);
  const root = unfold(DIAGRAM);
  expect([...preOrder(root)].filter((node) => node.isShared).map((node) => node.label())).toEqual([
    'n4',
    't',
    '↩ n4',
    '↩ t',
  ]);
  expect(
    getDescendant(root, ['1', '2'])
      .original()
      .equals(getDescendant(root, ['0', '2'])),
  ).toBe(true);
});

test('a name on two levels of a diagram is two states', () => {
  const machine = {
    type: 'mdd',
    levels: [
      [['s', 0, 's']],
      [
        ['s', 0, 's'],
        ['x', 0, 'y'],
      ],
    ],
  };
  expect([...preOrder(unfold(machine))].map((node) => [node.label(), node.isAccepting])).toEqual([
    ['s', false],
    ['s', false],
    ['s', true],
  ]);
  expect(unreachableStates(machine)).toEqual([
    { name: 'x', level: 1 },
    { name: 'y', level: 2 },
  ]);
});

test('the full unfolding is lazy', () => {
  const diagram = unfold(DIAGRAM, { full: true });
  expect([treeSize(diagram), treeBreadth(diagram)]).toEqual([10, 3]);
  expect(getDescendant(unfold(AUTOMATON, { full: true }), [...Array(1000).fill('0'), '1']).value()).toBe('b');
});

test('words are counted exactly, and a loop counts only on the way to acceptance', () => {
  const levels = Array(100).fill([0, 1, 2].map((symbol) => ['s', symbol, 's']));
  expect(countAccepted({ type: 'mdd', levels })).toBe(3n ** 100n);
  expect(countAccepted(AUTOMATON)).toBeUndefined();
  expect(countAccepted({ ...AUTOMATON, start: 'b', finish: ['b', 'c'] })).toBe(2n);
});

test('a chain of 200,000 transitions overflows nothing', () => {
  const transitions = Array.from({ length: 200_000 }, (_, state) => [state, 'x', state + 1]);
  const machine = { type: 'automaton', start: 0, finish: 200_000, transitions };
  expect([...leaves(unfold(machine))].map((leaf) => leaf.value())).toEqual(['200000']);
  expect(countAccepted(machine)).toBe(1n);
}, 30_000);

test('random automata agree with a search of their transitions', () => {
  const STATES = 4;
  const state = fc.nat(STATES - 1);
  const transitions = fc.uniqueArray(fc.tuple(state, fc.nat(1), state), {
    selector: ([from, symbol]) => `${from} ${symbol}`,
  });
  fc.assert(
    fc.property(transitions, fc.array(state), (transitions, finish) => {
      const machine = { type: 'automaton', start: 0, finish, transitions };
      const end = (word) =>
        word.reduce((at, symbol) => transitions.find(([from, on]) => from === at && on === symbol)?.[2], 0);
      const reached = new Set();
      const accepted = [];
      // By the pumping lemma, a language is infinite if it has a word this short that must repeat a state.
      for (let length = 0; length < 2 * STATES; length++) {
        const words = wordsOf(length, [0, 1]);
        for (const word of words) expect(accept(machine, word)).toBe(finish.includes(end(word)));
        for (const word of words) reached.add(end(word));
        accepted.push(...words.filter((word) => finish.includes(end(word))));
        const level = [...nodesAtDepth(unfold(machine, { full: true }), length)];
        expect(level).toHaveLength(words.filter((word) => end(word) !== undefined).length);
      }
      expect(countAccepted(machine)).toBe(
        accepted.some(({ length }) => length >= STATES) ? undefined : BigInt(accepted.length),
      );
      expect(treeSize(unfold(machine))).toBe(1 + transitions.filter(([from]) => reached.has(from)).length);
      const named = new Set([...transitions.flatMap(([from, , to]) => [from, to]), ...finish]);
      expect(
        unreachableStates(machine)
          .map(({ name }) => +name)
          .sort(),
      ).toEqual([...named].filter((each) => !reached.has(each)).sort());
    }),
    { seed: 8, numRuns: 60 },
  );
});

test('a fault in an object is named by its path', () => {
  expect(() =>
    accept(
      {
        ...AUTOMATON,
        transitions: [
          ['a', 0, 'a'],
          ['a', '0', 'b'],
        ],
      },
      [],
    ),
  ).toThrow('transitions[1] is a second');
  expect(() => unfold({ type: 'mdd', levels: [[['a', null, 'b']]] })).toThrow('levels[0][0]');
  expect(() => unfold(null)).toThrow('"automaton" or "mdd"');
  expect(() => accept(AUTOMATON, '110')).toThrow('array of symbols');
});

test('a word is typed with spaces or commas, or run together where symbols are single characters', () => {
  expect(parseWord(' up,down  up, ', false)).toEqual(['up', 'down', 'up']);
  expect(parseWord('01 😀,1', true)).toEqual(['0', '1', '😀', '1']);
  fc.assert(
    fc.property(fc.array(fc.string({ unit: fc.constantFrom('a', ' ', ',', '"') })), (symbols) => {
      expect(parseWord(symbols.map(typedSymbol).join(' '), false)).toEqual(symbols);
    }),
    { seed: 8 },
  );
});
