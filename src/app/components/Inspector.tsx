import { ChevronRight, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NodeReport } from '../../engine/client.ts';
import type { OpenTree } from '../state/store.ts';
import { counted, grouped } from '../wording.ts';
import { Button } from './Button.tsx';

export function Inspector({ report, tree: { stage, kind } }: { report: NodeReport; tree: OpenTree }): ReactNode {
  const { ancestors, depth, details } = report;
  const counts = { Depth: depth, Children: report.children, Descendants: report.descendants, Leaves: report.leaves };
  return (
    <aside className="esp-inspector" aria-label="Inspector">
      <header>
        <h2 dir="auto">
          {report.key !== undefined && <small>{report.key}</small>}
          {report.label || <em>No label</em>}
        </h2>
        <Button kind="icon" icon={X} label="Close the inspector" onClick={() => stage.select(undefined)} />
      </header>
      {ancestors.length > 0 && (
        <nav className="esp-crumbs" aria-label="Path from the root">
          {ancestors.map(({ node, label }, index) => (
            <span key={node}>
              {index > 0 && <ChevronRight size={12} aria-hidden />}
              <button type="button" onClick={() => stage.goTo(node)}>
                {label || '–'}
              </button>
              {index === 0 && depth > ancestors.length && <> › … {grouped(depth - ancestors.length)} more</>}
            </span>
          ))}
        </nav>
      )}
      {kind?.renderInspector?.(report.node)}
      {details.length > 0 && (
        <dl className="esp-rows">
          {details.map(({ name, value }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: names can repeat, and the rows never move
            <div key={index}>
              <dt>{name}</dt>
              <dd dir="auto">{value}</dd>
            </div>
          ))}
        </dl>
      )}
      {report.detailsLeftOut > 0 && <p className="esp-note">And {counted(report.detailsLeftOut, 'more detail')}.</p>}
      <dl className="esp-counts">
        {Object.entries(report.children > 0 ? counts : { Depth: depth }).map(([name, count]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{grouped(count)}</dd>
          </div>
        ))}
      </dl>
      {report.children > 0 && (
        <div className="esp-actions">
          <Button kind="outlined" label="Unfold everything below" onClick={() => stage.unfoldBelow(report.node)} />
        </div>
      )}
    </aside>
  );
}
