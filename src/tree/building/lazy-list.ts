/**
 * An array, or something that makes each item when it is asked for. A million strings that are kept cost the garbage
 * collector more than making each several times over.
 */
export interface LazyList<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

export function lazyList<Item>(length: number, itemAt: (index: number) => Item | undefined): LazyList<Item> {
  return { length, at: (index) => (index < length ? itemAt(index) : undefined) };
}

export function mapped<Item, Other>(list: LazyList<Item>, change: (item: Item) => Other): LazyList<Other> {
  return lazyList(list.length, (index) => change(list.at(index) as Item));
}

export function each<Item>(list: LazyList<Item>, visit: (item: Item) => void): void {
  for (let index = 0; index < list.length; index++) visit(list.at(index) as Item);
}

export function some<Item>(list: LazyList<Item>, test: (item: Item) => boolean): boolean {
  for (let index = 0; index < list.length; index++) if (test(list.at(index) as Item)) return true;
  return false;
}

/** The first `most` items, or all. */
export function itemsIn<Item>(list: LazyList<Item>, most = list.length): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < Math.min(most, list.length); index++) items.push(list.at(index) as Item);
  return items;
}
