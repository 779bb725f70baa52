import type { ReactNode } from 'react';

interface Props {
  facts: [name: string, value: ReactNode][];
  /** `counts` are short and stand side by side; `rows` have a line each. */
  kind: 'counts' | 'rows';
}

export function Facts({ facts, kind }: Props): ReactNode {
  return (
    <dl className={`esp-${kind}`}>
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
