import type { ReactNode } from 'react';
import { CopyButton } from '../../components/controls/CopyButton.tsx';
import { useAnswer } from '../../use-answer.ts';
import { type PanelProps, useModel } from './controller.ts';
import { RowsAtNode } from './RowsAtNode.tsx';

/** What a model adds to the inspector: the node's rule, and the rows of the data that reach it. */
export function NodeRule({ controller, node }: PanelProps & { node: number }): ReactNode {
  const model = useModel(controller);
  const clauses = useAnswer(() => controller.service.rule(node), [node, model]) ?? [];
  return (
    <>
      {clauses.length > 0 && (
        <div className="esp-rule">
          <ul aria-label="Rule">
            {clauses.map((clause, index) => (
              <li key={clause}>
                <em>{index === 0 ? 'if' : 'and'}</em> <span>{clause}</span>
              </li>
            ))}
          </ul>
          <CopyButton label="Copy the rule" text={clauses.join(' and ')} />
        </div>
      )}
      {model?.data && <RowsAtNode controller={controller} node={node} model={model} data={model.data} />}
    </>
  );
}
