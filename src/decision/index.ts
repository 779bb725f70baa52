/** The public surface for decision trees. */

export type {
  /** The end of a binary tree: a prediction, and the training targets behind it. */
  Leaf,
  /** A split of a binary tree. Left is true. */
  Node,
} from './binary.ts';
export type {
  /** A split with DecisionTree.jl's field names and 1-based ids, which `wrap` also takes. */
  JuliaNode,
  /** DecisionTree.jl's holder of a root. */
  JuliaRoot,
} from './julia.ts';
export type {
  /** What a row must satisfy to enter a node. */
  Condition,
  /** An input of a model. */
  Feature,
  /** A fitted tree or ensemble, from any producer. */
  Model,
  /** A class that a model predicts. */
  ModelClass,
  /** A split or a leaf of a model. */
  ModelNode,
  /** One tree of a model, with its part in the ensemble. */
  ModelTree,
} from './model.ts';
export {
  /** Feature names and class labels. */
  type Names,
  /** Thrown where names do not fit a tree. */
  NamesError,
  /** The same model under other names. */
  withNames,
} from './names.ts';
export {
  /** The options of `wrap`, shared by all the nodes of a wrapped tree. */
  type Info,
  /** A wrapped leaf. */
  InfoLeaf,
  /** A wrapped split. */
  InfoNode,
  /** Makes a decision tree follow the tree protocol. */
  wrap,
} from './wrap.ts';
