import { type ReactNode, useCallback } from 'react';
import type { PruningFit } from '../../../decision/pruning/path.ts';
import type { PruningSteps } from '../../../engine/model/pruning.ts';
import type { ModelState } from '../../../engine/model/service.ts';
import { LinkButton } from '../../components/controls/Button.tsx';
import { Cautions } from '../../components/controls/Cautions.tsx';
import { counted, grouped, told } from '../../wording.ts';
import { Chart } from './charts/Chart.tsx';
import { bestStep, drawPruning, pruningReading, stepNear } from './charts/pruning.ts';
import { DATA_PANEL, type PanelProps, useModelState } from './controller.ts';
import { useModelWork } from './use-model-work.ts';

export function Pruning({ controller, model }: PanelProps & { model: ModelState }): ReactNode {
  const { wantedAlpha = model.alpha, edition } = useModelState(controller);
  const { answer: path, lack } = useModelWork(controller, 'Trying simpler trees', (service) => service.pruningPath(), [
    edition,
  ]);
  if (!path) return <Cautions messages={[lack]} />;
  const title = model.treeCount > 1 ? 'Simpler trees' : 'A simpler tree';
  if ('reason' in path) {
    return (
      <details className="esp-note">
        <summary>Why it cannot be pruned</summary>
        {told(path)}
      </details>
    );
  }
  const { steps, fit } = path;
  if (steps.length < 2) return null;
  const last = steps.length - 1;
  const at = steps.findLastIndex(({ alpha }) => alpha <= wantedAlpha);
  const all = counted(steps[0].leaves, 'leaf', 'leaves') + (model.treeCount > 1 ? ' in all trees' : '');
  const size = `${at > 0 ? `${grouped(steps[at].leaves)} of` : 'All'} ${all}`;
  const choose = (step: number): Promise<void> => controller.prune(steps[step].alpha);
  return (
    <section className="esp-pruning" aria-label={title}>
      <h3>
        {title}
        {fit && bestStep(path, fit) !== at && (
          <LinkButton onClick={() => choose(bestStep(path, fit))}>Take the best</LinkButton>
        )}
      </h3>
      <input
        type="range"
        aria-label="Leaves to keep"
        aria-valuetext={size}
        max={last}
        value={last - at}
        onChange={({ target }) => choose(last - target.valueAsNumber)}
      />
      <output>
        {size} <code>ccp_alpha={steps[at].alpha}</code>
      </output>
      {fit ? (
        <FitChart path={path} fit={fit} at={at} onChoose={choose} />
      ) : (
        <p className="esp-note">
          Slide left to cut the splits that help least. To see what that costs, add{' '}
          <LinkButton onClick={() => controller.tree.openPanel(DATA_PANEL)}>rows with true answers</LinkButton>.
        </p>
      )}
    </section>
  );
}

interface FitProps {
  path: PruningSteps;
  fit: PruningFit;
  at: number;
  onChoose(step: number): void;
}

function FitChart({ path, fit, at, onChoose }: FitProps): ReactNode {
  const draw = useCallback((width: number) => drawPruning(path, fit, at, width), [path, fit, at]);
  return (
    <Chart
      title={`${path.isClassifier ? 'Accuracy' : 'Error (RMSE)'} against leaves`}
      reading={pruningReading(path, fit, at)}
      note="Use rows that the model was not trained on: on its training rows, more leaves always look better."
      draw={draw}
      onPick={({ x }, drawn) => onChoose(stepNear(drawn, x))}
    />
  );
}
