import type { View } from '../../scene/view.ts';
import { tidy } from '../../scene/views/tidy/tidy.ts';
import type { ViewId } from '../../tree/document/view-list.ts';
import type { Encodings } from './encodings.ts';

/** The views whose code is at hand. An app that shows only live objects in the tidy view downloads no other. */
export type Views = Partial<Record<ViewId, View>>;

export const TIDY_ONLY: Views = { tidy };

export async function allEncodings(): Promise<Encodings> {
  return (await import('./encodings.ts')).ENCODINGS;
}

export async function allViews(): Promise<Views> {
  return (await import('../../scene/views/index.ts')).VIEWS;
}
