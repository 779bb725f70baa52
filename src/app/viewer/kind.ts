import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Traced, TraceRow } from '../../embed/messages.ts';
import type { PageOptions } from '../../embed/options.ts';
import type { NamedSource } from '../../engine/source.ts';
import type { Settings } from '../../tree/document/choices.ts';
import type { Deed } from '../tree/core.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import type { Load } from './load.ts';

export interface Panel {
  id: string;
  /** One word, for its button. */
  label: string;
  title: string;
  icon: LucideIcon;
  /** It is opened with the tree, except in a widget. */
  opensFirst?: boolean;
  /** It takes about half of the viewer, for a picture that matters as much as the tree. */
  isWide?: boolean;
  render(): ReactNode;
}

/** What a kind adds to one open tree. */
export interface KindParts {
  panels: Panel[];
  /** Goes into the inspector, above the details. */
  renderInspector?(node: number): ReactNode;
  /** Floats over the top left of the canvas. */
  renderOverlay?(): ReactNode;
  /** For a host's `trace` message. */
  trace?(row: TraceRow): Promise<Traced>;
  /** Gets the first look at whatever is dropped or pasted. Unless it answers true, that opens as a new tree. */
  offer?(file: NamedSource): Promise<boolean>;
  /** Names any files that the user has added to the tree. They are saved only on request, and kept from a host. */
  addedFiles?(): string | undefined;
  /** Names what is being traced, if that is data of the user's. It is saved unless they leave it out. */
  tracedData?(): string | undefined;
}

/** What a kind may ask of the viewer. */
export interface TreeOpener {
  readonly options: PageOptions;
  load(load: Load): Promise<OpenTree>;
  reread(settings: Settings, other?: { files?: NamedSource[]; format?: string; deed?: Deed }): Promise<OpenTree>;
  dismissProblem(): void;
}

/** A kind of tree, such as a model or a formula. */
export interface Kind {
  /** The names of files that may be dropped along with a tree of this kind, to be offered to it. */
  companions?: RegExp;
  start(tree: OpenTree, viewer: TreeOpener): KindParts;
}
