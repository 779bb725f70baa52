import { type RootRange, unfoldedTree } from '../layout/unfolded.ts';
import type { Direction } from '../scene/geometry.ts';
import { type Placement, place } from '../scene/placement.ts';
import { Subject } from '../scene/subject.ts';
import type { TreeDocument } from '../tree/document.ts';
import { childCount, levelCount, lineage, subtreeLevels } from '../tree/flat.ts';
import type { Job } from '../tree/job.ts';

/** What the user has chosen to see of a document: which trees, which way up, and which nodes are folded. */
export class Arrangement {
  subject: Subject;
  roots: RootRange;
  direction: Direction;
  private readonly folded: Uint8Array;

  constructor(document: TreeDocument) {
    this.subject = new Subject(document);
    this.roots = { first: 0, end: document.look?.oneTreeAtATime ? 1 : document.flat.rootCount };
    this.direction = document.look?.direction ?? suitableDirection(document);
    this.folded = new Uint8Array(document.flat.size);
  }

  showTree(index: number): void {
    this.roots = { first: index, end: index + 1 };
  }

  isFolded(node: number): boolean {
    return this.folded[node] === 1;
  }

  setFolded(node: number, isFolded: boolean): void {
    this.folded[node] = Number(isFolded && childCount(this.subject.document.flat, node) > 0);
  }

  /** Shows the levels down to `depth`, and folds everything from there on. */
  unfoldTo(depth: number): void {
    const { flat } = this.subject.document;
    const firstFolded = depth < levelCount(flat) - 1 ? flat.levelStart[depth] : flat.size;
    this.folded.fill(0, 0, firstFolded).fill(1, firstFolded);
  }

  unfoldBelow(node: number): void {
    for (const { first, end } of subtreeLevels(this.subject.document.flat, node)) this.folded.fill(0, first, end);
  }

  /** Unfolds the way to a node, and turns to its tree if another is shown. */
  reveal(node: number): void {
    const way = lineage(this.subject.document.flat, node);
    if (way[0] < this.roots.first || way[0] >= this.roots.end) this.showTree(way[0]);
    for (const ancestor of way.subarray(0, -1)) this.folded[ancestor] = 0;
  }

  place(): Job<Placement> {
    const shown = unfoldedTree(this.subject.document.flat, this.roots, this.folded);
    return place(this.subject, shown, this.direction);
  }
}

const SAMPLED_LABELS = 64;
const LONG_LABEL = 9;
const MANY_SIBLINGS = 4;

/** Text is wide and low, so long labels and many siblings stack better down the page than across it. */
function suitableDirection(document: TreeDocument): Direction {
  const { flat } = document;
  const samples = Math.min(flat.size, SAMPLED_LABELS);
  let characters = 0;
  for (let sample = 0; sample < samples; sample++) {
    const node = Math.floor((sample * flat.size) / samples);
    characters += document.label(node).length + String(document.key?.(node) ?? '').length;
  }
  let families = 1;
  for (let node = 0; node < flat.size; node++) if (childCount(flat, node) > 0) families++;
  return characters / samples > LONG_LABEL || flat.size / families > MANY_SIBLINGS ? 'right' : 'down';
}
