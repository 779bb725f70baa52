import type { Named } from '../trees.ts';

/** Gives a peer's page the file input and the `data-state` that the app has. */
export function onFile(draw: (tree: Named, into: HTMLElement) => void): void {
  const [input, into] = [document.createElement('input'), document.createElement('div')];
  input.type = 'file';
  input.dataset.state = 'empty';
  into.style.height = '90vh';
  input.addEventListener('change', async () => {
    draw(JSON.parse((await input.files?.[0].text()) ?? ''), into);
    input.dataset.state = 'ready';
  });
  document.body.append(input, into);
}
