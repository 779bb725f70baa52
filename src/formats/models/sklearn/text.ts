/**
 * scikit-learn's `export_text`.
 *
 *     |--- petal length <= 2.45
 *     |   |--- class: setosa
 *     |--- petal length >  2.45
 *     |   |--- weights: [0.00, 49.00, 5.00] class: versicolor
 *
 * A split takes two lines, one leading into each child, and a leaf is a line below the one that leads into it.
 * Depth is the number of bars, whatever `spacing` is. Names and labels are not quoted and may look like anything,
 * so a test is read from the end of its line, and a line is a test only if a deeper line follows.
 */
import { FeatureTable } from '../../../decision/build.ts';
import type { Model, ModelNode } from '../../../decision/model.ts';
import { isWrapped } from '../../decoding/pasted.ts';
import type { Input } from '../../input.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { IndentedTrees, unknownCombination } from '../printouts/indented.ts';
import { NO_MISSING_RULE } from './outcomes.ts';
import { isLeafText, NUMBER, parseNumber, SklearnLeaves } from './text-leaves.ts';

/** A line that starts with a bar. A root's branches have depth 1. */
interface TreeLine {
  depth: number;
  text: string;
}

const INDENT = /^[| \t]*\|-+(?: |$)/;
const TEST = new RegExp(` (<=|>) +(${NUMBER})$`);

export const sklearnText = modelFormat({
  id: 'sklearn-text',
  readAs: 'scikit-learn export_text',
  cutRemedy: 'Pass a larger max_depth to export_text; it is 10 by default.',
  detect: (input) => looksLikeExport(input.head) && !isWrapped(input),
  translate: (input) => new SklearnTextReader(input).read(),
});

function parseLine(line: string): TreeLine | undefined {
  const indent = INDENT.exec(line)?.[0];
  if (indent === undefined) return undefined;
  let depth = 0;
  for (let bar = indent.indexOf('|'); bar >= 0; bar = indent.indexOf('|', bar + 1)) depth++;
  return { depth, text: line.slice(indent.length) };
}

function looksLikeExport(head: string): boolean {
  if (!head.includes('|-')) return false;
  const lines = head.split('\n').flatMap((line) => (line.trim() === '' ? [] : [parseLine(line.trimEnd())]));
  const isTest = (line?: TreeLine): boolean => !!line && TEST.test(line.text);
  const isLeaf = (line?: TreeLine): boolean => !!line && isLeafText(line.text);
  const hasLeafUnderTest = lines.some(
    (line, index) => isTest(line) && isLeaf(lines[index + 1]) && lines[index + 1]?.depth === (line?.depth ?? 0) + 1,
  );
  // A drawn tree of any kind has its root on a line without bars. Only the odd two spaces tell a heading from that.
  if (!lines[0]) return hasLeafUnderTest && lines.some((line) => isTest(line) && / > {2}\S+$/.test(line?.text ?? ''));
  if (hasLeafUnderTest) return true;
  if (isLeaf(lines[0]) && lines.every((line) => isLeaf(line) && line?.depth === 1)) return true;
  // The head may end, even in mid-line, before the first leaf.
  return isTest(lines[0]) && lines.slice(0, -1).every((line, index) => isTest(line) && line?.depth === index + 1);
}

class SklearnTextReader {
  private readonly features = new FeatureTable({ cast: 'float32' });
  private readonly leaves = new SklearnLeaves();
  private readonly printout: IndentedTrees;
  private readonly depths: number[];
  private decimals: number | undefined;

  constructor(input: Input) {
    this.printout = new IndentedTrees(input, (node) => this.isWhole(node));
    this.depths = input.lines.flatMap((line) => parseLine(line.trimEnd())?.depth ?? []);
  }

  read(): Translation {
    const { printout, depths } = this;
    let position = 0;
    for (const text of printout.lines()) {
      const line = parseLine(text);
      if (!line) {
        printout.skip();
        continue;
      }
      const hasDeeperLine = depths[++position] > line.depth;
      const root = printout.latest(0);
      if (line.depth === 1 && (!root || this.isWhole(root))) printout.add(0, {});
      const parent = printout.resume(line.depth - 1);
      if (isLeafText(line.text) && !(hasDeeperLine && TEST.test(line.text))) this.readLeaf(line, parent);
      else this.readBranch(line, parent);
    }

    const { trees, warnings } = printout.finish();
    const model: Model = {
      ...this.leaves.finish(),
      ...unknownCombination(trees),
      trees,
      features: this.features.withPlaceholders(/^feature_(\d+)$/),
      missing: NO_MISSING_RULE,
      rounding: this.decimals === undefined ? undefined : { decimals: this.decimals },
      statisticNames: { cover: 'weight' },
    };
    return { model, warnings };
  }

  private isWhole(node: ModelNode): boolean {
    return node.children ? node.children.length === 2 : this.leaves.has(node);
  }

  private readLeaf({ text }: TreeLine, node: ModelNode): void {
    if (node.children || this.leaves.has(node)) throw this.printout.fault('This leaf has no test that leads to it.');
    this.leaves.read(text, node, this.printout);
  }

  private readBranch({ depth, text }: TreeLine, split: ModelNode): void {
    const { printout } = this;
    const match = TEST.exec(text);
    if (!match) throw printout.unreadable('a test or a leaf of export_text');
    if (this.isWhole(split)) throw printout.fault('This test follows a branch that is already complete.');

    const [, op, threshold] = match;
    const feature = this.features.named(text.slice(0, match.index));
    const value = parseNumber(threshold);
    const first = split.children?.[0].when;
    if (!first) {
      if (op !== '<=') throw printout.fault('This ">" line has no "<=" line before it, so lines are missing.');
      printout.add(depth, { when: { op, feature, value } });
      // Only the split of missing against present has this threshold.
      if (value === Number.POSITIVE_INFINITY) split.missing = 1;
      else this.decimals = Math.min(this.decimals ?? threshold.length, threshold.split('.')[1]?.length ?? 0);
    } else if (op === '>' && 'value' in first && first.feature === feature && first.value === value) {
      printout.add(depth, {});
    } else throw printout.unreadable('the ">" line that belongs to the "<=" line above it');
  }
}
