import { NameIndex } from './name-index.ts';
import { splitPathLine } from './path-segments.ts';

/** Merges paths into a forest held in parallel arrays. Nodes are numbered as first met, so parents come first. */
export class PathLinks {
  readonly names: string[] = [];
  /** -1 for a root. */
  readonly parent: number[] = [];
  /** The first row that listed each node, or -1 for a folder that is only implied. */
  readonly row: number[] = [];
  private readonly index = new NameIndex((node, name, parent) => this.isChildNamed(node, name, parent));
  /** The nodes along the latest path. Listings are mostly sorted, so the next path tends to start the same way. */
  private readonly latest: number[] = [];

  /** Adds the nodes of a path that are new, and returns the one at its end; -1 for an empty path. */
  add(segments: readonly string[], row: number): number {
    let node = -1;
    for (let depth = 0; depth < segments.length; depth++) {
      const name = segments[depth];
      const guess = this.latest[depth];
      node = guess !== undefined && this.isChildNamed(guess, name, node) ? guess : this.childNamed(node, name);
      this.latest[depth] = node;
    }
    if (node >= 0 && this.row[node] < 0) this.row[node] = row;
    return node;
  }

  private isChildNamed(node: number, name: string, parent: number): boolean {
    return this.parent[node] === parent && this.names[node] === name;
  }

  private childNamed(parent: number, name: string): number {
    const node = this.index.claim(this.names.length, name, parent);
    if (node === this.names.length) {
      this.names.push(name);
      this.parent.push(parent);
      this.row.push(-1);
    }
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
