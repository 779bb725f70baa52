import type { TreeDocument, Warning } from '../tree/document/document.ts';
import type { Look } from '../tree/document/look.ts';
import { nodeDetails } from './details.ts';
import { type FlatModel, flattenModel, type ModelNodes } from './flat-model.ts';
import { branchKey } from './labels.ts';
import { modelLook } from './look.ts';
import type { Model, ModelNode } from './model.ts';
import { Totals } from './totals.ts';
import { type Info, type InfoLeaf, type InfoNode, wrapModelNode } from './wrap.ts';

export type WrappedModelNode = InfoNode<ModelNode> | InfoLeaf<ModelNode>;

/** The document of a fitted model. */
export interface ModelDocument extends TreeDocument {
  readonly model: Model;
  readonly look: Look;
  /** The root of each of the model's trees. Asking makes the objects of all its nodes. */
  roots(): readonly WrappedModelNode[];
  readonly nodes: ModelNodes;
  readonly source: FlatModel;
  readonly totals: Totals;
  wrapped(node: number): WrappedModelNode;
  /** The index in `model.trees` of the tree that holds `node`, which is also the number of that tree's root. */
  treeOf(node: number): number;
}

interface ModelOrigin {
  format: string;
  readAs: string;
  warnings?: readonly Warning[];
  source?: FlatModel;
}

/**
 * Node numbers depend on the trees alone, so `modelDocument(withNames(document.model, names), document)` renames a
 * document and leaves folds and selections valid.
 */
export function modelDocument(model: Model, origin: ModelOrigin): ModelDocument {
  const { format, readAs, warnings = [], source: before } = origin;
  const source = flattenModel(model, before?.model.trees === model.trees ? before.nodes : undefined);
  const { flat, nodes, tree } = source;
  const totals = new Totals(source);
  const info: Info = {};
  const wrapped = (node: number): WrappedModelNode => wrapModelNode(nodes.at(node), model, info);

  return {
    format,
    readAs,
    warnings,
    flat,
    model,
    nodes,
    hasDerivedDetails: true,
    source,
    totals,
    roots: () => model.trees.map(({ root }, treeIndex) => wrapModelNode(root, model, { treeIndex })),
    look: modelLook(source, totals),
    wrapped,
    treeOf: (node) => tree[node],
    label: (node) => wrapped(node).label(),
    key: (node) => (node < flat.rootCount ? undefined : branchKey(nodes.at(flat.parent[node]), nodes.at(node), model)),
    details: (node) => nodeDetails(source, totals, node),
  };
}
