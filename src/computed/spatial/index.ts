// espalier/spatial: box trees and ball trees over points, and which of their nodes are near each other.

export type { LevelSummary } from './cells.ts';
export type { SpatialNode } from './nodes.ts';
export type { BallOptions, BoxOptions } from './options.ts';
export type { Points } from './points.ts';
export {
  farNodes,
  farValues,
  findLeaf,
  levelSummaries,
  nearNodes,
  nearValues,
  nodesOnLevel,
  type RelationOptions,
  wellSeparatedNodes,
} from './queries.ts';
export { type BlockNode, ballTree, blockTree, boundingBox, boxTree, boxTreePair } from './trees.ts';
