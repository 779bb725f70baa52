import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { TreeSummary } from '../../../engine/model/service.ts';
import { Button } from '../../components/controls/Button.tsx';
import { SortHeader, type Sorting } from '../../components/controls/SortHeader.tsx';
import { useLongList } from '../../components/controls/use-long-list.tsx';
import { Swatch } from '../../components/overlays/LegendView.tsx';
import { useViewerState } from '../../state/context.ts';
import { useAnswer } from '../../use-answer.ts';
import { grouped } from '../../wording.ts';
import { SignedMeter, signed } from '../bits.tsx';
import { type PanelProps, useModel } from './controller.ts';

/** Trees count from 0, as in the tools that make them. */
export function TreePicker({ controller, count }: PanelProps & { count: number }): ReactNode {
  const tree = useViewerState((state) => state.layout?.tree ?? 0);
  const model = useModel(controller, (state) => state.model);
  const hue = useAnswer(() => controller.service.classOfTree(tree), [tree]);
  const [draft, setDraft] = useState<string>();
  const type = (text: string): void => {
    setDraft(text);
    if (/^\d+$/.test(text) && Number(text) < count) void controller.showTree(Number(text));
  };
  return (
    <div className="esp-picker esp-floating">
      <Button
        kind="icon"
        icon={ChevronLeft}
        label="Previous tree"
        disabled={tree === 0}
        onClick={() => controller.showTree(tree - 1)}
      />
      <label>
        Tree&ensp;
        <input
          className="esp-input"
          aria-label="Tree number"
          inputMode="numeric"
          style={{ width: `${String(count).length + 2}ch` }}
          value={draft ?? tree}
          onChange={({ target }) => type(target.value)}
          onBlur={() => setDraft(undefined)}
          onKeyDown={({ key }) => key === 'Enter' && setDraft(undefined)}
        />
      </label>
      <small title="Trees count from 0">
        of {grouped(count)}
        {hue !== undefined && ` · ${model?.classes[hue]}`}
      </small>
      <Button
        kind="icon"
        icon={ChevronRight}
        label="Next tree"
        disabled={tree === count - 1}
        onClick={() => controller.showTree(tree + 1)}
      />
    </div>
  );
}

type Order = keyof TreeSummary | 'adds';

export function TreesPanel({ controller }: PanelProps): ReactNode {
  const { model, trace } = useModel(controller, (state) => state);
  const shown = useViewerState((state) => state.layout?.tree);
  const trees = useAnswer(() => controller.service.trees(), []);
  const [sorting, onSort] = useState<Sorting<Order>>({ order: 'tree', descending: false });
  const { limit, more } = useLongList();
  if (!trees || !model) return null;

  const effectOf = (tree: number): number => Math.abs(trace?.adds[tree] || 0);
  const keyOf = (summary: TreeSummary): number =>
    sorting.order === 'adds' ? effectOf(summary.tree) : (summary[sorting.order] ?? 0);
  const sorted = trees.toSorted((a, b) => (keyOf(a) - keyOf(b)) * (sorting.descending ? -1 : 1));
  // The tree on show heads the list if it is too far down to be drawn yet.
  const listed = [...sorted.slice(limit).filter(({ tree }) => tree === shown), ...sorted.slice(0, limit)];
  const largest = trees.reduce((most, { tree }) => Math.max(most, effectOf(tree)), 0);
  const hasClasses = trees.some((summary) => summary.class !== undefined);
  const sort = { sorting, onSort };
  return (
    <div className="esp-panel-body">
      <p className="esp-note">
        {trace
          ? `The last column is what each tree adds to the traced sample’s ${model.scoreName}.`
          : 'Trace a sample to see what each tree adds to its prediction.'}
      </p>
      <table className="esp-table">
        <thead>
          <tr>
            <SortHeader order="tree" label="Tree" {...sort} />
            {hasClasses && <SortHeader order="class" label="Class" {...sort} />}
            <SortHeader order="nodes" label="Nodes" isNumber {...sort} />
            <SortHeader order="height" label="Depth" isNumber {...sort} />
            {trace && <SortHeader order="adds" label="Adds" isNumber {...sort} />}
          </tr>
        </thead>
        <tbody>
          {listed.map(({ tree, nodes, height, class: hue }) => (
            <tr key={tree} data-current={tree === shown || undefined}>
              <th scope="row">
                <button
                  type="button"
                  className="esp-row-button"
                  aria-label={`Show tree ${tree}`}
                  onClick={() => controller.showTree(tree)}
                >
                  {tree}
                </button>
              </th>
              {hasClasses && (
                <td className="esp-cut">
                  {hue !== undefined && <Swatch colour={{ hue }} />} {hue !== undefined && model.classes[hue]}
                </td>
              )}
              <td className="esp-number">{grouped(nodes)}</td>
              <td className="esp-number">{height}</td>
              {trace && (
                <td className="esp-number esp-adds">
                  <SignedMeter share={trace.adds[tree] / largest} />
                  <span>{Number.isNaN(trace.adds[tree]) ? '–' : signed(trace.adds[tree])}</span>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {more(trees.length)}
    </div>
  );
}
