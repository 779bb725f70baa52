import { useEffect, useState } from 'react';
import type { Viewer } from './state/viewer.ts';

function isTextField(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('textarea, input:not([type=file], [data-paste-target])');
}

/** Opens whatever is dropped or pasted anywhere in the page. Tells whether something is being dragged over it. */
export function useIncoming(viewer: Viewer): boolean {
  const [isDraggedOver, setDraggedOver] = useState(false);
  useEffect(() => {
    const take = (event: Event, data: DataTransfer | null, nameOfText: string): void => {
      const files = [...(data?.files ?? [])];
      const text = data?.getData('text/plain');
      // Spreadsheets and notebooks copy a picture along with their text.
      const prefersText = text && files.every(({ type }) => type.startsWith('image/'));
      if (files.length > 0 && !prefersText) viewer.openFiles(files);
      else if (text && !isTextField(event.target)) void viewer.receive(nameOfText, text);
      else return;
      event.preventDefault();
    };
    const listening = new AbortController();
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void =>
      window.addEventListener(type, listener, { signal: listening.signal });

    // Text dragged within the page, out of the inspector for one, is not a tree.
    let isOwnDrag = false;
    let entered = 0;
    on('dragstart', () => {
      isOwnDrag = true;
    });
    on('dragend', () => {
      isOwnDrag = false;
    });
    on('dragenter', () => setDraggedOver(++entered > 0 && !isOwnDrag));
    on('dragleave', () => setDraggedOver(--entered > 0 && !isOwnDrag));
    on('dragover', (event) => event.preventDefault());
    on('drop', (event) => {
      entered = 0;
      setDraggedOver(false);
      if (!isOwnDrag) take(event, event.dataTransfer, 'Dropped text');
    });
    on('paste', (event) => take(event, event.clipboardData, 'Pasted text'));
    return () => listening.abort();
  }, [viewer]);
  return isDraggedOver;
}
