import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/controls/Button.tsx';
import { useAnswer } from '../../use-answer.ts';
import { grouped } from '../../wording.ts';
import { type PanelProps, useModel, useShownTree } from './controller.ts';

/** Trees count from 0, as in the tools that make them. */
export function TreePicker({ controller, count }: PanelProps & { count: number }): ReactNode {
  const tree = useShownTree();
  const model = useModel(controller);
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
