import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import type { TracedWord } from '../../../computed/automata/service.ts';
import { Button } from '../../components/controls/Button.tsx';
import { grouped } from '../../wording.ts';

/** Of a long word, the stretch of this many steps that holds the current one is drawn. */
const PAGE = 60;

interface Props {
  traced: TracedWord;
  step: number;
  onStep: (step: number) => void;
}

/** The word as a tape of symbols, each over the state that it leads to. */
export function WordSteps({ traced: { symbols, states, isAccepted }, step, onStep }: Props): ReactNode {
  const last = states.length - 1;
  const tape = useRef<HTMLOListElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the focus follows the step, which the DOM shows
  useEffect(() => {
    if (tape.current?.matches(':focus-within')) tape.current.querySelector<HTMLElement>('[aria-current]')?.focus();
  }, [step]);
  const moves = [
    { key: 'Home', label: 'To the start', icon: ChevronFirst, to: 0 },
    { key: 'ArrowLeft', label: 'Previous symbol', icon: ChevronLeft, to: Math.max(0, step - 1) },
    { key: 'ArrowRight', label: 'Next symbol', icon: ChevronRight, to: Math.min(last, step + 1) },
    { key: 'End', label: 'To the end', icon: ChevronLast, to: last },
  ];
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = moves.find(({ key }) => key === event.key);
    if (!move || event.altKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onStep(move.to);
  };
  const first = step - (step % PAGE);
  // Keys repeat from page to page, so that the focus is not lost with the button that had it.
  const slots = [...Array(Math.min(PAGE + 1, symbols.length + 1 - first)).keys()];
  const failure = isAccepted ? -1 : Math.min(last + 1, symbols.length);
  return (
    <section className="esp-steps" aria-label="Steps" onKeyDown={onKeyDown}>
      <h3>
        <span aria-live="polite">
          Step {grouped(step)} of {grouped(symbols.length)}
        </span>
        <span>
          {moves.map(({ key, label, icon, to }) => (
            <Button
              key={key}
              kind="icon"
              icon={icon}
              label={label}
              aria-disabled={to === step}
              onClick={() => onStep(to)}
            />
          ))}
        </span>
      </h3>
      <ol ref={tape}>
        {slots.map((slot) => {
          const at = first + slot;
          return (
            <li key={slot}>
              <button
                type="button"
                title={at === 0 ? undefined : `Position ${at - 1}`}
                disabled={at > last}
                tabIndex={at === step ? 0 : -1}
                aria-current={at === step ? 'step' : undefined}
                data-read={at < step || undefined}
                data-failed={at === failure || undefined}
                onClick={() => onStep(at)}
              >
                <b className="esp-cut">{at === 0 ? 'start' : symbols[at - 1]}</b>
                <span className="esp-cut">{states[at] ?? (at === failure ? '✕' : '·')}</span>
              </button>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
