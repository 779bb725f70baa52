import { DENSITIES } from '../tree/document/view-list.ts';
import { DocumentEngine } from './engine.ts';

const TREE = '{"name": "root", "children": [{"name": "branch", "children": [{"name": "leaf"}]}, {"name": "leaf"}]}';
const AREA = { x: 0, y: 0, width: 800, height: 600 };

/** Opens and draws a tiny tree while the worker waits for a real one. Compiling is most of a small tree's time. */
export async function rehearse(isIdle: () => boolean): Promise<void> {
  const input = { name: '', files: [{ name: '', content: new Blob([TREE]) }], options: {} };
  for (const density of DENSITIES) {
    if (!isIdle()) return;
    const engine = new DocumentEngine();
    const { layout } = await engine.open(input, { asked: { density }, fitTo: AREA })();
    engine.display.scene({ version: layout.version, camera: { x: 0, y: 0, scaleX: 1, scaleY: 1 }, viewport: AREA });
  }
}
