// Scales for the panels' charts. d3-scale would bring colours and number formats along, 10 kB gzipped that none of them uses.

import { nice, ticks } from 'd3-array';

type Ends = readonly [number, number];

export interface Scale {
  (value: number): number;
  range(): Ends;
  /** About so many round values within the domain. */
  ticks(count: number): number[];
  /** The same scale, with its domain widened to round values. */
  nice(count: number): Scale;
}

/** A domain of one value has it in the middle of the range. */
export function scaleLinear([low, high]: Ends, range: Ends): Scale {
  const place = (value: number): number => {
    const share = low === high ? 0.5 : (value - low) / (high - low);
    return range[0] * (1 - share) + range[1] * share;
  };
  return Object.assign(place, {
    range: () => range,
    ticks: (count: number) => ticks(low, high, count),
    nice: (count: number) => scaleLinear(nice(low, high, count), range),
  });
}

export function scaleLog([low, high]: Ends, range: Ends): (value: number) => number {
  const place = scaleLinear([Math.log(low), Math.log(high)], range);
  return (value) => place(Math.log(value));
}
