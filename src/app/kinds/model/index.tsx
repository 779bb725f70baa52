import { ChartBarDecreasing, ListChecks, Route, Table2, Tags, Trees } from 'lucide-react';
import type { ExplainedTrace } from '../../../engine/model/tracing.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import type { Kind, KindParts, Panel, TreeOpener } from '../../viewer/kind.ts';
import { DATA_PANEL, ModelController, TRACE_PANEL } from './controller.ts';
import { DataPanel } from './DataPanel.tsx';
import { FeaturesPanel } from './FeaturesPanel.tsx';
import { NamesPanel } from './NamesPanel.tsx';
import { NodeRule } from './NodeRule.tsx';
import { RowsOrTree } from './RowsOrTree.tsx';
import { RulesPanel } from './RulesPanel.tsx';
import { TracePanel } from './TracePanel.tsx';
import { TreePicker } from './TreePicker.tsx';
import { TreesPanel } from './TreesPanel.tsx';

function tracedData(trace: ExplainedTrace | undefined): string | undefined {
  if (!trace) return undefined;
  const { row, identity = [], answer } = trace.facts;
  const counts = trace.savesCounts ? ', with the number of rows at each branch' : '';
  if (row === undefined) return `the traced values${counts}`;
  const parts = ['its values', ...identity.map(([column]) => column), ...(answer === undefined ? [] : ['true answer'])];
  return `the traced row (${new Intl.ListFormat('en-GB').format(parts)})${counts}`;
}

function start(tree: OpenTree, viewer: TreeOpener): KindParts {
  const controller = new ModelController(tree, viewer);
  const props = { controller };
  const treeCount = tree.state.summary.info.trees;
  const trees: Panel = {
    id: 'trees',
    label: 'Trees',
    title: 'Trees of the ensemble',
    icon: Trees,
    render: () => <TreesPanel {...props} />,
  };
  return {
    panels: [
      {
        id: TRACE_PANEL,
        label: 'Trace',
        title: 'Trace a sample',
        icon: Route,
        render: () => <TracePanel {...props} />,
      },
      {
        id: 'rules',
        label: 'Rules',
        title: 'Leaves as rules',
        icon: ListChecks,
        render: () => <RulesPanel {...props} />,
      },
      { id: DATA_PANEL, label: 'Data', title: 'Your data', icon: Table2, render: () => <DataPanel {...props} /> },
      {
        id: 'features',
        label: 'Features',
        title: 'What the features do',
        icon: ChartBarDecreasing,
        render: () => <FeaturesPanel {...props} />,
      },
      ...(treeCount > 1 ? [trees] : []),
      {
        id: 'names',
        label: 'Names',
        title: 'Feature and class names',
        icon: Tags,
        render: () => <NamesPanel {...props} />,
      },
    ],
    renderInspector: (node) => <NodeRule key={node} node={node} {...props} />,
    renderOverlay: () => (
      <>
        {treeCount > 1 && <TreePicker count={treeCount} {...props} />}
        <RowsOrTree {...props} />
      </>
    ),
    async trace(row) {
      const cells = await controller.service.cellsOfRecord(row);
      const { prediction, scores, raw, reason, warnings } = await controller.service.trace(
        cells,
        tree.state.layout.tree,
      );
      await controller.setSample(cells);
      return { prediction, scores, raw, reason, warnings };
    },
    addedFiles: () => controller.store.getState().model?.data && 'the rows of data',
    tracedData: () => tracedData(controller.store.getState().trace),
    offer: (file) => controller.offer(file),
  };
}

export const modelKind: Kind = { start, companions: /\.[ct]sv(\.gz)?$/i };
