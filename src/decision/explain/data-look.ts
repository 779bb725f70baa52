// What the cards say once a table has been routed: how many of its rows arrive, and how they lie about each threshold.

import type { Answer, FlowLook } from '../../tree/document/flow-look.ts';
import {
  type BarPart,
  barRow,
  type CardContent,
  type Chart,
  type DataColour,
  type Look,
  textRow,
} from '../../tree/document/look.ts';
import { type Bar, type SplitChart, splitChart } from '../data/split-chart.ts';
import type { NodeRows, TreeRows } from '../data/tree-rows.ts';
import type { ModelDocument } from '../document.ts';
import { classEntries } from '../leaf-colours.ts';
import { counted, countText, percentText, roundedText, typeset } from '../numbers.ts';
import { splitFeatures } from '../split.ts';

const NEUTRAL: DataColour = { scale: 0.45 };
const NO_CHART: Chart = { bars: [], dots: [], cuts: [], ticks: [] };
/** Under more bars than this there is no room for their names. */
const MOST_NAMED_BARS = 4;

/** `rowsIn` gives the rows of the tree with that index. */
export function dataLook(document: ModelDocument, rowsIn: (tree: number) => TreeRows): Look {
  const { look, model } = document;
  const entries = classEntries(model);
  return {
    ...look,
    legend: { ...look.legend, entries: look.legend?.entries ?? (entries.length > 0 ? entries : undefined) },
    flow: look.flow && flowOfRows(look.flow, (node) => rowsIn(document.treeOf(node))),
    card: (node) => cardWithRows(look.card(node), node, rowsIn(document.treeOf(node))),
    edge: (node) => {
      const rows = rowsIn(document.treeOf(node));
      return { ...look.edge?.(node), weight: rows.count(node) / (rows.table.rows.rowCount || 1) };
    },
  };
}

/** Without the table, but with the count of its rows at each node, as a link has them. */
export function countedLook({ look }: ModelDocument, counts: Float64Array | undefined): Look {
  if (!counts) return look;
  return {
    ...look,
    flow: look.flow && { ...look.flow, amount: (node) => counts[node], unit: () => 'rows' },
    edge: (node) => ({ ...look.edge?.(node), weight: counts[node] / (counts[0] || 1) }),
  };
}

/** The bands carry the table's rows, in the colours of their true classes where it has those. */
function flowOfRows(flow: FlowLook, rowsAt: (node: number) => TreeRows): FlowLook {
  return {
    amount: (node) => rowsAt(node).count(node),
    unit: () => 'rows',
    strands(node): BarPart[] | undefined {
      const count = rowsAt(node).count(node);
      return count > 0 ? classParts(rowsAt(node).at(node), count) : [];
    },
    answer(node): Answer {
      const count = rowsAt(node).count(node);
      if (count === 0) return { ...flow.answer(node), note: 'no rows', isFaint: true };
      const { fit } = rowsAt(node).at(node);
      const note = fit?.kind === 'class' ? `${fitText(fit)} of ${countText(count)}` : rowsText(count, fit);
      return { ...flow.answer(node), note };
    },
  };
}

function classParts({ classCounts }: NodeRows, count: number): BarPart[] | undefined {
  return classCounts?.map((part, hue) => ({ share: part / count, colour: { hue } }));
}

function rowsText(count: number, fit: NodeRows['fit']): string {
  return counted(count, 'row') + (fit ? ` · ${fitText(fit)}` : '');
}

function cardWithRows(card: CardContent, node: number, rows: TreeRows): CardContent {
  const count = rows.count(node);
  if (count === 0) return { ...card, rows: textRow('no rows') };
  const caption = counted(count, 'row');
  if (card.role === 'question') {
    const chart = (): Chart => {
      const found = splitChart(rows, node);
      return found ? toChart(found) : NO_CHART;
    };
    const isColumnMissing = splitFeatures(rows.table.router.nodes.at(node)).every(
      (feature) => rows.table.columnOf[feature] < 0,
    );
    return isColumnMissing
      ? { ...card, rows: textRow(`${caption} · no column`) }
      : { ...card, rows: [...textRow(caption), { kind: 'chart', chart }] };
  }
  const found = rows.at(node);
  return { ...card, rows: [...textRow(rowsText(count, found.fit)), ...barRow(classParts(found, count))] };
}

function fitText(fit: NonNullable<NodeRows['fit']>): string {
  return fit.kind === 'class' ? `${percentText(fit.accuracy)} right` : `RMSE ${roundedText(fit.rmse, 3)}`;
}

function shareOf([low, high]: [number, number]): (value: number) => number {
  return (value) => (high > low ? (value - low) / (high - low) : 0.5);
}

/** Stacks each bar's classes, and then its rows without one. */
function stacked(bars: Bar[], edges: number[]): Chart['bars'] {
  const tallest = Math.max(...bars.map(({ count }) => count));
  return bars.flatMap(({ count, byClass }, index) => {
    const parts = byClass.map((part, hue) => ({ part, colour: { hue } as DataColour }));
    parts.push({ part: byClass.reduce((rest, part) => rest - part, count), colour: NEUTRAL });
    let y = 0;
    return parts
      .filter(({ part }) => part > 0)
      .map(({ part, colour }) => {
        const height = part / tallest;
        y += height;
        return { x: edges[index], width: edges[index + 1] - edges[index], y: y - height, height, colour };
      });
  });
}

function toChart(chart: SplitChart): Chart {
  if (chart.kind === 'categories') {
    const { length } = chart.bars;
    const edges = Array.from({ length: length + 1 }, (_, index) => index / length);
    const named = chart.bars.map(({ label }, index) => ({ x: (index + 0.5) / length, text: label }));
    const ticks = length <= MOST_NAMED_BARS ? named : [{ x: 0.5, text: counted(length, 'category', 'categories') }];
    return { ...NO_CHART, bars: stacked(chart.bars, edges), ticks };
  }
  const across = shareOf(chart.range);
  const ticks = (chart.kind === 'histogram' ? chart.valueRange : chart.range).map((end, x) => ({
    x,
    text: typeset(roundedText(end, 3)),
  }));
  const frame = { ...NO_CHART, cuts: chart.thresholds.map(across), ticks };
  if (chart.kind === 'histogram') return { ...frame, bars: stacked(chart.bins, chart.edges.map(across)) };
  const up = shareOf(chart.yRange);
  return { ...frame, dots: chart.points.map(({ x, y }) => ({ x: across(x), y: up(y), colour: NEUTRAL })) };
}
