import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { WalkOrder } from '../../../engine/display/walk.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useTreeState } from '../../viewer/context.ts';
import { grouped } from '../../wording.ts';
import { Button } from '../controls/Button.tsx';
import { Select } from '../controls/Choice.tsx';
import { CloseButton } from '../controls/CloseButton.tsx';

const STEP_MS = 550;
const ORDERS: [WalkOrder, string][] = [
  ['preOrder', 'Pre-order'],
  ['postOrder', 'Post-order'],
  ['breadthFirst', 'Breadth first'],
  ['leaves', 'Leaves'],
];

export function WalkBar({ tree: { walk } }: { tree: OpenTree }): ReactNode {
  const { from = 0, order, at } = useTreeState((state) => state.walk) ?? {};
  const [isPlaying, setPlaying] = useState(false);
  const isRunning = isPlaying && !at?.isLast;
  useEffect(() => {
    const timer = isRunning && at ? setTimeout(walk.step, STEP_MS, 1) : undefined;
    return () => clearTimeout(timer);
  }, [isRunning, at, walk]);

  return (
    <section className="esp-walk esp-floating" aria-label="Walk">
      <Select label="Walk" value={order} options={ORDERS} onChange={(chosen) => walk.start(from, chosen)} />
      <Button
        kind="icon"
        icon={StepBack}
        label="Step back"
        disabled={!at || at.step <= 1}
        onClick={() => walk.step(-1)}
      />
      <Button
        kind="icon"
        icon={isRunning ? Pause : Play}
        label={isRunning ? 'Pause' : 'Play'}
        disabled={at?.isLast}
        onClick={() => setPlaying(!isRunning)}
      />
      <Button kind="icon" icon={StepForward} label="Step forward" disabled={at?.isLast} onClick={() => walk.step(1)} />
      <span aria-live="polite">{at && `${grouped(at.step)}${at.isLast ? ', last' : ''}`}</span>
      <CloseButton label="End the walk" onClick={() => walk.end()} />
    </section>
  );
}
