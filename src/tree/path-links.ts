import { splitPathLine } from './path-segments.ts';

/** Merges paths into a forest held in parallel arrays. Nodes are numbered as first met, so parents come first. */
export class PathLinks {
  readonly names: string[] = [];
  /** -1 for a root. */
  readonly parent: number[] = [];
  /** The first row that listed each node, or -1 for a folder that is only implied. */
  readonly row: number[] = [];
  /** Indexed by the parent plus one. A map for each folder spares building a long key for each lookup. */
  private readonly childrenByName: (Map<string, number> | undefined)[] = [undefined];
  /** The nodes along the latest path. Listings are mostly sorted, so the next path tends to start the same way. */
  private readonly latest: number[] = [];

  /** Adds the nodes of a path that are new, and returns the one at its end; -1 for an empty path. */
  add(segments: readonly string[], row: number): number {
    let node = -1;
    for (let depth = 0; depth < segments.length; depth++) {
      const name = segments[depth];
      const guess = this.latest[depth];
      const isSame = guess !== undefined && this.parent[guess] === node && this.names[guess] === name;
      node = isSame ? guess : this.childNamed(node, name);
      this.latest[depth] = node;
    }
    if (node >= 0 && this.row[node] < 0) this.row[node] = row;
    return node;
  }

  private childNamed(parent: number, name: string): number {
    this.childrenByName[parent + 1] ??= new Map();
    const children = this.childrenByName[parent + 1] as Map<string, number>;
    const known = children.get(name);
    if (known !== undefined) return known;
    const node = this.names.push(name) - 1;
    children.set(name, node);
    this.parent.push(parent);
    this.row.push(-1);
    this.childrenByName.push(undefined);
    return node;
  }
}

/** Merges a listing of file paths or URLs. A node's `row` counts the lines from 0, blank ones included. */
export function linkPaths(lines: Iterable<string>): PathLinks {
  const links = new PathLinks();
  let row = 0;
  for (const line of lines) links.add(splitPathLine(line).segments, row++);
  return links;
}
