import { linkPaths } from './path-links.ts';
import { assembleForest, BuiltNode, type ValueNode } from './value-node.ts';

/**
 * The roots of the forest that file paths or URLs describe. A node is labelled with its own name. Its value is the
 * first string that listed it, or `undefined` for a folder that is only implied.
 */
export function fromPaths(paths: Iterable<string>): ValueNode<string | undefined>[] {
  const lines = [...paths];
  const { names, parent, row } = linkPaths(lines);
  const nodes = names.map((name, node) => new BuiltNode(row[node] < 0 ? undefined : lines[row[node]], name));
  return assembleForest(nodes, parent);
}
