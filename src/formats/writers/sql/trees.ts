/** A tree as the choices that take a row to its outcome. This is `routing/walker.ts` in SQL. */
import type { ModelNode } from '../../../decision/model.ts';
import type { Router } from '../../../decision/routing/router.ts';
import { yesNoTest } from '../../../decision/split.ts';
import { type Choice, fork } from './cases.ts';
import type { SqlConditions, SqlTruth } from './conditions.ts';
import { NULL, sqlCase } from './syntax.ts';

/** The expression for a row that ends at a node. */
type OutcomeAt = (node: number, tree: number) => string;

export class SqlTrees {
  /** Whether a row with a missing value may come to a split that would send it down every branch. */
  blends = false;
  private readonly router: Router;
  private readonly conditions: SqlConditions;

  constructor(router: Router, conditions: SqlConditions) {
    this.router = router;
    this.conditions = conditions;
  }

  private choiceOf(tree: number, outcomeAt: OutcomeAt): Choice {
    const { flat, nodes } = this.router;
    let below: Choice[] = [];
    for (const [first, end] of this.levelsOf(tree).reverse()) {
      const [children, start] = [below, flat.firstChild[first]];
      below = Array.from({ length: end - first }, (_, at) => {
        const node = first + at;
        if (!nodes.isSplit(node)) return nodes.at(node).cut ? NULL : outcomeAt(node, tree);
        const branches = children.slice(flat.firstChild[node] - start, flat.firstChild[node + 1] - start);
        return this.split(nodes.at(node), branches, () => outcomeAt(node, tree));
      });
    }
    return below[0];
  }

  /** The first of the trees that applies to the row. */
  firstOf(trees: readonly number[], outcomeAt: OutcomeAt): Choice {
    return trees.reduceRight<Choice>((later, tree) => {
      const { when } = this.router.nodes.at(tree);
      const own = this.choiceOf(tree, outcomeAt);
      return when ? threeWay(this.conditions.truth(when), own, later, later) : own;
    }, NULL);
  }

  private levelsOf(tree: number): [first: number, end: number][] {
    const { firstChild } = this.router.flat;
    const levels: [number, number][] = [];
    for (let [first, end] = [tree, tree + 1]; first < end; [first, end] = [firstChild[first], firstChild[end]]) {
      levels.push([first, end]);
    }
    return levels;
  }

  private split(node: ModelNode, branches: readonly Choice[], own: () => string): Choice {
    const { model } = this.router;
    const rule = node.missing ?? model.missing;
    const zero = rule === 'zero' ? 'missing is zero' : node.zeroIsMissing ? 'zero is missing' : undefined;
    const children = node.children ?? [];
    const unmatched = (): string => ((node.noMatch ?? model.noMatch) === 'stop' ? own() : NULL);
    const triesNext = rule === 'fail' || rule === 'zero';
    const halted = rule === 'stop' ? own() : NULL;
    this.blends ||= rule === 'blend';

    const test = yesNoTest(node);
    if (test) {
      const [yes, no] = branches;
      const next = children[1].when ? unmatched() : no;
      const unknown = typeof rule === 'number' ? branches[rule] : triesNext ? next : halted;
      return threeWay(this.conditions.truth(test, zero), yes, no, unknown);
    }

    const truths = children.map(({ when }) => when && this.conditions.truth(when, zero));
    let rest: Choice = unmatched();
    for (let at = truths.length - 1; at >= 0; at--) {
      const truth = truths[at];
      if (at === rule) continue;
      // An earlier branch on the same value has already taken the rows that lack it.
      const isSettled = triesNext || typeof rule === 'number' || (at > 0 && truths[at - 1]?.operand === truth?.operand);
      rest = truth ? threeWay(truth, branches[at], rest, isSettled ? rest : halted) : branches[at];
    }
    if (typeof rule !== 'number') return rest;
    // The default branch is asked for first, so that its subtree is written only once.
    const arms = truths.flatMap((truth, at): [string, string][] => {
      const taken: [string, string] = [truth?.holds ?? 'TRUE', at === rule ? '1' : '0'];
      return truth?.operand ? [taken, [`${truth.operand} IS NULL`, '1']] : [taken];
    });
    const isDefault = sqlCase(arms, '0');
    return fork(`${isDefault} = 1`, `${isDefault} = 0`, branches[rule], rest);
  }
}

function threeWay({ holds, fails, operand }: SqlTruth, yes: Choice, no: Choice, unknown: Choice): Choice {
  if (!operand) return fork(holds, fails, yes, no);
  const isNull = `${operand} IS NULL`;
  if (unknown === no) return fork(holds, `${fails} OR ${isNull}`, yes, no);
  if (unknown === yes) return fork(`${holds} OR ${isNull}`, fails, yes, no);
  return fork(isNull, `${operand} IS NOT NULL`, unknown, fork(holds, fails, yes, no));
}
