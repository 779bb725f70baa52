import { expect, test } from 'vitest';
import cases from '../../../fixtures/protocol-cases.json';
import * as protocol from '../index.ts';
import { named, names } from '../trees.test-support.ts';

test.each(cases.map((entry, index) => ({ ...entry, index })))(
  'case $index: $fn of a $shape tree',
  ({ fn, shape, tree, path, options, expected }) => {
    const adapter = shape === 'named' ? named : undefined;
    const run = Reflect.get(protocol, fn);
    if (fn === 'printTree') expect(run(tree, { ...options, adapter })).toBe(expected);
    else if (fn === 'getDescendant') expect(run(tree, path, adapter)).toEqual(expected);
    else if (typeof expected === 'number') expect(run(tree, adapter)).toBe(expected);
    else expect((adapter ? names : Array.from)(run(tree, adapter))).toEqual(expected);
  },
);
