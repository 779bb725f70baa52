export function focusTree(within: Element): void {
  within.closest('.esp-viewer')?.querySelector<HTMLElement>('[role=tree]')?.focus({ preventScroll: true });
}

/** In a shadow root too, of which the document knows only the host. */
export function focusedIn(viewer: Element): HTMLElement | undefined {
  const { activeElement } = viewer.getRootNode() as Document | ShadowRoot;
  return activeElement instanceof HTMLElement && viewer.contains(activeElement) ? activeElement : undefined;
}

export function focusSearch(within: Element): void {
  (within.closest('.esp-viewer') ?? within).querySelector<HTMLElement>('.esp-search input')?.focus();
}

/** Long enough for the engine to have answered what the press asked of it. */
const SETTLED_MS = 300;

/** A button may close its panel or disable itself. The keyboard's focus then goes to the tree, and not nowhere. */
export function catchFocus(root: Element, { target, detail }: { target: EventTarget; detail: number }): void {
  const button = target instanceof Element && target.closest('button');
  const isFromKeyboard = detail === 0;
  if (!button || !isFromKeyboard) return;
  setTimeout(() => {
    const isLost = document.activeElement === document.body && (!button.isConnected || button.disabled);
    if (isLost) focusTree(root);
  }, SETTLED_MS);
}
