import { createLucideIcon, Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LayoutSummary } from '../../../engine/display/layout-summary.ts';
import { NODE_COUNT, SUM, VIEW_IDS, VIEW_LIST } from '../../../tree/document/view-list.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useAnswer } from '../../use-answer.ts';
import { useTreeState } from '../../viewer/context.ts';
import { grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { Select } from '../controls/Choice.tsx';
import { FieldTick } from '../controls/FieldTick.tsx';

interface Props {
  tree: OpenTree;
  layout: LayoutSummary;
}

const VIEW_BUTTONS = VIEW_IDS.flatMap((viewId) =>
  VIEW_LIST[viewId].buttons.map(({ title, icon, direction }) => ({
    label: title,
    icon: createLucideIcon(title, [['path', { d: icon, key: title }]]),
    change: { viewId, direction },
  })),
);

export function DepthStepper({ tree, layout: { hasFolds } }: Props): ReactNode {
  const height = useTreeState(({ level, layout }) => level ?? layout.height);
  return (
    <div className="esp-stepper">
      <Button
        kind="icon"
        icon={Minus}
        label="One level less"
        disabled={height === 0}
        onClick={() => tree.layout.stepDepth(-1)}
      />
      <span>Depth {grouped(height)}</span>
      <Button
        kind="icon"
        icon={Plus}
        label="One level more"
        disabled={!hasFolds}
        onClick={() => tree.layout.stepDepth(1)}
      />
    </div>
  );
}

export function ViewOptions({ tree, layout }: Props): ReactNode {
  const details = useAnswer(() => tree.engine.display.detailNames(), [tree]) ?? [];
  const named = (list: typeof details): [string, string][] => list.map(({ name }) => [name, name]);
  const fields = new Set([...details.flatMap(({ name, isDerived }) => (isDerived ? [] : name)), ...layout.fields]);
  const { isSized, hasDensity } = VIEW_LIST[layout.viewId];
  return (
    <>
      <div className="esp-views">
        {VIEW_BUTTONS.map(({ label, icon, change }) => (
          <Button
            key={label}
            icon={icon}
            label={label}
            aria-pressed={
              layout.viewId === change.viewId && (change.direction ?? layout.direction) === layout.direction
            }
            onClick={() => tree.layout.showAs(change)}
          />
        ))}
      </div>
      {hasDensity && (
        <Select
          label="Nodes as"
          value={layout.records ? 'records' : layout.density}
          options={[
            ['cards', 'Cards'],
            ['compact', 'Lines of text'],
            ['records', 'Records and tables'],
          ]}
          onChange={(style) =>
            tree.layout.showAs({ density: style === 'cards' ? style : 'compact', records: style === 'records' })
          }
        />
      )}
      {fields.size > 0 && (
        <fieldset className="esp-ticks">
          <legend>On the cards</legend>
          {[...fields].map((field) => (
            <FieldTick key={field} field={field} name={field === NODE_COUNT ? 'Count' : field.replace(SUM, 'Total ')} />
          ))}
        </fieldset>
      )}
      <Select
        label="Colour by"
        value={layout.colourBy ?? null}
        options={[[null, 'Default'], ['(depth)', 'Depth'], ...named(details)]}
        onChange={(colourBy) => tree.layout.change({ colourBy }, { hold: layout.top })}
      />
      {isSized && (
        <Select
          label="Size by"
          value={layout.sizeBy ?? null}
          options={[[null, 'Leaves, or a model’s samples'], ...named(details.filter(({ isNumeric }) => isNumeric))]}
          onChange={(sizeBy) => tree.layout.showAs({ sizeBy })}
        />
      )}
      <hr />
      <DepthStepper tree={tree} layout={layout} />
      <div className="esp-actions">
        <Button kind="outlined" label="Fold all" onClick={() => tree.layout.refold(0)} />
        <Button
          kind="outlined"
          label="Top levels"
          title="Fold to the levels that can be read"
          onClick={() => tree.layout.refold()}
        />
        <Button kind="outlined" label="Unfold all" onClick={() => tree.layout.unfoldAll()} />
      </div>
    </>
  );
}
