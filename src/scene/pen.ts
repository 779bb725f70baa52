import type { Direction } from './geometry.ts';
import { rounded } from './shapes.ts';

/** Writes SVG path data from points given as breadth and depth, so that one drawing serves both directions. */
export class Pen {
  d = '';
  private readonly isDown: boolean;

  constructor(direction: Direction) {
    this.isDown = direction === 'down';
  }

  /** An absolute command such as `M`, `L` or `C`, followed by its breadth and depth pairs. */
  draw(command: string, ...pairs: number[]): this {
    this.d += command;
    for (let i = 0; i < pairs.length; i += 2) {
      const breadth = rounded(pairs[i]);
      const depth = rounded(pairs[i + 1]);
      this.d += `${i > 0 ? ' ' : ''}${this.isDown ? `${breadth} ${depth}` : `${depth} ${breadth}`}`;
    }
    return this;
  }

  rectangle(breadth: number, depth: number, across: number, along: number): void {
    const width = rounded(this.isDown ? across : along);
    this.draw('M', breadth, depth).d += `h${width}v${rounded(this.isDown ? along : across)}h${-width}z`;
  }
}
