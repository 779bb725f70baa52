import { ChartBarDecreasing, ListChecks, Route, Table2, Tags, Trees } from 'lucide-react';
import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';
import type { KindView, Tab } from '../kind.ts';
import { ModelController } from './controller.ts';
import { DataPanel } from './DataPanel.tsx';
import { FeaturesPanel } from './FeaturesPanel.tsx';
import { NamesPanel } from './NamesPanel.tsx';
import { NodeRule } from './NodeRule.tsx';
import { RowsOrTree } from './RowsOrTree.tsx';
import { RulesPanel } from './RulesPanel.tsx';
import { TracePanel } from './TracePanel.tsx';
import { TreePicker } from './TreePicker.tsx';
import { TreesPanel } from './TreesPanel.tsx';

export function modelView(viewer: Viewer, stage: Stage, treeCount: number): KindView {
  const controller = new ModelController(viewer, stage);
  const props = { controller };
  const trees: Tab = {
    id: 'trees',
    label: 'Trees',
    title: 'Trees of the ensemble',
    icon: Trees,
    render: () => <TreesPanel {...props} />,
  };
  return {
    tabs: [
      {
        id: 'trace',
        label: 'Trace',
        title: 'Trace a sample',
        icon: Route,
        explainsTrace: true,
        render: () => <TracePanel {...props} />,
      },
      {
        id: 'rules',
        label: 'Rules',
        title: 'Leaves as rules',
        icon: ListChecks,
        render: () => <RulesPanel {...props} />,
      },
      { id: 'data', label: 'Data', title: 'Your data', icon: Table2, render: () => <DataPanel {...props} /> },
      {
        id: 'features',
        label: 'Features',
        title: 'Feature importance',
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
    trace: (row) => controller.traceRecord(row),
    hasRows: () => controller.store.getState().model?.data !== undefined,
    offer: (name, content) => controller.offer(name, content),
  };
}
