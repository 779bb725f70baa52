import type { ReactNode } from 'react';
import type { LogicState } from '../../../computed/logic/service.ts';
import type { Tally } from '../../../computed/logic/table.ts';
import { LinkButton } from '../../components/controls/Button.tsx';
import { counted, grouped } from '../../wording.ts';

const TITLES = { tautology: 'Tautology', contradiction: 'Contradiction', contingent: 'Contingent' };

interface Props {
  state: LogicState;
  tally: Tally;
  onPick(inputs: boolean[]): void;
}

export function Verdict({ state: { variables, witnesses }, tally, onPick }: Props): ReactNode {
  return (
    <section className="esp-summary" aria-label="Verdict">
      <output>{TITLES[tally.verdict]}</output>
      <p className="esp-note">
        {tally.trueRows > 0 ? 'Satisfiable' : 'Not satisfiable'}: true in {grouped(tally.trueRows)} of{' '}
        {counted(2 ** variables.length, 'row')}.
      </p>
      {['True', 'False'].map((result, side) => {
        const inputs = witnesses[side];
        return (
          !!inputs?.length && (
            <p key={result} className="esp-witness">
              <span className="esp-note">{result} for</span>
              <LinkButton title="Set these values" onClick={() => onPick(inputs)}>
                {variables.map((name, index) => (inputs[index] ? name : `¬${name}`)).join(', ')}
              </LinkButton>
            </p>
          )
        );
      })}
    </section>
  );
}
