import type { ViewKind } from '../view.ts';
import { dendrogram } from './dendrogram.ts';
import { icicle } from './icicle.ts';
import { radial } from './radial.ts';
import { tidy } from './tidy.ts';
import { treemap } from './treemap.ts';

export const VIEWS = { tidy, radial, dendrogram, icicle, treemap } satisfies Record<string, ViewKind>;
