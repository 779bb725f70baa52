/**
 * R's `print(fit)` of a ctree from party, the package that partykit succeeded.
 *
 *     1) sex == {male}; criterion = 1, statistic = 299.734
 *       2)*  weights = 657
 *     1) sex == {female}
 *       3)*  weights = 386
 *
 * A split has a line before each of its two subtrees, both with its id. Leaves have no prediction.
 */
import { FeatureTable } from '../../../decision/build.ts';
import type { Condition, Model, ModelNode } from '../../../decision/model.ts';
import { isWrapped } from '../../decoding/pasted.ts';
import type { Input } from '../../input.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { NUMBER, oppositeTests } from '../printouts/branch-text.ts';
import { IfElseTrees } from '../printouts/if-else.ts';
import { cutTest, DEFAULT_DIGITS, levelTest } from './printing.ts';

const NODE = /^\s*(\d+)\)(.*)$/;
const LEAF = new RegExp(String.raw`^\* +weights = (${NUMBER})$`);
const STATISTICS = /; criterion = ([^\s;]+), statistic = ([^\s;]+)$/;
const TITLE = /^[ \t]*Conditional inference tree with (\d+) terminal nodes/m;
const ROOT = /^[ \t]*1\)(?: .*; criterion = [\d.]+, statistic = |\* +weights = \d)/m;
const HEADING = /^\s*(?:Conditional inference tree|Responses?:|Inputs?:|Number of observations:)/;
const SET_START = ' == {';

export const party = modelFormat({
  id: 'party',
  readAs: 'R party ctree',
  detect: (input) => (TITLE.test(input.head) || ROOT.test(input.head)) && !isWrapped(input),
  translate,
});

function translate(input: Input): Translation {
  const features = new FeatureTable();
  const branches = new IfElseTrees<{ id: number; text: string }>(input);
  const { printout } = branches;
  for (const line of printout.lines()) {
    const match = NODE.exec(line);
    if (!match) {
      if (!HEADING.test(line)) printout.skip();
      continue;
    }
    const [id, text] = [Number(match[1]), match[2].trimStart()];
    const leaf = LEAF.exec(text);
    const statistics = STATISTICS.exec(text);
    if (id === 1 && (leaf || statistics)) branches.startTree();
    if (leaf) {
      Object.assign<ModelNode, ModelNode>(branches.addLeaf(), { id, cover: Number(leaf[1]) });
    } else if (statistics) {
      const split = branches.addIf({ id, text: text.slice(0, statistics.index) });
      split.id = id;
      split.notes = ['Criterion', 'Statistic'].map((name, at) => ({ name, value: statistics[at + 1] }));
    } else if (branches.awaitsNode) {
      throw printout.unreadable('the split or leaf that must follow the line above');
    } else {
      const { test, yes, no } = branches.addElse();
      const conditions = test.id === id && conditionsOf([test.text, text], features);
      if (!conditions) throw printout.unreadable(`the second branch of node ${test.id}`);
      [yes.when, no.when] = conditions;
    }
  }

  const { trees, warnings } = printout.finish();
  if (trees.length === 1) printout.checkCount(TITLE.exec(input.head)?.[1], branches.leaves.size, 'terminal node');
  const model: Model = {
    task: 'raw',
    trees,
    features: features.features,
    classes: [],
    missing: { reason: 'The printout does not say where a missing value goes.' },
    noMatch: { reason: 'The printout lists only the levels that reached this split in training.' },
    rounding: { digits: DEFAULT_DIGITS },
    cannotPredict: 'The party package prints no prediction in its leaves. The ctree of partykit does.',
    statisticNames: { cover: 'weight' },
  };
  return { model, warnings };
}

function conditionsOf(tests: readonly string[], features: FeatureTable): Condition[] | undefined {
  const pair = oppositeTests(tests);
  const [name] = tests[0].split(SET_START, 1);
  if (tests.every((test) => test.startsWith(name + SET_START) && test.endsWith('}'))) {
    return tests.map((test) => levelTest(features.named(name), test.slice(name.length + SET_START.length, -1)));
  }
  return pair?.ops.map((op) => cutTest(features.named(pair.subject.trimEnd()), op, pair.operand));
}
