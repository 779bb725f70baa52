/**
 * Steers something to its place in a tree, such as a point to its box. `route` takes one step, adding a child if it
 * must, and signals arrival by returning the state it was given. `apply` then runs on that node, which is returned.
 */
export function update<Tree, State extends { node: unknown }>(
  tree: Tree,
  state: State,
  route: (tree: Tree, state: State) => State,
  apply: (tree: Tree, node: State['node']) => void,
): State['node'] {
  let current = state;
  for (let next = route(tree, current); next !== current; next = route(tree, current)) current = next;
  apply(tree, current.node);
  return current.node;
}
