/**
 * The one type that every producer's export is translated into. It is plain data: a reader fills in what its file
 * holds and leaves the rest out, and nothing that draws or predicts knows which producer it came from.
 *
 * A row is scored in four steps.
 * 1. Each cell is prepared as its `Feature` says.
 * 2. In each tree the row moves to the first child whose `when` is true, until it reaches a leaf or a rule stops it.
 * 3. The outcomes of the nodes reached are combined, giving one number for each output.
 * 4. The result is `link(base + scale × combined)`.
 */
export interface Model {
  /**
   * With `classification` the highest score wins, and the first on a tie; a lone tree's own `class` overrules that.
   * One output p for two classes stands for the scores [1 − p, p].
   * With `raw` the file does not say what the outputs mean, so only the combined leaves can be given.
   */
  task: 'classification' | 'regression' | 'raw';
  trees: readonly ModelTree[];
  /** Conditions point into this list. It need not hold the columns that no tree tests. */
  features: readonly Feature[];
  /** Nodes point into this list. Empty unless the task is classification. */
  classes: readonly ModelClass[];
  /**
   * `complete`, the default: every class, in the producer's order. `partial`: in that order, but classes that win
   * nowhere may be absent. `unknown`: the order is ours.
   */
  classOrder?: 'complete' | 'partial' | 'unknown';

  /** The rule for splits that have none of their own. */
  missing: MissingRule;
  /** The rule for splits that have none of their own. By default the row gets no prediction. */
  noMatch?: NoMatchRule;
  /** How far the printed thresholds are rounded. Absent where they are exact. */
  rounding?: { decimals: number } | { digits: number };
  /** The producer stores float32, so numbers are shown at that precision. Readers narrow thresholds themselves. */
  float32?: boolean;
  /** An input of at most this magnitude counts as 0 (LightGBM). */
  zeroWithin?: number;
  /** `<=` also holds for an input less than this far above the threshold (Weka's J48). */
  slack?: number;

  /**
   * `sum`, the default, adds weight × outcome. `mean` divides each output by the weight of the trees that feed it.
   * `vote` is the mean of one vote for each tree's class. `first` takes the first tree that applies to the row.
   * `median`, for leaves of one `value`, takes the lowest at or below which half the trees' weight lies.
   * An outcome is the node's `linear` or `value`, or else its class distribution scaled to add up to 1.
   */
  combine?: 'sum' | 'mean' | 'vote' | 'first' | 'median';
  /**
   * By default a row has no prediction once a `missing` or `noMatch` rule leaves it none in any tree. With this, such
   * a tree is left out instead: always (`skip`), or unless those left out outweigh the winning class (`minority`).
   */
  abstain?: 'skip' | 'minority';
  /** The results of a row for which the trees' own rules leave none. No base, scale or link applies to them. */
  fallback?: readonly number[];
  /** The starting score of each output, already on the scale of the leaves. By default 0. */
  base?: readonly number[];
  /** By default 1. The slope of a sigmoid belongs here. */
  scale?: number;
  /**
   * By default none. `signed-square` is m × |m|, and `softplus` is ln(1 + eᵐ). Three look across outputs: `softmax`;
   * `sorted`, which puts them in order; and `rising`, where each after the first is the one before plus its softplus.
   */
  link?: 'sigmoid' | 'softmax' | 'exp' | 'signed-square' | 'softplus' | 'sorted' | 'rising';
  /** Where one output scores two classes, the second wins above this. By default 0.5. */
  cutoff?: number;
  /** Why no row can be predicted, as a sentence. Single trees may still be followed. */
  cannotPredict?: string;
  /** Why predictions may differ from the producer's, as a sentence. */
  approximate?: string;

  /** The producer's own words for these statistics, such as "gini" or "deviance". */
  statisticNames?: { impurity?: string; cover?: string };
  /** A node's `impurity` is summed over its rows, as a deviance is. By default it is their average. */
  impurityIsTotal?: boolean;
}

export interface ModelTree {
  root: ModelNode;
  /** The output that its leaves feed; a list of values feeds that one and the following. By default 0. */
  group?: number;
  /** By default 1. It is 0 for a tree that the producer keeps but does not use, as after early stopping. */
  weight?: number;
}

/** A split if it has children, else a leaf. Either may hold an outcome. No node has two parents. */
export interface ModelNode {
  /**
   * The condition that leads into this node. Without one the node takes every row that its earlier siblings left,
   * which is how the second child of a yes/no split is written. On a root, it tells which rows the tree applies to.
   */
  when?: Condition;
  /** Never empty. */
  children?: ModelNode[];
  missing?: MissingRule;
  /** An input of 0 follows `missing` too (LightGBM). */
  zeroIsMissing?: boolean;
  noMatch?: NoMatchRule;
  /** The export stops here though the tree goes on. It may still tell the levels left out, or this node's test. */
  cut?: { levels?: number; test?: Condition };

