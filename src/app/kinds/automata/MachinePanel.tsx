import { CircleCheck, CircleX } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { useStore } from 'zustand';
import { Button } from '../../components/controls/Button.tsx';
import { Segments } from '../../components/controls/Choice.tsx';
import { CopyButton } from '../../components/controls/CopyButton.tsx';
import { Facts } from '../../components/controls/Facts.tsx';
import { useLongList } from '../../components/controls/use-long-list.tsx';
import { grouped } from '../../wording.ts';
import type { PanelProps } from './controller.ts';
import { WordSteps } from './WordSteps.tsx';

const MOST_DIGITS = 60;

function WordCount({ digits }: { digits: string | null | undefined }): ReactNode {
  if (digits === null) return 'Infinitely many';
  if (!digits) return 'Counting…';
  const isShort = digits.length <= MOST_DIGITS;
  return (
    <>
      {isShort ? BigInt(digits).toLocaleString('en-US') : `${digits.slice(0, 12)}… (${grouped(digits.length)} digits)`}
      <CopyButton label="Copy the number of accepted words" text={digits} />
    </>
  );
}

export function MachinePanel({ controller }: PanelProps): ReactNode {
  const latest = useStore(controller.store);
  // While the machine is read again, the panel stays as it was, and so keeps the focus.
  const shown = useRef(latest);
  if (latest.facts) shown.current = latest;
  const { facts, acceptedWords, word, traced, step } = shown.current;
  const { limit, more } = useLongList();
  if (!facts || !traced) return null;

  const { isAccepted, next } = traced;
  const Mark = isAccepted ? CircleCheck : CircleX;
  // Left and right belong to the caret here.
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    controller.stepTo(step + (event.key === 'ArrowUp' ? -1 : 1));
  };
  return (
    <div className="esp-panel-body esp-machine">
      <input
        className="esp-input"
        aria-label="Word"
        placeholder="Symbols, with spaces or commas"
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        value={word}
        onChange={({ target }) => controller.setWord(target.value)}
        onKeyDown={onKeyDown}
      />
      {next.length > 0 && (
        <div className="esp-next-symbols">
          <span className="esp-note">Add</span>
          {next.map((symbol) => (
            <Button
              key={symbol}
              kind="outlined"
              label={symbol}
              aria-label={`Add ${symbol}`}
              onClick={() => controller.setWord(`${word.trimEnd()} ${symbol}`.trimStart())}
            />
          ))}
        </div>
      )}
      <output className="esp-word-verdict" aria-label="Verdict" data-rejected={(word && !isAccepted) || undefined}>
        {word && (
          <b>
            <Mark size={18} aria-hidden /> {isAccepted ? 'Accepted' : 'Rejected'}
          </b>
        )}
        <span className="esp-note">
          {word ? traced.explanation : `The empty word is ${isAccepted ? 'accepted' : 'rejected'}.`}
        </span>
      </output>
      {traced.symbols.length > 0 && <WordSteps traced={traced} step={step} onStep={(to) => controller.stepTo(to)} />}
      <p className="esp-note">
        Two outlines mark an accepting state. After ↩, a word goes on from where that state first occurs.
      </p>
      <h3>Unfold each state</h3>
      <Segments
        label="Unfold each state"
        value={facts.isFull ? 'full' : 'once'}
        options={[
          ['once', 'Once'],
          ['full', 'Wherever it occurs'],
        ]}
        onChange={(choice) => controller.setFull(choice === 'full')}
      />
      <Facts
        kind="rows"
        facts={[
          ['States', grouped(facts.states)],
          ['Transitions', grouped(facts.transitions)],
          ['Accepted words', <WordCount key="count" digits={acceptedWords} />],
        ]}
      />
      {facts.unreachable.length > 0 && (
        <>
          <h3>Unreachable states</h3>
          <ul className="esp-unreachable" aria-label="Unreachable states">
            {facts.unreachable.slice(0, limit).map((name) => (
              <li key={name}>{name}</li>
            ))}
          </ul>
          {more(facts.unreachable.length)}
        </>
      )}
    </div>
  );
}
