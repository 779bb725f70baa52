import type { ReactNode } from 'react';
import type { Truth } from '../../../engine/model/sample.ts';
import type { ModelState } from '../../../engine/model/service.ts';
import type { ExplainedTrace } from '../../../engine/model/tracing.ts';
import { Cautions } from '../../components/controls/Cautions.tsx';
import { Swatch } from '../../components/controls/Swatch.tsx';
import { brief, percent, signed } from '../../wording.ts';
import { effectText } from './charts/measure-words.ts';
import { Meter, SignedMeter } from './Meter.tsx';

const MOST_SCORES = 5;

interface Props {
  trace: ExplainedTrace;
  model: ModelState;
}

export function Prediction({ trace, model }: Props): ReactNode {
  const { prediction, raw, scores = [] } = trace;
  const likeliest = [...scores.keys()].sort((a, b) => scores[b] - scores[a]).slice(0, MOST_SCORES);
  const headline =
    typeof prediction === 'number'
      ? brief(prediction, 7)
      : (prediction ?? raw?.map((value) => brief(value, 6)).join(', '));
  return (
    <div className="esp-summary esp-prediction">
      <div className="esp-answers">
        <div>
          <span className="esp-note">
            {raw && model.treeCount > 1 ? 'Sum of the leaves' : 'Prediction'}
            {trace.truth && <Verdict {...trace.truth} />}
          </span>
          <output aria-label="Prediction">
            {trace.class !== undefined && <Swatch colour={{ hue: trace.class }} />}
            {headline ?? 'None'}
          </output>
        </div>
        {trace.truth && <TrueAnswer {...trace.truth} />}
      </div>
      <ul className="esp-meters">
        {likeliest
          .sort((a, b) => a - b)
          .map((hue) => (
            <li key={hue}>
              <span>{model.classes[hue]}</span>
              <Meter share={scores[hue]} hue={hue} />
              <b>{percent(scores[hue])}</b>
            </li>
          ))}
      </ul>
      <Cautions messages={[trace.reason, ...trace.warnings]} />
    </div>
  );
}

function Verdict({ isRight, error }: Truth): ReactNode {
  if (error !== undefined) return ` · off by ${signed(error)}`;
  return isRight
    ? ' · right'
    : isRight === false && (
        <>
          {' '}
          · <span className="esp-wrong">wrong</span>
        </>
      );
}

function TrueAnswer({ answer, class: hue }: Truth): ReactNode {
  return (
    <div>
      <span className="esp-note">True answer</span>
      <output aria-label="True answer">
        {hue !== undefined && <Swatch colour={{ hue }} />}
        {typeof answer === 'number' ? brief(answer, 7) : answer}
      </output>
    </div>
  );
}

export function PathSteps({ trace, model }: Props): ReactNode {
  const { path, conditions, measure } = trace;
  const largestStep = path.steps.reduce((most, { contribution = 0 }) => Math.max(most, Math.abs(contribution)), 0);
  return (
    <>
      {path.steps.length > 0 && (
        <h3>{model.treeCount > 1 ? `The path through tree ${path.tree}` : 'The path through the tree'}</h3>
      )}
      <ol className="esp-meters" aria-label="Splits on the path">
        {path.steps.map(({ node, tested, contribution }, step) => (
          <li key={node} data-text-only={contribution === undefined || undefined}>
            <span>
              {tested.map(({ feature }) => model.features[feature]).join(', ')}{' '}
              <em>{conditions[step] ?? 'goes no further'}</em>
            </span>
            {contribution !== undefined && <SignedMeter share={contribution / largestStep} />}
            {contribution !== undefined && <b>{effectText(measure, contribution, largestStep)}</b>}
          </li>
        ))}
      </ol>
    </>
  );
}
