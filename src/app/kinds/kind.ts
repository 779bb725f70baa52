import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Traced, TraceRow } from '../../embed/messages.ts';

export interface Tab {
  id: string;
  /** One word, for its button. */
  label: string;
  title: string;
  icon: LucideIcon;
  /** While it is open, the path given to `Stage.trace` outranks the selection's. */
  explainsTrace?: boolean;
  /** It is opened with the tree, except in a widget. */
  opensFirst?: boolean;
  /** It takes about half of the viewer, for a picture that matters as much as the tree. */
  isWide?: boolean;
  render(): ReactNode;
}

/** What a kind of tree adds to the viewer. */
export interface KindView {
  tabs: Tab[];
  /** Goes into the inspector, above the details. */
  renderInspector?(node: number): ReactNode;
  /** Floats over the top left of the canvas. */
  renderOverlay?(): ReactNode;
  /** For a host's `trace` message. */
  trace?(row: TraceRow): Promise<Traced>;
  /** Whether it holds data of the user's that is saved only on request. */
  hasRows?(): boolean;
  /** Gets the first look at whatever is dropped or pasted. Unless it answers true, that opens as a new tree. */
  offer?(name: string, content: Blob | string): Promise<boolean>;
}
