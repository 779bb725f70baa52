import type { LucideIcon } from 'lucide-react';
import type { ButtonHTMLAttributes, ReactNode, Ref } from 'react';

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  label: string;
  icon?: LucideIcon;
  /** A `tool` shows its label where there is room, an `icon` never. */
  kind?: 'tool' | 'icon' | 'outlined' | 'primary';
  /** React 18 passes no `ref` on. */
  buttonRef?: Ref<HTMLButtonElement>;
}

export function Button({ label, icon: Icon, kind = 'tool', buttonRef, ...rest }: Props): ReactNode {
  return (
    <button
      ref={buttonRef}
      type="button"
      className={`esp-button esp-button-${kind}`}
      aria-label={label}
      title={label}
      {...rest}
    >
      {Icon && <Icon size={16} strokeWidth={1.8} aria-hidden />}
      {kind !== 'icon' && <span>{label}</span>}
    </button>
  );
}

/** A button that reads as a link in running text. */
export function LinkButton(props: ButtonHTMLAttributes<HTMLButtonElement>): ReactNode {
  return <button type="button" className="esp-link" {...props} />;
}

/** It stretches over its row of a table or a list, so that the whole row takes the click. */
export function RowButton(props: ButtonHTMLAttributes<HTMLButtonElement>): ReactNode {
  return <button type="button" className="esp-row-button" {...props} />;
}
