import type { UnfoldedTree } from '../../layout/unfolded.ts';
import { type DataColour, noteOf } from '../../tree/document/look.ts';
import { childCount, depthOf, descendantCounts, siblingPosition } from '../../tree/flat/flat.ts';
import type { Job } from '../../tree/job.ts';
import { type CharsetName, resolveCharset } from '../../tree/printing/charsets.ts';
import { type CardIdentity, cardIdentity, hiddenBelow, slotContent } from '../cards/identity.ts';
import type { Highlights } from '../highlights.ts';
import { displayable } from '../text/measure.ts';
import type { TreeCards } from '../tree-cards.ts';
import type { TreeLayout, View } from '../view.ts';

export interface OutlineRow extends CardIdentity {
  guides: string;
  /** Absent for a leaf. */
  isFolded?: boolean;
  hidden: number;
  colour?: DataColour;
  /** What the edge into it says, or else what follows the label on its card. */
  aside?: string;
}

/** Beyond this the guides would push the labels out of sight, so the outer ones are left out. */
const MOST_GUIDES = 40;

/** Rows of text, which the page draws itself. A row's box is one unit high, at the row's index. */
export class OutlineLayout implements TreeLayout {
  readonly bounds: TreeLayout['bounds'];
  private readonly treeCards: TreeCards;
  private readonly shown: UnfoldedTree;
  private readonly rowOf: Int32Array;
  private readonly slotAt: Int32Array;

  constructor(treeCards: TreeCards, shown: UnfoldedTree) {
    const { size, parent, firstChild } = shown.flat;
    const below = descendantCounts(shown.flat);
    this.treeCards = treeCards;
    this.shown = shown;
    this.bounds = { x: 0, y: 0, width: 1, height: size };
    this.rowOf = new Int32Array(size);
    this.slotAt = new Int32Array(size);
    for (let slot = 1; slot < size; slot++) {
      const isFirstChild = parent[slot] >= 0 && firstChild[parent[slot]] === slot;
      this.rowOf[slot] = 1 + (isFirstChild ? this.rowOf[parent[slot]] : this.rowOf[slot - 1] + below[slot - 1]);
      this.slotAt[this.rowOf[slot]] = slot;
    }
  }

  boxOf: TreeLayout['boxOf'] = (slot) => ({ x: 0, y: this.rowOf[slot], width: 1, height: 1 });
  readableZoom: TreeLayout['readableZoom'] = () => 0;
  slotNear: TreeLayout['slotNear'] = () => undefined;
  sketch: TreeLayout['sketch'] = () => [];
  scene: TreeLayout['scene'] = ({ camera }) => {
    return { camera, frame: { ...this.bounds, height: 1 }, direction: 'right', backdrop: [], edges: [], cards: [] };
  };

  rows(first: number, count: number, charset: CharsetName, highlights: Highlights): OutlineRow[] {
    const { treeCards, shown } = this;
    return Array.from(this.slotAt.subarray(first, first + count), (slot) => {
      const identity = cardIdentity(treeCards, shown, { slot, level: depthOf(shown.flat, slot) }, highlights);
      const content = slotContent(treeCards, shown, slot);
      const hidden = hiddenBelow(treeCards, shown, slot);
      const chip = identity.isRest ? undefined : treeCards.document.look?.edge?.(identity.node).chip;
      const brief = identity.isRest ? undefined : treeCards.document.look?.briefLabel?.(identity.node);
      const isFolded = hidden > 0 || childCount(shown.flat, slot) > 0 ? hidden > 0 : undefined;
      return {
        ...identity,
        label: brief === undefined ? identity.label : displayable(brief),
        guides: this.guides(slot, charset),
        hidden,
        isFolded,
        colour: content.tint ?? content.colour,
        aside: chip && !identity.label.startsWith(`${chip}: `) ? `if ${chip}` : noteOf(content),
      };
    });
  }

  private guides(slot: number, charset: CharsetName): string {
    const { mid, terminator, skip, dash } = resolveCharset(charset);
    const { flat } = this.shown;
    let guides = '';
    for (let at = slot, levels = 0; flat.parent[at] >= 0; at = flat.parent[at]) {
      if (levels++ === MOST_GUIDES) return `… ${guides}`;
      const { index, count } = siblingPosition(flat, at);
      const branch = `${index === count - 1 ? terminator : mid}${dash} `;
      guides = (at === slot ? branch : (index === count - 1 ? '' : skip).padEnd(branch.length)) + guides;
    }
    return guides;
  }
}

export const outline: View = {
  *make({ treeCards, shown }): Job<TreeLayout> {
    yield;
    return new OutlineLayout(treeCards, shown);
  },
};
