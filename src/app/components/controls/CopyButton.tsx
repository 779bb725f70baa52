import { Check, Copy, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { copyText } from '../../clipboard.ts';
import { Button } from './Button.tsx';

interface Props {
  label: string;
  /** A function that fails has told why. */
  text: string | (() => Promise<string>);
  kind?: 'icon' | 'outlined';
}

export function CopyButton({ label, text, kind = 'icon' }: Props): ReactNode {
  const [outcome, setOutcome] = useState<boolean>();
  const copy = async (): Promise<void> => {
    setOutcome(await copyText(typeof text === 'string' ? text : text()).catch(() => undefined));
    setTimeout(() => setOutcome(undefined), 1500);
  };
  if (outcome === undefined) return <Button kind={kind} icon={Copy} label={label} onClick={copy} />;
  return (
    <Button
      kind={kind}
      icon={outcome ? Check : TriangleAlert}
      label={outcome ? 'Copied' : 'Copying is not allowed here'}
      onClick={copy}
    />
  );
}
