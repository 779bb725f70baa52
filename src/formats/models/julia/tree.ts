/**
 * What DecisionTree.jl's printouts share. Each node has a line, and the first child, taken when `x < threshold`,
 * comes first. A leaf tells its majority and how many of its samples match it. Labels that are floating-point
 * numbers mean regression, as they do to the library, and then the matches mean nothing.
 */
import { classesFromLabels, FeatureTable } from '../../../decision/build.ts';
import type { Condition, Model, ModelNode } from '../../../decision/model.ts';
import type { Input } from '../../input.ts';
import type { Translation } from '../model-format.ts';
import { IndentedTrees, unknownCombination } from '../printouts/indented.ts';

/** A Float32 may have `f` for its exponent. */
export const JULIA_NUMBER = String.raw`-?(?:\d+(?:\.\d+)?(?:[ef][-+]?\d+)?|Inf)`;

const IS_NUMBER = new RegExp(`^${JULIA_NUMBER}$`);
const CONNECTOR = /^([ │]*)(?:(├─|L->)|└─|R->)(?: |$)/;

interface JuliaLine {
  /** The columns before the connector. */
  indent: number;
  /** Absent on a root, and on a line that is no part of a tree. */
  side?: 'left' | 'right';
  text: string;
}

export function parseJuliaLine(line: string): JuliaLine {
  const match = CONNECTOR.exec(line);
  if (!match) return { indent: 0, text: line.trimStart() };
  return { indent: match[1].length, side: match[2] ? 'left' : 'right', text: line.slice(match[0].length) };
}

function parseNumber(text: string): number {
  return Number(text.replace('Inf', 'Infinity').replace(/f(?=[-+\d])/, 'e'));
}

/** Takes a printout's nodes line by line, whatever their spelling. */
export class JuliaTrees {
  readonly features = new FeatureTable();
  readonly printout: IndentedTrees;
  private readonly tests = new Map<ModelNode, Condition>();
  private readonly labels = new Map<ModelNode, string>();
  private readonly digits = { root: 0, below: 0 };
  /** The indent of one level, learnt from the first indented line. */
  private step = 0;
  private latestNode: ModelNode | undefined;

  constructor(input: Input) {
    this.printout = new IndentedTrees(input, (node) => !this.tests.has(node) || node.children?.length === 2);
  }

  addSplit(line: JuliaLine, feature: number, threshold: string): void {
    const isNumber = IS_NUMBER.test(threshold);
    this.tests.set(this.add(line, {}), { op: '<', feature, value: isNumber ? parseNumber(threshold) : threshold });
    if (!isNumber) return;
    const level = line.side ? 'below' : 'root';
    const figures = threshold.replace(/[efI].*|\D/g, '').replace(/^0+|0+$/g, '');
    this.digits[level] = Math.max(this.digits[level], figures.length);
  }

  addLeaf(line: JuliaLine, label: string, matches: number, samples: number): void {
    if (matches > samples) throw this.printout.unreadable('a leaf, as it has more matches than samples');
    this.labels.set(this.add(line, { matches, samples }), label);
  }

  addCut(line: JuliaLine): void {
    this.add(line, { cut: {} });
  }

  /** Marks the split on the line above as one whose children were left out. */
  cutLatest(): void {
    const node = this.latestNode;
    const test = node && this.tests.get(node);
    if (!test) throw this.printout.fault('This mark of a cut branch does not follow a split.');
    node.cut = { test };
    this.tests.delete(node);
  }

  /**
   * Trailing zeros are not printed, so the rounding can only be bounded: thresholds have at least as many digits as
   * the longest shows, and `leastDigits` at the least. The root is no guide, as some releases round it less.
   */
  finish(leastDigits: number | 'exact', firstCode: 0 | 1): Translation {
    const { trees, warnings } = this.printout.finish();
    const shown = this.digits.below || this.digits.root;
    const model: Model = {
      ...this.outcomes(firstCode),
      ...unknownCombination(trees),
      trees,
      features: this.features.features,
      missing: 'fail',
      rounding: leastDigits === 'exact' ? undefined : { digits: Math.max(leastDigits, shown) },
    };
    return { model, warnings };
  }

  private add({ indent, side }: JuliaLine, node: ModelNode): ModelNode {
    const { printout } = this;
    this.step ||= indent;
    const depth = side ? 1 + indent / (this.step || 1) : 0;
    if (!Number.isInteger(depth)) throw printout.fault('This line is indented to no level of the tree.');
    if (side) {
      const parent = printout.resume(depth - 1);
      const test = this.tests.get(parent);
      if (!test) throw printout.fault('This branch has no split above it, so lines are missing.');
      if ((parent.children?.length ?? 0) !== (side === 'left' ? 0 : 1)) {
        throw printout.fault(`A ${side} branch cannot come here, so lines are missing or repeated.`);
      }
      if (side === 'left') node.when = test;
    }
    printout.add(depth, node);
    this.latestNode = node;
    return node;
  }

  private outcomes(firstCode: 0 | 1): Pick<Model, 'task' | 'classes' | 'classOrder'> {
    const labels = [...this.labels.values()];
    if (labels.length === 0) return { task: 'raw', classes: [] };
    if (!labels.every((label) => IS_NUMBER.test(label)) || labels.every((label) => /^-?\d+$/.test(label))) {
      return { task: 'classification', classes: classesFromLabels(this.labels, firstCode), classOrder: 'unknown' };
    }
    for (const [leaf, label] of this.labels) {
      leaf.value = parseNumber(label);
      leaf.matches = undefined;
    }
    return { task: 'regression', classes: [] };
  }
}
