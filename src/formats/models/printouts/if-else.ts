import type { ModelNode } from '../../../decision/model.ts';
import type { Input } from '../../input.ts';
import { IndentedTrees } from './indented.ts';

/**
 * Assembles printouts in which a split is an "if" line, a subtree, an "else" line and a subtree. That order alone
 * gives the shape, so the indentation may have been lost. `Test` is what an "if" line leaves for its "else" line.
 */
export class IfElseTrees<Test> {
  readonly printout: IndentedTrees;
  readonly leaves = new Set<ModelNode>();
  private readonly unanswered: { depth: number; test: Test }[] = [];
  /** The depth of the node that the next line fills in; none after a leaf. */
  private vacant: number | undefined;

  constructor(input: Input) {
    this.printout = new IndentedTrees(input, (node) => node.children?.length === 2 || this.leaves.has(node));
  }

  /** Whether a branch has been opened that has neither a split nor a leaf yet. */
  get awaitsNode(): boolean {
    return this.vacant !== undefined;
  }

  startTree(): void {
    this.printout.add(0, {});
    this.vacant = 0;
  }

  /** Makes the next node a split, and opens its first branch. */
  addIf(test: Test): ModelNode {
    const [split, depth] = this.nextNode();
    this.unanswered.push({ depth, test });
    this.openBranch(depth + 1);
    return split;
  }

  /** Opens the second branch of the innermost split that lacks one. */
  addElse(): { test: Test; yes: ModelNode; no: ModelNode } {
    const open = this.unanswered.pop();
    if (!open) throw this.printout.fault('This is the second branch of a split whose first is missing.');
    const split = this.printout.resume(open.depth);
    this.openBranch(open.depth + 1);
    const [yes, no] = split.children ?? [];
    return { test: open.test, yes, no };
  }

  addLeaf(): ModelNode {
    const [leaf] = this.nextNode();
    this.leaves.add(leaf);
    this.vacant = undefined;
    return leaf;
  }

  private openBranch(depth: number): void {
    this.printout.add(depth, {});
    this.vacant = depth;
  }

  private nextNode(): [ModelNode, number] {
    const depth = this.vacant;
    if (depth === undefined) throw this.printout.fault('No branch leads to this line, so lines are missing before it.');
    return [this.printout.resume(depth), depth];
  }
}
