import type { TreeDocument } from '../tree/document.ts';
import { childCount, descendantCounts } from '../tree/flat.ts';
import { inSteps, type Job } from '../tree/job.ts';
import { type CardContent, cardContent } from '../tree/look.ts';
import { type Drawing, drawCard, drawChip, ONE_LINE_HEIGHT, oneLineWidth } from './card.ts';
import { BODY_ADVANCES } from './text.ts';

/** A document as something to draw: its cards, and their sizes once they have been needed. */
export class Subject {
  readonly document: TreeDocument;
  /** 0 until the node is measured. */
  readonly widths: Uint16Array;
  readonly heights: Uint8Array;
  /** Only where edges can have chips. */
  readonly chipWidths: Uint8Array | undefined;
  readonly descendants: Int32Array;

  constructor(document: TreeDocument) {
    const { size } = document.flat;
    this.document = document;
    this.widths = new Uint16Array(size);
    this.heights = new Uint8Array(size);
    this.chipWidths = document.look?.edge && new Uint8Array(size);
    this.descendants = descendantCounts(document.flat);
  }

  content(node: number): CardContent {
    return cardContent(this.document, node);
  }

  card(node: number, forSizeOnly = false): Drawing {
    const { flat } = this.document;
    const standing = node < flat.rootCount ? 'root' : childCount(flat, node) > 0 ? 'branch' : 'leaf';
    return drawCard(this.content(node), standing, forSizeOnly);
  }

  /** Measures `count` nodes, named by `nodeAt`, unless they were measured before. */
  measure(count: number, nodeAt: (index: number) => number): Job<void> {
    return inSteps(count, (from, to) => {
      for (let index = from; index < to; index++) {
        const node = nodeAt(index);
        if (this.widths[node] === 0) this.measureNode(node);
      }
    });
  }

  private measureNode(node: number): void {
    const { document } = this;
    const asciiWidth = document.asciiWidth?.(node, BODY_ADVANCES) ?? -1;
    const hasKey = document.key !== undefined && node >= document.flat.rootCount;
    const width = asciiWidth < 0 ? -1 : oneLineWidth(asciiWidth, hasKey);
    const card = width < 0 ? this.card(node, true) : undefined;
    this.widths[node] = card ? card.width : width;
    this.heights[node] = card ? card.height : ONE_LINE_HEIGHT;
    const chip = document.look?.edge?.(node).chip;
    if (chip && this.chipWidths) this.chipWidths[node] = drawChip(chip).width;
  }
}
