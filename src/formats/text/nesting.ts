import { type BuiltTree, FlatBuilder } from '../../tree/flat/flat-builder.ts';

/** The tree in which an item's parent is the nearest earlier item with a smaller level. Items are their indexes. */
export function nestByLevel(levels: readonly number[]): BuiltTree {
  const builder = new FlatBuilder(levels.length);
  const open: number[] = [];
  for (let item = 0; item < levels.length; item++) {
    while (open.length > 0 && open[open.length - 1] >= levels[item]) open.pop();
    builder.add(open.length, item);
    open.push(levels[item]);
  }
  return builder.finish();
}