  /** The class predicted, as an index into `Model.classes`. By default the largest of `shares` or `counts`. */
  class?: number;
  /** Training rows, or their weight, for each class. */
  counts?: readonly number[];
  /** The probability of each class. Wins over `counts`. */
  shares?: readonly number[];
  /** How many of the node's `samples` (or how much of its `cover`) are of its `class`, where no more is known. */
  matches?: number;
  /** A regression value or a booster's score; a list has one for each output. */
  value?: number | readonly number[];
  /** Replaces `value`, unless one of its features is missing. */
  linear?: { constant: number; terms: readonly { feature: number; coefficient: number }[] };

  /** The producer's id for the node. */
  id?: number | string;
  /** How many training rows came here. */
  samples?: number;
  /** Their size by another measure: a sum of weights or of hessians. */
  cover?: number;
  gain?: number;
  impurity?: number;
  /** Whatever else the file says, for the inspector. */
  notes?: readonly { name: string; value: string }[];
}

/** A string is a category's label. A number is a quantity, or a code if the feature has `categories`. */
export type Operand = number | string;

export type Comparison = '<' | '<=' | '>' | '>=' | '=' | '!=';

/** True, false, or unknown: a comparison or a set is unknown where its feature is missing. */
export type Condition =
  /** `shown` is the short number that a threshold stands for, where `value` differs from that only by rounding. */
  | { op: Comparison; feature: number; value: Operand; shown?: number }
  | { op: 'in' | 'not in'; feature: number; members: readonly Operand[] }
  | { op: 'missing' | 'present'; feature: number }
  /** In three-valued logic. `surrogate` is its first part that is not unknown. With no parts, `or` is false. */
  | { op: 'and' | 'or' | 'xor' | 'surrogate'; parts: readonly Condition[] }
  /** Can be shown but not evaluated, as a test on a hash. `text` follows the feature's name, if there is one. */
  | { op: 'opaque'; feature?: number; text: string; reason: string };

/** The row gets no prediction, for the reason given as a sentence. */
export interface Unsettled {
  reason: string;
  /** The producer does not merely give none here, so the tree neither abstains nor leaves the row to `fallback`. */
  isFinal?: boolean;
}

/**
 * What a split does on meeting a child whose condition is unknown.
 * - A number: go to the child at that position.
 * - `fail`: count the condition as false, and try the next child.
 * - `zero`: test again with 0 for the missing value.
 * - `stop`: give this node's own outcome.
 * - `blend`: go down every branch, weighted by its share of the training rows, and add the class distributions.
 */
export type MissingRule = number | 'fail' | 'zero' | 'stop' | 'blend' | Unsettled;

/** What a split does when no child's condition is true. `stop` gives this node's own outcome. */
export type NoMatchRule = 'stop' | Unsettled;

/** An input of the model. A cell is checked for being missing, then invalid; then it is coded and cast. */
export interface Feature {
  /** As the file spells it, until the user gives another. */
  name: string;
  /** The name was made from a number, as `feature_3` is. */
  placeholder?: boolean;
  /** What the file calls a feature that the user has renamed. Their data may still use that. */
  former?: Pick<Feature, 'name' | 'placeholder'>;
  /** Its position in the training data, from 0 whatever the producer counts from. Absent if the file does not tell. */
  column?: number;
  /** `integer` cuts off the fraction, as for category codes. */
  cast?: 'float32' | 'integer';
  /** The valid labels; each one's code is its position. A cell that is listed is never missing, even `NA`. */
  categories?: readonly string[];
  /** The valid numbers, both ends included. */
  range?: readonly [low: number, high: number];
  /** Further spellings of a missing cell. */
  missingMarks?: readonly string[];
  /** Cells that are invalid whatever `categories` and `range` say. */
  invalidMarks?: readonly string[];
  /** Stands in for a missing cell. With a reason instead, the row is refused whichever way it goes. */
  ifMissing?: Operand | Unsettled;
  /** What becomes of an invalid cell. By default it is tested as it is. A reason refuses the row, as above. */
  ifInvalid?: 'missing' | { use: Operand } | Unsettled;
  /** Nothing shows that training met a gap in it. Its splits have a side for one all the same, which chips leave unsaid. */
  metNoGaps?: boolean;
}

export interface ModelClass {
  /** As the file spells it, until the user gives another. */
  name: string;
  /** The file's name for a class that the user has renamed. Their data may still use it. */
  formerName?: string;
  /** The file gives the class a position but no name. */
  placeholder?: boolean;
  /** Where the label is an integer and the list is not complete: the position from 0 that it stands for. */
  code?: number;
}
