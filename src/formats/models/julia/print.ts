/**
 * DecisionTree.jl's own `print_tree`, in its present spelling and the one before 0.10.13.
 *
 *     Feature 3: "petal length" < 2.45 ?        Feature 3: "petal length", Threshold 2.45
 *     ├─ setosa : 50/50                         L-> setosa : 50/50
 *     └─ Feature 4 < 1.75 ?                     R-> Feature 4, Threshold 1.75
 *         ├─ versicolor : 49/54                     L-> versicolor : 49/54
 *         └─                                        R->
 *
 * Features count from 1 and may have no name. A connector with nothing after it is a branch cut off by `depth`.
 * The present spelling rounds thresholds to 4 digits, or to 2 when printing to an `IO`; the older one is exact,
 * and its thresholds may be text.
 */

import { isWrapped } from '../../decoding/pasted.ts';
import type { Input } from '../../input.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { JULIA_NUMBER, JuliaTrees, parseJuliaLine } from './tree.ts';

const FEATURE = String.raw`^Feature (\d+)(?:: "(.*)")?`;
const SPLIT = new RegExp(String.raw`${FEATURE} < (${JULIA_NUMBER}) \?$`);
const OLD_SPLIT = new RegExp(`${FEATURE}, Threshold (.+)$`);
const LEAF = /^(.*) : (\d+)\/(\d+)$/;
const LEAST_DIGITS = 2;

export const juliaPrint = modelFormat({
  id: 'julia-print',
  readAs: 'DecisionTree.jl print_tree',
  cutRemedy: 'Call print_tree without a depth.',
  detect: (input) => looksLikePrintout(input.head) && !isWrapped(input),
  translate,
});

function looksLikePrintout(head: string): boolean {
  const lines = head
    .trim()
    .split('\n')
    .map((line) => parseJuliaLine(line.trimEnd()));
  const isSplit = (text: string): boolean => SPLIT.test(text) || OLD_SPLIT.test(text);
  if (lines.length === 1) {
    const leaf = /^[^{["'<#]/.test(lines[0].text) && LEAF.exec(lines[0].text);
    return leaf ? Number(leaf[2]) <= Number(leaf[3]) : isSplit(lines[0].text);
  }
  // A split with a node of the same spelling under it; an outline that asks "Feature 1 < 2 ?" has other answers.
  return lines.some(({ text }, index) => {
    const next = lines[index + 1];
    if (next?.side !== 'left' || !isSplit(text)) return false;
    return next.text === '' || isSplit(next.text) || LEAF.test(next.text);
  });
}

function translate(input: Input): Translation {
  const trees = new JuliaTrees(input);
  const { printout, features } = trees;
  let isRounded = false;
  for (const text of printout.lines()) {
    const line = parseJuliaLine(text);
    const leaf = LEAF.exec(line.text);
    const rounded = SPLIT.exec(line.text);
    const split = rounded ?? OLD_SPLIT.exec(line.text);
    if (leaf) trees.addLeaf(line, leaf[1], Number(leaf[2]), Number(leaf[3]));
    else if (split) {
      const [, id, name, threshold] = split;
      const column = Number(id) - 1;
      if (column < 0) {
        throw printout.fault('Feature 0 is a placeholder that always goes left.', 'Print its left child instead.');
      }
      const feature = name === undefined ? features.numbered(`Feature ${id}`, column) : features.named(name, column);
      trees.addSplit(line, feature, threshold);
      isRounded ||= rounded !== null;
    } else if (!line.side) printout.skip();
    else if (line.text === '') trees.addCut(line);
    else throw printout.unreadable('a split or a leaf of print_tree');
  }
  return trees.finish(isRounded ? LEAST_DIGITS : 'exact', 1);
}
