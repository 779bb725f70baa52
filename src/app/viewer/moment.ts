import type { RemoteEngine } from '../../engine/client.ts';
import type { NamedSource, Source } from '../../engine/source.ts';
import type { SavedState } from '../../formats/envelope/envelope.ts';
import { arrangementOf } from '../tree/arrangement.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import type { DisplayOptions, Load } from './load.ts';
import type { ViewerState } from './state.ts';

/** All that a viewer shows, as the way to open it again. It holds the input, but no engine and no tree. */
export interface Moment {
  load?: Load & { files: NamedSource[] };
  draft?: ViewerState['draft'];
}

/** A file up to this size is copied, since a browser refuses to read one again once it has changed on the disk. */
const LARGEST_COPIED = 16_000_000;
/** Longer text goes into a `Blob`, which is not in the page's memory. */
const LONGEST_HELD = 1_000_000;
/** A worker that has died, or is stuck, must not be waited for. */
const PATIENCE_MS = 10_000;

const copies = new WeakMap<Blob, Blob>();

/** The same file, safe from changes on the disk if it is small. */
export async function secured(file: NamedSource): Promise<NamedSource> {
  const { content } = file;
  if (!(content instanceof File) || content.size > LARGEST_COPIED) return file;
  // Whoever reads it next tells why it cannot be read.
  const copy = await content.arrayBuffer().then(
    (bytes) => new Blob([bytes]),
    () => content,
  );
  copies.set(content, copy);
  return { ...file, content: copy };
}

function lasting(content: Source): Source {
  if (typeof content !== 'string') return copies.get(content) ?? content;
  return content.length > LONGEST_HELD ? new Blob([content]) : content;
}

/** What the page knows is taken at once. `engine` answers for a tree that has just been closed. */
export async function momentOf({ tree, kind, draft }: ViewerState, engine?: RemoteEngine): Promise<Moment> {
  if (!tree) return { draft };
  const { output, display } = engine ?? tree.engine;
  const { input, provenance, panel, search, chosen } = tree.state;
  const { saveOptions } = tree;
  const files = input.files.map(({ name, content }) => ({ name, content: lasting(content) }));
  // What the user has added to a host's tree is kept from the host.
  const load = { ...input, files, panel, search, provenance: kind?.addedFiles?.() ? {} : provenance };
  const asking = Promise.all([
    output.state({ ...saveOptions, withAddedFiles: true }).catch((): Promise<SavedState> => output.state(saveOptions)),
    arrangementOf(tree, display),
  ]);
  const [state, arrangement] = await new Promise<Partial<Awaited<typeof asking>>>((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, []);
    void asking.then(resolve, () => resolve([])).finally(() => clearTimeout(timer));
  });
  return { draft, load: { ...load, state, arrangement, display: state ? undefined : chosen } };
}

/** What of the user's work on a tree goes on to another reading of it. */
export async function carriedOver(tree: OpenTree, what: Load['carries'], page: DisplayOptions): Promise<Partial<Load>> {
  const { search, chosen, folding } = tree.state;
  const withoutView = what !== 'view';
  const [state, arrangement] = await Promise.all([
    tree.engine.output.state({ ...tree.saveOptions, withAddedFiles: true, withoutView }),
    withoutView && folding !== 'toFit' ? arrangementOf(tree, tree.engine.display) : undefined,
  ]);
  return { state, arrangement, search, display: { ...page, ...chosen }, ...(state.rows && { provenance: {} }) };
}

/** What keeping a moment costs. Moments may share these. */
export function contentsOf({ load, draft }: Moment): Source[] {
  const rows = load?.state?.rows?.file;
  const files = [...(load?.files ?? []), ...(draft?.input.files ?? [])];
  return [...files.map(({ content }) => content), rows?.text ?? rows?.base64 ?? ''];
}
