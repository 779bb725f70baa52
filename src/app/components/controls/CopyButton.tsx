import { Check, Copy, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './Button.tsx';

/** Frames and plain http pages may lack the clipboard API, but still allow the old command on a selection. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const focused = document.activeElement;
    const field = document.createElement('textarea');
    field.value = text;
    field.style.cssText = 'position:fixed;opacity:0';
    (focused?.parentElement ?? document.body).append(field);
    field.select();
    const isCopied = document.execCommand('copy');
    field.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return isCopied;
  }
}

interface Props {
  label: string;
  text: string | (() => Promise<string | undefined>);
  kind?: 'icon' | 'outlined';
}

export function CopyButton({ label, text, kind = 'icon' }: Props): ReactNode {
  const [outcome, setOutcome] = useState<boolean>();
  const copy = async (): Promise<void> => {
    const content = typeof text === 'string' ? text : await text();
    if (content === undefined) return;
    setOutcome(await copyText(content));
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
