// Escape presses a close button: that of the part which has the focus, or else of the one that opened last.

/** Oldest first, of all the viewers in the page. */
const closeButtons = new Set<HTMLElement>();

/** The panel, notice or dialog that a button closes. */
export function partOf(button: Element): Element | null {
  return button.closest('.esp-floating, .esp-panel, .esp-inspector');
}

/** Returns the clean-up. */
export function pressOnEscape(button: HTMLElement): () => void {
  closeButtons.add(button);
  return () => closeButtons.delete(button);
}

/** Tells whether there was anything to close. `target` has the focus. */
export function closeInnermost(target: Element): boolean {
  const viewer = target.closest('.esp-viewer') ?? target;
  const open = [...closeButtons].filter((button) => viewer.contains(button));
  const around = open.findLast((button) => partOf(button)?.contains(target));
  // Whoever is writing is first only taken out of the field.
  if (around && target.matches('textarea:read-write')) around.focus();
  else (around ?? open.at(-1))?.click();
  return open.length > 0;
}
