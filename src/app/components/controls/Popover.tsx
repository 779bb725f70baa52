import type { LucideIcon } from 'lucide-react';
import { type CSSProperties, type ReactNode, useId, useState } from 'react';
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
  const [place, setPlace] = useState<CSSProperties>();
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
          const right = Math.max(6, Math.min(innerWidth - button.right, innerWidth - 310));
          const [above, below] = [button.top - 6, innerHeight - button.bottom - 6];
          const side = below >= above ? { top: button.bottom + 6 } : { bottom: innerHeight - above };
          setPlace(newState === 'open' ? { ...side, right, maxHeight: Math.max(above, below) - 6 } : undefined);
        }}
      >
        {place && children}
      </div>
    </>
  );
}
