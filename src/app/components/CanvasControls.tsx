import { Minus, Plus, Scan } from 'lucide-react';
import type { ReactNode } from 'react';
import { ZOOM_STEP } from '../stage/keys.ts';
import type { Stage } from '../stage/stage.ts';
import { useViewer } from '../state/context.ts';
import { Button } from './Button.tsx';
import { FoldTools } from './Toolbar.tsx';

/** A widget has no toolbar, so its folding tools are here too. */
export function CanvasControls({ stage }: { stage: Stage }): ReactNode {
  const { embed } = useViewer().options;
  return (
    <div className="esp-controls esp-floating">
      {embed && <FoldTools kind="icon" />}
      <Button kind="icon" icon={Minus} label="Zoom out" onClick={() => stage.zoomBy(1 / ZOOM_STEP)} />
      <Button kind="icon" icon={Plus} label="Zoom in" onClick={() => stage.zoomBy(ZOOM_STEP)} />
      <Button kind="icon" icon={Scan} label="Fit" title="Fit to the screen (F)" onClick={() => stage.fit()} />
    </div>
  );
}
