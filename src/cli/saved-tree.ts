import { basename } from 'node:path';
import { changeTo, DocumentEngine, type PictureOptions } from '../engine/headless.ts';
import { checkFields, checkTree, type Flags, readOptions } from './arguments.ts';
import { readApp, readBytes, warn } from './files.ts';

/** These hold the input itself, not a drawing of it. */
export const SAVED_FORMS = [
  { id: 'html', extensions: ['.html', '.htm'] },
  { id: 'espalier', extensions: ['.espalier.json'] },
];

const PAGE = { x: 0, y: 0, width: 1200, height: 720 };

export async function savedTree(
  form: string,
  path: string,
  flags: Flags,
  { tree, depth, theme, ...choice }: PictureOptions,
): Promise<string> {
  const name = path === '-' ? 'Tree' : basename(path);
  const given = {
    name,
    files: [{ name, content: new Blob([(await readBytes(path)) as BlobPart]) }],
    options: readOptions(flags),
  };
  const engine = new DocumentEngine();
  const opened = await engine.open(given, { asked: { ...changeTo(choice), area: PAGE }, fitTo: PAGE })();
  const { warnings, trees } = opened.summary.info;
  checkFields(choice.fields, engine.display.document);
  for (const message of warnings) warn(message);
  checkTree(tree, trees);

  // With no view asked for, the tree is folded to fit wherever it is opened; only the static picture has all of it.
  const hasView =
    opened.isAsSaved || [tree, flags.depth, ...Object.values(choice)].some((option) => option !== undefined);
  const part = tree === undefined || engine.display.state.tree !== undefined ? { tree } : { focus: tree };
  if (!opened.isAsSaved || flags.depth || flags.tree)
    await engine.display.change({ ...part, depth: depth ?? Number.POSITIVE_INFINITY }, 0)();
  const saving = { selected: opened.selected, camera: opened.camera, withAddedFiles: true, withoutView: !hasView };
  const input = opened.input ?? given;
  const saved = await (form === 'html'
    ? engine.output.offlinePage(await readApp(), input, saving, theme ? `theme=${theme}` : '')
    : engine.output.envelope(input, saving));
  return saved.text();
}
