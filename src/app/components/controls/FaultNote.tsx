import type { ReactNode, RefObject } from 'react';
import type { Problem } from '../../../engine/client.ts';
import type { Place } from '../../../errors/input-error.ts';
import { grouped, told } from '../../wording.ts';
import { LinkButton } from './Button.tsx';
import { characterAt } from './character-at.ts';

interface Props {
  fault: Problem;
  /** It holds the text in which the fault lies. */
  field: RefObject<HTMLTextAreaElement | null>;
  /** In place of selecting it. `index` is the place in the field, if that holds the whole text. */
  onGoTo?: (place: Place, index: number) => void;
  isOneLine?: boolean;
  id?: string;
}

/** What is wrong with a text that is being edited, and a link that selects the place. */
export function FaultNote({ fault, field, onGoTo, isOneLine, id }: Props): ReactNode {
  const { place } = fault;
  const goTo = (at: Place): void => {
    const range = characterAt(field.current?.value ?? '', at.line, at.column);
    if (onGoTo) {
      onGoTo(at, range[0]);
      return;
    }
    field.current?.setSelectionRange(...range);
    field.current?.focus();
  };
  return (
    <p id={id} className="esp-caution" role="alert">
      {place && (
        <LinkButton onClick={() => goTo(place)}>
          {isOneLine ? 'Column' : `Line ${grouped(place.line)}, column`} {grouped(place.column)}:
        </LinkButton>
      )}{' '}
      {told(fault)}
    </p>
  );
}
