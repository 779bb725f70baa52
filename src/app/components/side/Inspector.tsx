import { ChevronsUpDown, Focus, Footprints, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NodeReport } from '../../../engine/display/report.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useTreeState, useViewer, useViewerState } from '../../viewer/context.ts';
import { counted, grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { CloseButton } from '../controls/CloseButton.tsx';
import { CopyButton } from '../controls/CopyButton.tsx';
import { Crumbs } from '../controls/Crumbs.tsx';
import { Facts } from '../controls/Facts.tsx';
import { FieldTick } from '../controls/FieldTick.tsx';
import { Subtotals } from './Subtotals.tsx';

export function Inspector({ report, tree }: { report: NodeReport; tree: OpenTree }): ReactNode {
  const kind = useViewerState((state) => state.kind);
  const isFocus = useTreeState(({ layout }) => layout.focus !== undefined && layout.top === report.node);
  const { node, ancestors, depth, referenceTo } = report;
  const viewer = useViewer();
  const canMend = !viewer.options.embed;
  const details = [
    ...(report.value === undefined ? [] : [{ name: 'value', value: report.value, mendings: [] }]),
    ...report.details,
  ];
  const below = { Children: report.children, Descendants: report.descendants, Leaves: report.leaves };
  const counts = { Depth: depth, ...(report.children > 0 && below) };
  return (
    <aside className="esp-inspector" aria-label="Inspector">
      <header>
        <h2 dir="auto">
          {report.key !== undefined && <small>{report.key}</small>}
          {report.label || <em>No label</em>}
        </h2>
        <CopyButton label="Copy the label" text={report.label} />
        <CloseButton label="Close the inspector" onClick={() => tree.selection.clear()} />
      </header>
      {ancestors.length > 0 && (
        <Crumbs label="Path from the root" crumbs={ancestors} onPick={(ancestor) => tree.selection.goTo(ancestor)} />
      )}
      {referenceTo !== undefined && (
        <div className="esp-actions">
          <p className="esp-note">This node occurs more than once, and is drawn in full where it first does.</p>
          <Button
            kind="outlined"
            icon={Undo2}
            label="Go to the original"
            onClick={() => tree.selection.goTo(referenceTo)}
          />
        </div>
      )}
      {kind?.renderInspector?.(node)}
      {report.hasOwnDetails && report.details.length > 0 && (
        <h3>
          Details <small>Tick to show on the cards</small>
        </h3>
      )}
      {details.length > 0 && (
        <dl className="esp-rows">
          {[...details.entries()].map(([index, { name, value, mendings }]) => (
            <div key={index}>
              <dt>
                {report.hasOwnDetails && index >= details.length - report.details.length ? (
                  <FieldTick field={name} name={name} />
                ) : (
                  name
                )}
              </dt>
              <dd dir="auto">
                {value}
                {canMend &&
                  mendings.map((mending) => (
                    <button
                      key={mending.title}
                      type="button"
                      className="esp-button esp-mending"
                      aria-label={`${mending.title}: ${name}`}
                      onClick={() => viewer.readAs(mending)}
                    >
                      {mending.title}
                    </button>
                  ))}
                <CopyButton label={`Copy the ${name}`} text={value} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      {report.detailsLeftOut > 0 && <p className="esp-note">And {counted(report.detailsLeftOut, 'more detail')}.</p>}
      <Facts kind="counts" facts={Object.entries(counts).map(([name, count]) => [name, grouped(count)])} />
      {report.children > 0 && report.hasOwnDetails && <Subtotals report={report} tree={tree} />}
      {report.children > 0 && (
        <div className="esp-actions esp-subtree-actions">
          <Button
            kind="outlined"
            icon={Focus}
            label="Focus"
            disabled={isFocus}
            title="Show only this subtree"
            onClick={() => tree.layout.focusOn(node)}
          />
          <Button
            kind="outlined"
            icon={ChevronsUpDown}
            label="Unfold all"
            aria-label="Unfold everything below"
            title="Unfold everything below"
            onClick={() => tree.layout.unfoldBelow(node)}
          />
          <Button
            kind="outlined"
            icon={Footprints}
            label="Walk"
            title="Walk through this subtree"
            onClick={() => tree.walk.start(node)}
          />
        </div>
      )}
      {canMend && report.mendings.length > 0 && (
        <div className="esp-actions">
          {report.mendings.map((mending) => (
            <Button key={mending.title} kind="outlined" label={mending.title} onClick={() => viewer.readAs(mending)} />
          ))}
        </div>
      )}
    </aside>
  );
}
