// Safari allows a write only while a click is being handled. So these are called at once, with a promise of the content.

/** Rejects as `content` does, or else as the browser does. */
async function write(type: string, content: Promise<Blob>): Promise<void> {
  // Browsers say no more of a failed promise than that the write is not allowed.
  const failure = content.then(
    () => undefined,
    (error: unknown) => error,
  );
  try {
    await navigator.clipboard.write([new ClipboardItem({ [type]: content })]);
  } catch (refusal) {
    throw (await failure) ?? refusal;
  }
}

export function copyPicture(png: Promise<Blob>): Promise<void> {
  return write('image/png', png);
}

/** Tells whether the browser allowed it. If the promise of the text rejects, so does this, and nothing is copied. */
export async function copyText(text: string | Promise<string>): Promise<boolean> {
  const type = 'text/plain';
  try {
    if (typeof text === 'string') await navigator.clipboard.writeText(text);
    else
      await write(
        type,
        text.then((made) => new Blob([made], { type })),
      );
    return true;
  } catch {
    return copyBySelecting(await text);
  }
}

/** Frames and plain http pages may lack the clipboard API, but still allow the old command on a selection. */
function copyBySelecting(text: string): boolean {
  const focused = document.activeElement;
  const field = document.createElement('textarea');
  field.value = text;
  field.style.cssText = 'position:fixed;opacity:0';
  // All that lies outside a modal dialog is inert.
  (document.querySelector(':modal') ?? focused?.parentElement ?? document.body).append(field);
  field.select();
  const isCopied = document.execCommand('copy');
  field.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return isCopied;
}
