import type { TreeNode } from '../../tree/protocol/tree-node.ts';

/** A node of a syntax tree. It follows the tree protocol. */
export class Term implements TreeNode<Term> {
  readonly kind: 'variable' | 'constant' | 'prefix' | 'infix' | 'call';
  /** A variable's name, a number as it was typed, or the usual sign of anything else. */
  readonly symbol: string;
  readonly operands: readonly Term[];

  constructor(kind: Term['kind'], symbol: string, operands: readonly Term[] = []) {
    this.kind = kind;
    this.symbol = symbol;
    this.operands = operands;
  }

  children(): readonly Term[] {
    return this.operands;
  }

  label(): string {
    return this.symbol;
  }
}
