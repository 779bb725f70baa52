import { type ReactNode, useCallback } from 'react';
import type { Curves, Swarm } from '../../../engine/model/effects.ts';
import type { ModelState } from '../../../engine/model/service.ts';
import { counted, grouped } from '../../wording.ts';
import { drawSwarm, rowAt, swarmReading } from './charts/beeswarm.ts';
import { Chart } from './charts/Chart.tsx';
import { curvesReading, drawCurves } from './charts/curves.ts';
import { basisNote, effectUnit } from './charts/measure-words.ts';
import { type PanelProps, useModelState } from './controller.ts';
import { useModelWork } from './use-model-work.ts';

interface Props extends PanelProps {
  model: ModelState;
  /** The class that the chart is about. */
  chosen: number | undefined;
}

export function WhatMatters({ controller, model, chosen }: Props): ReactNode {
  const { answer, lack } = useModelWork(controller, 'Explaining the rows', (service) => service.swarm(chosen), [
    model,
    chosen,
  ]);
  if (lack) return <p className="esp-note">The features’ effects on your rows cannot be measured. {lack}</p>;
  const hasDots = answer && answer.rows.length > 0 && answer.features.length > 0;
  return hasDots && <SwarmChart controller={controller} swarm={answer} names={model.features} />;
}

function SwarmChart({ controller, swarm, names }: PanelProps & { swarm: Swarm; names: string[] }): ReactNode {
  const draw = useCallback((width: number) => drawSwarm(swarm, names, width), [swarm, names]);
  const { rows, rowCount, measure } = swarm;
  const sample = rows.length < rowCount ? ` (${grouped(rows.length)} of ${grouped(rowCount)})` : '';
  return (
    <Chart
      title="What matters overall"
      reading={swarmReading(swarm, names)}
      note={`Each dot is a row${sample}, placed by the feature’s effect on it${effectUnit(measure)}. Grey is a category or a gap. Click one to trace it.${basisNote(swarm.basis)}`}
      draw={draw}
      onPick={(point, drawn) => {
        const row = rowAt(drawn, point);
        if (row !== undefined) void controller.traceRow(row);
      }}
    />
  );
}

export function HowItActs({ controller, model, chosen, feature }: Props & { feature: number }): ReactNode {
  const { cells } = useModelState(controller);
  const inputs = [model, feature, chosen, cells];
  const { answer, lack } = useModelWork(
    controller,
    'Varying the feature',
    (service) => service.curves(feature, chosen, cells),
    inputs,
  );
  if (lack)
    return (
      <p className="esp-note">
        How {model.features[feature]} acts cannot be drawn. {lack}
      </p>
    );
  return answer && <CurvesChart curves={answer} name={model.features[answer.feature]} />;
}

function CurvesChart({ curves, name }: { curves: Curves; name: string }): ReactNode {
  const draw = useCallback((width: number) => drawCurves(curves, width), [curves]);
  const { average, rowCount, own } = curves;
  const over = rowCount === undefined ? 'the training rows' : `${counted(rowCount, 'row')} of your data`;
  const notes = [
    average && `The solid line is the average over ${over} (partial dependence).`,
    own && 'The dashed line is the traced row.',
  ];
  return (
    <Chart
      title={`How ${name} acts`}
      reading={curvesReading(curves, name)}
      note={notes.filter(Boolean).join(' ')}
      draw={draw}
    />
  );
}
