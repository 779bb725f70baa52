import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { Button } from './Button.tsx';
import { keepBeside } from './keep-beside.ts';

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
  const popover = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  // React 18 knows neither `popoverTarget` nor `onBeforeToggle`.
  useLayoutEffect(() => {
    const element = popover.current;
    if (!(element?.previousElementSibling instanceof HTMLButtonElement)) return;
    element.previousElementSibling.popoverTargetElement = element;
    element.onbeforetoggle = ({ newState }): void => setOpen(newState === 'open');
  }, []);
  useLayoutEffect(() => {
    const element = popover.current;
    const button = element?.previousElementSibling;
    return isOpen && element && button ? keepBeside(element, button) : undefined;
  }, [isOpen]);
  return (
    <>
      <Button kind={kind} icon={icon} label={label} />
      {/* biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/noStaticElementInteractions: it only hears the clicks of the buttons inside */}
      <div
        ref={popover}
        popover="auto"
        className={`${isMenu ? 'esp-menu' : 'esp-popover'} esp-floating`}
        onClick={({ currentTarget }) => isMenu && currentTarget.hidePopover()}
      >
        {isOpen && children}
      </div>
    </>
  );
}
