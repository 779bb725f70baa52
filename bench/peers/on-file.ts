import type { Named } from '../trees.ts';

/** Gives a peer's page the file input, the `src`, the `#data=` and the `data-state` that the app has. */
export function onFile(draw: (tree: Named, into: HTMLElement) => void): void {
  const [input, into] = [document.createElement('input'), document.createElement('div')];
  input.type = 'file';
  input.dataset.state = 'empty';
  into.style.height = '90vh';
  document.body.append(input, into);
  const show = (text = ''): void => {
    draw(JSON.parse(text), into);
    input.dataset.state = 'ready';
  };
  input.addEventListener('change', async () => show(await input.files?.[0].text()));
  const src = new URLSearchParams(location.search).get('src');
  if (src) void fetch(src).then(async (response) => show(await response.text()));
  else if (location.hash) show(decodeURIComponent(location.hash.slice('#data='.length)));
}
