/** What the cards, edges and legend of a model say. */
import {
  barRow,
  type CardContent,
  type CardRow,
  type DataColour,
  type EdgeContent,
  type Look,
  textRow,
} from '../tree/document/look.ts';
import { BranchTexts } from './branch-text.ts';
import { chipText, shortList } from './condition-text.ts';
import type { FlatModel } from './flat-model.ts';
import { modelFlowLook } from './flow-look.ts';
import { briefLabel } from './labels.ts';
import { type LeafColours, leafColours } from './leaf-colours.ts';
import type { Model, ModelNode } from './model.ts';
import { counted, countText, percentText } from './numbers.ts';
import { outcomeTitle, predictedClass } from './outcome.ts';
import { hasOwnElse } from './split.ts';
import type { Totals } from './totals.ts';
import { InfoNode } from './wrap.ts';

export function modelLook(source: FlatModel, totals: Totals): Look {
  const colours = leafColours(source);
  const look = new ModelLook(source, totals, colours);
  return {
    card: (node) => look.card(node),
    edge: (node) => look.edge(node),
    colour: (node) => look.colour(node),
    briefLabel: (node) => briefLabel(source, node),
    flow: modelFlowLook(source, totals, colours, (node) => look.card(node).title),
    legend: colours.legend,
    direction: 'down',
    opensAs: 'flow',
    oneTreeAtATime: source.model.trees.length > 1,
  };
}

class ModelLook {
  private readonly source: FlatModel;
  private readonly model: Model;
  private readonly totals: Totals;
  private readonly colours: LeafColours;
  private readonly branches: BranchTexts;

  constructor(source: FlatModel, totals: Totals, colours: LeafColours) {
    this.source = source;
    this.model = source.model;
    this.totals = totals;
    this.colours = colours;
    this.branches = new BranchTexts(source);
  }

  card(index: number): CardContent {
    const node = this.source.nodes.at(index);
    if (node.children) return this.question(node, index);
    return node.cut ? this.stub(node) : this.outcome(node, index);
  }

  edge(index: number): EdgeContent {
    if (index < this.source.flat.rootCount) return {};
    const { chip, brief } = this.branches.at(index);
    return { chip, brief, weight: this.totals.shareOfRoot(index) };
  }

  colour(index: number): DataColour | undefined {
    const node = this.source.nodes.at(index);
    return node.children || node.cut ? undefined : this.colours.of(node, this.source.tree[index]);
  }

  private question(split: ModelNode, index: number): CardContent {
    const otherwise = hasOwnElse(split, this.model) && outcomeTitle(split, this.model);
    return {
      role: 'question',
      title: shortList(new InfoNode(split, {}, this.model).featureNames(), String) || 'Split',
      rows: this.rows(index, otherwise && `otherwise ${otherwise}`),
    };
  }

  private stub({ cut = {} }: ModelNode): CardContent {
    if (cut.test) return { role: 'stub', title: chipText(cut.test, this.model, undefined), rows: textRow('cut off') };
    return { role: 'stub', title: 'Cut off', rows: textRow(cut.levels ? `${counted(cut.levels, 'level')} deep` : '') };
  }

  private outcome(leaf: ModelNode, index: number): CardContent {
    const winner = predictedClass(leaf);
    const purity = winner === undefined ? undefined : this.totals.classShares(index)?.get(winner);
    return {
      role: 'outcome',
      title: outcomeTitle(leaf, this.model) ?? 'Leaf',
      rows: this.rows(index, purity !== undefined && percentText(purity)),
      colour: this.colour(index),
    };
  }

  private sizeText(index: number): string | undefined {
    const samples = this.totals.samples(index);
    if (samples !== undefined) return counted(samples, 'sample');
    const cover = this.totals.cover(index);
    return cover === undefined ? undefined : `${this.model.statisticNames?.cover ?? 'cover'} ${countText(cover)}`;
  }

  private rows(index: number, note: string | false | undefined): CardRow[] {
    const shares = this.totals.classShares(index);
    const bar = shares?.size ? Array.from(shares, ([hue, share]) => ({ share, colour: { hue } })) : undefined;
    return [...textRow([this.sizeText(index), note].filter(Boolean).join(' · ')), ...barRow(bar)];
  }
}
