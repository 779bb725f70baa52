import { counted, countText, roundedText } from '../../decision/numbers.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import type { CardContent, DataColour, Legend } from '../../tree/document/look.ts';
import { childCount } from '../../tree/flat/flat.ts';
import { cellName, centreOf, levelOf, valuesUnder } from './cells.ts';
import { relationOf } from './relations.ts';
import type { Study } from './study.ts';

export interface SpatialDocument extends TreeDocument {
  readonly spatial: Study;
}

/** In the order of their codes, which start at 1. */
export const RELATIONS = [
  { label: 'near', hue: 1 },
  { label: 'well separated', hue: 0 },
  { label: 'other far', hue: 2 },
];

const SIDES = ['test', 'trial'];
const BOX_TREES = ['Binary tree', 'Quadtree', 'Octree'];
/** Enough for any coordinate that was typed, without the noise of halving it. */
const DIGITS = 12;

export function spatialDocument(study: Study): SpatialDocument {
  const { trees, cellOf, isBlocks, input } = study;
  const sidesOf = (node: number): number[] => [...trees.keys()].filter((side) => cellOf[side][node] >= 0);
  const held = (side: number, node: number): number => valuesUnder(trees[side], cellOf[side][node]).length;

  const label = (node: number): string => {
    const sides = sidesOf(node);
    const name = sides.map((side) => cellName(trees[side], cellOf[side][node])).join(' × ');
    if (sides.length === trees.length) return name;
    return node < trees.length ? SIDES[node] : `${SIDES[sides[0]]} ${name}`;
  };
  const relation = (node: number): (typeof RELATIONS)[number] | undefined => {
    const { focus, compared } = study;
    if (isBlocks) return RELATIONS[relationOf(compared, cellOf[0][node], cellOf[1][node]) - 1];
    if (!focus) return undefined;
    const cell = cellOf[focus.among][node];
    const isBeside = cell >= 0 && levelOf(trees[focus.among], cell) === focus.level;
    return isBeside ? RELATIONS[focus.relations[cell] - 1] : undefined;
  };
  const colour = (node: number): DataColour | undefined => {
    const found = relation(node);
    return found && { hue: found.hue };
  };
  const card = (node: number): CardContent => {
    const counts = sidesOf(node).map((side) => countText(held(side, node)));
    return { title: label(node), aside: counts.join(' × '), tint: colour(node) };
  };

  const kind = trees[0].shape === 'ball' ? 'Ball tree' : BOX_TREES[trees[0].points.dimensions - 1];
  const counts = trees.map(({ points }) => counted(points.count, 'point')).join(' and ');
  return {
    format: 'points',
    readAs: `${isBlocks ? 'Block tree' : trees.length > 1 ? `${kind}s` : kind} of ${counts} (${input.axes.join(', ')})`,
    flat: study.flat,
    warnings: study.warnings,
    spatial: study,
    label,
    details: (node) => {
      const sides = sidesOf(node);
      const level = levelOf(trees[sides[0]], cellOf[sides[0]][node]);
      return [
        { name: 'level', value: String(level) },
        ...(isBlocks ? [{ name: 'relation', value: relation(node)?.label ?? '' }] : []),
        ...sides.flatMap((side) => cellDetails(study, side, cellOf[side][node])),
      ];
    },
    look: {
      card,
      colour,
      direction: 'right',
      // Tints follow the selection without a new layout, since they never change a card's size.
      get legend(): Legend | undefined {
        return isBlocks || study.focus ? { entries: RELATIONS } : undefined;
      },
    },
  };
}

function cellDetails({ trees, input, isBlocks }: Study, side: number, cell: number): Detail[] {
  const cells = trees[side];
  const { labels } = input.sets[side];
  const values = valuesUnder(cells, cell);
  const centre = centreOf(cells, cell).map((middle) => roundedText(middle, DIGITS));
  const details: Detail[] = [
    { name: 'centre', value: `(${centre.join(', ')})` },
    { name: cells.shape === 'box' ? 'half-size' : 'radius', value: roundedText(cells.sizes[cell], DIGITS) },
    { name: 'points', value: String(values.length) },
  ];
  // A leaf is in many blocks, and listing its values in each would square their number.
  if (isBlocks) return details.map(({ name, value }) => ({ name: `${SIDES[side]} ${name}`, value }));
  if (childCount(cells.flat, cell) > 0) return details;
  details.push({ name: 'values', value: values.join(', ') });
  if (labels) details.push({ name: 'names', value: Array.from(values, (value) => labels[value]).join(', ') });
  return details;
}
