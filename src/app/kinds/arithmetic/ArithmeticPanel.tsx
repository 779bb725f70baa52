import type { ReactNode } from 'react';
import type { ArithmeticService, ArithmeticState, Places } from '../../../computed/arithmetic/service.ts';
import { LinkButton } from '../../components/controls/Button.tsx';
import { Segments } from '../../components/controls/Choice.tsx';
import { Facts } from '../../components/controls/Facts.tsx';
import type { Stage } from '../../stage/stage.ts';
import { grouped } from '../../wording.ts';
import { FormulaField } from '../syntax/FormulaField.tsx';
import { showValues, useEdited } from '../syntax/use-edited.ts';
import { Elements } from './Elements.tsx';
import { Variables } from './Variables.tsx';

export function ArithmeticPanel({ stage }: { stage: Stage }): ReactNode {
  const [state, adopt] = useEdited<ArithmeticState>(stage);
  if (!state) return null;
  const { source, badge, whole, firstNaN, firstUnknown } = state;
  const { value, bounds, degree, convexity } = whole;
  const show = (next: ArithmeticState): void => {
    adopt(next);
    void showValues(stage);
  };

  return (
    <div className="esp-panel-body esp-arithmetic">
      <FormulaField label="Expression" stage={stage} source={source} />
      <section className="esp-summary" aria-label="The whole expression">
        <output>= {value}</output>
        <Facts kind="counts" facts={Object.entries({ Bounds: bounds, Degree: degree, Convexity: convexity })} />
      </section>
      <Segments
        label="Badge"
        value={badge}
        options={[
          ['value', 'Value'],
          ['bounds', 'Bounds'],
          ['degree', 'Degree'],
          ['convexity', 'Convexity'],
          ['derivative', 'Derivative'],
        ]}
        onChange={async (chosen) => {
          adopt({ ...state, badge: chosen });
          show(await stage.engine.service<ArithmeticService>().showBadge(chosen));
        }}
      />
      <Origins stage={stage} title="NaN first arises at" places={firstNaN} />
      {badge === 'convexity' && <Origins stage={stage} title="Convexity becomes unknown at" places={firstUnknown} />}
      <Variables stage={stage} state={state} onChange={show} />
      <Elements stage={stage} state={state} />
    </div>
  );
}

function Origins({ stage, title, places }: { stage: Stage; title: string; places: Places }): ReactNode {
  const { count, first } = places;
  return (
    count > 0 && (
      <p className="esp-caution esp-origins">
        {title}
        {first.map(({ node, text }) => (
          <LinkButton key={node} onClick={() => stage.goTo(node)}>
            {text}
          </LinkButton>
        ))}
        {count > first.length && <span>and {grouped(count - first.length)} more</span>}
      </p>
    )
  );
}
