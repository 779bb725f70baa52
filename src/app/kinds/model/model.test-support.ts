import { readFileSync } from 'node:fs';
import { startViewer } from '../../viewer/viewer.test-support.ts';
import type { Viewer } from '../../viewer/viewer.ts';
import { ModelController } from './controller.ts';

export const bytesOf = (path: string) => readFileSync(new URL(`../../../../fixtures/${path}`, import.meta.url));
export const fixture = (path: string) => String(bytesOf(path));

export const CULTIVARS = ['Barolo', 'Grignolino', 'Barbera'];

/** Opens a model or a saved tree, with a controller of its own. */
export async function openModel(content: string | Blob, viewer: Viewer = startViewer()) {
  const tree = await viewer.open('model', content);
  const controller = new ModelController(tree, viewer);
  await controller.started;
  return {
    tree,
    controller,
    state: () => controller.store.getState(),
    drop: (text: string) => controller.loadRows({ name: 'rows.csv', content: text }),
    saved: (options = {}) => tree.engine.output.envelope(tree.state.input, { ...tree.saveOptions, ...options }),
  };
}
