import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { Button } from './Button.tsx';

interface Props {
  label: string;
  icon: LucideIcon;
  kind?: 'tool' | 'icon';
  /** Pressing any button inside closes it, as in a menu. */
  isMenu?: boolean;
  children: ReactNode;
}

/** A button and the browser's own popover, which closes on Escape or a click outside. */
export function Popover({ label, icon, kind = 'tool', isMenu, children }: Props): ReactNode {
  const id = useId();
  const [place, setPlace] = useState<{ top: number; right: number; maxHeight: number }>();
  return (
    <>
      <Button kind={kind} icon={icon} label={label} popoverTarget={id} />
      {/* biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/noStaticElementInteractions: it only hears the clicks of the buttons inside */}
      <div
        id={id}
        popover="auto"
        className={`${isMenu ? 'esp-menu' : 'esp-popover'} esp-floating`}
        style={place}
        onClick={({ currentTarget }) => isMenu && currentTarget.hidePopover()}
        onBeforeToggle={({ newState, currentTarget }) => {
          const button = currentTarget.previousElementSibling?.getBoundingClientRect();
          if (!button) return;
          const top = button.bottom + 6;
          const right = Math.max(6, Math.min(innerWidth - button.right, innerWidth - 310));
          setPlace(newState === 'open' ? { top, right, maxHeight: innerHeight - top - 6 } : undefined);
        }}
      >
        {place && children}
      </div>
    </>
  );
}
