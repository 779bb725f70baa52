import fc from 'fast-check';
import { FlatBuilder } from '../flat/flat-builder.ts';

/** Flat trees and forests of up to 150 nodes: each step goes one level down, stays, or climbs. */
export const forests = fc
  .array(fc.constantFrom(1, 1, 1, 1, 1, 0, 0, 0, -1, -1, -2, -4), { maxLength: 149, size: 'max' })
  .chain((steps) => fc.tuple(fc.constant(steps), fc.constantFrom(1, 1, 0)))
  .map(([steps, shallowest]) => {
    const builder = new FlatBuilder();
    let depth = 0;
    builder.add(0, 0);
    for (const step of steps) {
      depth = Math.max(shallowest, depth + step);
      builder.add(depth, 0);
    }
    return builder.finish().flat;
  });
