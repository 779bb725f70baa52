import { type ReactNode, useEffect } from 'react';
import type { StoreApi } from 'zustand/vanilla';
import type { LogicService, LogicState } from '../../../computed/logic/service.ts';
import type { Truth } from '../../../computed/logic/values.ts';
import { Segments } from '../../components/controls/Choice.tsx';
import type { Stage } from '../../stage/stage.ts';
import { useViewer } from '../../state/context.ts';
import { FormulaField } from '../syntax/FormulaField.tsx';
import { showValues, useEdited } from '../syntax/use-edited.ts';
import { TruthMark } from './TruthMark.tsx';
import { TruthTable } from './TruthTable.tsx';
import { Variables } from './Variables.tsx';
import { Verdict } from './Verdict.tsx';

interface LogicPanelProps {
  stage: Stage;
  /** What the latest row from a widget's host made of the state. */
  fromHost: StoreApi<LogicState | undefined>;
}

export function showAssignment(stage: Stage, { reached }: LogicState): Promise<void> {
  return reached === undefined ? showValues(stage) : stage.trace(reached);
}

export function LogicPanel({ stage, fromHost }: LogicPanelProps): ReactNode {
  const viewer = useViewer();
  const service = stage.engine.service<LogicService>();
  const [state, adopt] = useEdited<LogicState>(stage);
  useEffect(() => fromHost.subscribe((next) => next && adopt(next)));
  if (!state) return null;
  const { source, variables, tally, value } = state;

  // A control shows its new value at once, and the rest follows with the service's answer.
  const assign = async (inputs: Truth[]): Promise<void> => {
    adopt({ ...state, inputs });
    const next = await service.assign(variables, inputs);
    adopt(next);
    await showAssignment(stage, next);
  };
  const showSubformulas = async (subformulas: boolean): Promise<void> => {
    const answer = service.showSubformulas(subformulas);
    adopt({ ...state, subformulas });
    adopt(await answer);
    // The tree's settings are stored with its next scene.
    stage.redraw();
  };
  const showTree = async (decision: LogicState['decision']): Promise<void> => {
    adopt({ ...state, decision });
    const hasFailed = 'reason' in (await viewer.reread({ decision }));
    // The control goes back, unless a later choice overtook this one.
    if (hasFailed && !viewer.store.getState().loading) adopt(await service.state());
  };

  return (
    <div className="esp-panel-body">
      <FormulaField label="Formula" stage={stage} source={source} />
      {typeof tally === 'string' ? (
        <p className="esp-caution">{tally}</p>
      ) : (
        <>
          <Verdict state={state} tally={tally} onPick={assign} />
          <Segments
            label="Tree"
            value={state.decision}
            options={[
              ['none', 'Syntax tree'],
              ['reduced', 'Decision tree'],
              ['full', 'In full'],
            ]}
            onChange={showTree}
          />
        </>
      )}
      <h3>
        {variables.length > 0 ? 'Variables' : 'No variables'}
        <output className="esp-note">
          Result <TruthMark value={value}>{String(value ?? 'unknown')}</TruthMark>
        </output>
      </h3>
      <Variables state={state} onAssign={assign} onOrder={(order) => viewer.reread({ order: order.join(',') })} />
      {typeof tally !== 'string' && (
        <TruthTable stage={stage} state={state} onPick={assign} onSubformulas={showSubformulas} />
      )}
    </div>
  );
}
