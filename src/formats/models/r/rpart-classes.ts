/**
 * rpart prints each node's probabilities in level order, without names, and names only the class it predicts.
 * That is the most probable one unless the tree has a loss matrix, so which name goes with which position is deduced.
 */
import { classesFromLabels } from '../../../decision/build.ts';
import type { Model, ModelClass, ModelNode } from '../../../decision/model.ts';
import { largest, sum } from '../../../decision/numbers.ts';

export interface PrintedClass {
  node: ModelNode;
  label: string;
  shares: readonly string[];
}

/** For each label, the probabilities of the nodes that predict it. */
type Wins = Map<string, number[][]>;

/** How far a probability printed to seven digits may be from the share of whole counts. */
const SHARE_ERROR = 1e-6;
/** The same for two digits. */
const COARSE_SHARE_ERROR = 0.006;

/** Gives the nodes their classes and distributions, and lists the classes. */
export function placeClasses(printed: readonly PrintedClass[]): Pick<Model, 'classes' | 'classOrder'> {
  const wins: Wins = new Map(printed.map(({ label }) => [label, []]));
  for (const { label, shares } of printed) wins.get(label)?.push(shares.map(Number));
  const positions = (showsFavourites(printed, wins) ? byFavourite(wins) : undefined) ?? despiteLosses(wins);
  if (!positions) {
    for (const { node, shares } of printed) node.notes = [{ name: 'Probabilities', value: shares.join(', ') }];
    const classes = classesFromLabels(new Map(printed.map(({ node, label }) => [node, label])));
    return { classes, classOrder: 'unknown' };
  }

  for (const { node, label, shares } of printed) {
    node.class = positions.get(label);
    node.shares = shares.map(Number);
  }
  restoreCounts(printed.map(({ node }) => node));
  const classes = printed[0].shares.map((_, at): ModelClass => ({ name: `Unnamed class ${at}`, placeholder: true }));
  for (const [name, position] of positions) classes[position] = { name };
  return { classes };
}

/** A sole label has no rival to contradict it, so its loss must show that it is the most probable class. */
function showsFavourites([{ node, shares }]: readonly PrintedClass[], wins: Wins): boolean {
  const errorRate = (node.impurity ?? 0) / (node.samples ?? 1);
  return wins.size > 1 || Math.abs(1 - largest(shares.map(Number)) - errorRate) < COARSE_SHARE_ERROR;
}

/** Each label at a position that is the most probable wherever it wins. A tie goes to the first, as in rpart. */
function byFavourite(wins: Wins): Map<string, number> | undefined {
  return assign(wins, largest, true);
}

/** Whatever the losses, a class wins only where it occurs, and one of two wins where it is commoner than elsewhere. */
function despiteLosses(wins: Wins): Map<string, number> | undefined {
  const [[first, ofFirst], second] = wins;
  if (wins.size !== 2 || ofFirst[0].length !== 2) return assign(wins, () => Number.MIN_VALUE, false);
  const meanShare = (rows: number[][]): number => sum(rows.map(([share]) => share)) / rows.length;
  const position = meanShare(ofFirst) > meanShare(second[1]) ? 0 : 1;
  return new Map([
    [first, position],
    [second[0], 1 - position],
  ]);
}

/** Places the labels, the most constrained first, where their probability never falls below `floor`. */
function assign(wins: Wins, floor: (row: number[]) => number, takesFirst: boolean): Map<string, number> | undefined {
  const choices = [...wins].map(([label, rows]) => {
    const floors = rows.map(floor);
    return { label, options: [...rows[0].keys()].filter((at) => rows.every((row, n) => row[at] >= floors[n])) };
  });
  const positions = new Map<string, number>();
  const taken = new Set<number>();
  for (const { label, options } of choices.sort((a, b) => a.options.length - b.options.length)) {
    const free = options.filter((position) => !taken.has(position));
    if (free.length === 0 || (free.length > 1 && !takesFirst)) return undefined;
    positions.set(label, free[0]);
    taken.add(free[0]);
  }
  return positions;
}

/** Without weights, priors or losses the probabilities are shares of whole rows, and the loss is the rows missed. */
function restoreCounts(nodes: readonly ModelNode[]): void {
  const counts = nodes.map(({ shares = [], samples = 0 }) => shares.map((share) => Math.round(share * samples)));
  const areCounts = nodes.every(
    ({ shares = [], samples = 0, impurity, class: winner = 0 }, index) =>
      impurity === samples - counts[index][winner] &&
      shares.every((share, at) => Math.abs(counts[index][at] / samples - share) < SHARE_ERROR),
  );
  if (!areCounts) return;
  for (const [index, node] of nodes.entries()) {
    node.counts = counts[index];
    node.shares = undefined;
  }
}
