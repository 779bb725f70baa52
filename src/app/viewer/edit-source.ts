import type { Source, TreeInput } from '../../engine/source.ts';
import type { SourceText } from '../../engine/source-text.ts';
import type { Deed } from '../tree/core.ts';
import { SOURCE_PANEL } from './state.ts';
import { REREADING, type Viewer } from './viewer.ts';

export const EDITING: Deed = { name: 'editing the text', isGradual: true };

/** The source with `text` in place of the part that was on show. */
export function withEdit({ window: around }: SourceText, text: string): Source {
  return around ? new Blob([around.before, text.replaceAll('\n', around.lineEnd), around.after]) : text;
}

/** Opens the input as it was changed in the source panel. After a small edit of its text, the view is kept. */
export async function editSource(
  viewer: Viewer,
  change: Partial<TreeInput>,
  edit?: { isSmall: boolean },
): Promise<void> {
  const { draft } = viewer.state;
  const tree = draft?.isOther ? undefined : viewer.state.tree;
  const input = draft?.input ?? tree?.state.input;
  if (!input) return;
  const { layout, selected, summary, folding } = tree?.state ?? {};
  // A tree that the user has not arranged is fitted anew, since an edit may make it any size.
  const isUntouched =
    folding === 'toFit' && tree?.camera.framing && selected === undefined && !layout?.focus && !layout?.colourBy;
  const carries = tree && (edit?.isSmall && !isUntouched ? 'view' : 'work');
  // A slip of the finger should show as an error, not turn JSON into an outline.
  const format = edit?.isSmall && tree?.state.input.files.length === 1 ? summary?.info.format : undefined;
  const deed = tree && (edit ? EDITING : REREADING);
  await viewer.load({ ...input, ...change, carries, deed, panel: SOURCE_PANEL, edit: { format } });
}
