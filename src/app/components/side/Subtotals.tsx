import { type ReactNode, useState } from 'react';
import type { NodeReport } from '../../../engine/display/report.ts';
import { NODE_COUNT, SUM } from '../../../tree/document/view-list.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useAnswer } from '../../use-answer.ts';
import { grouped } from '../../wording.ts';
import { LinkButton } from '../controls/Button.tsx';
import { FieldTick } from '../controls/FieldTick.tsx';

/** The count of a subtree, and the sum of each amount in it. */
export function Subtotals({ report, tree }: { report: NodeReport; tree: OpenTree }): ReactNode {
  const [asked, setAsked] = useState<{ name: string }>();
  const answer = useAnswer(async () => {
    if (asked)
      await tree.run('Adding up', ({ display }) => display.subtotals(0, asked.name)).finally(() => setAsked(undefined));
    return tree.engine.display.subtotals(report.node);
  }, [report, asked]);
  return (
    <section className="esp-subtotals" aria-label="Totals">
      <h3>
        Totals <small>With everything below</small>
      </h3>
      <dl className="esp-rows">
        <div>
          <dt>
            <FieldTick field={NODE_COUNT} name="Count" says="the count" />
          </dt>
          <dd>{grouped(report.descendants + 1)}</dd>
        </div>
        {answer?.map(({ name, text, note }) => (
          <div key={name}>
            <dt>
              <FieldTick field={SUM + name} name={name} says={`the total of ${name}`} />
            </dt>
            <dd>
              {text ??
                (asked?.name === name ? (
                  'Adding up…'
                ) : (
                  <LinkButton onClick={() => setAsked({ name })}>Add up</LinkButton>
                ))}
              {note && <small>{note}</small>}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
