import type { ReactNode, RefObject } from 'react';
import type { Problem } from '../../../engine/client.ts';
import { told } from '../../wording.ts';
import { LinkButton } from './Button.tsx';
import { characterAt } from './character-at.ts';

interface Props {
  fault: Problem;
  /** It holds the text in which the fault lies. */
  field: RefObject<HTMLTextAreaElement | null>;
  isOneLine?: boolean;
  id?: string;
}

/** What is wrong with a text that is being edited, and a link that selects the place. */
export function FaultNote({ fault, field, isOneLine, id }: Props): ReactNode {
  const { place } = fault;
  const goTo = (line: number, column: number): void => {
    field.current?.setSelectionRange(...characterAt(field.current.value, line, column));
    field.current?.focus();
  };
  return (
    <p id={id} className="esp-caution" role="alert">
      {place && (
        <LinkButton onClick={() => goTo(place.line, place.column)}>
          {isOneLine ? 'Column' : `Line ${place.line}, column`} {place.column}:
        </LinkButton>
      )}{' '}
      {told(fault)}
    </p>
  );
}
