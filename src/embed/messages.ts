// The messages between a host page and the widget. Every one has `espalier: 1`, and a reply repeats its request's `id`.

import type { DocumentInfo } from '../engine/info.ts';
import type { Density, ViewId } from '../tree/document/view-list.ts';

export const MESSAGE_VERSION = 1;

/** The tree's index in the document, then each child's index, from 0. The only root is `[0]`. */
export type NodePath = number[];

/** How a tree is read and first shown. They are the page's URL options, and the names. */
export interface WidgetOptions {
  depth?: number | 'all';
  direction?: 'down' | 'right';
  layout?: ViewId;
  density?: Density;
  records?: 'on' | 'off' | boolean;
  /** The details to show on the cards, as a list or as `title,sum:salary`. An empty one shows none. */
  fields?: string | readonly string[];
  theme?: 'light' | 'dark';
  /** A hex colour, such as `7c3aed`. */
  accent?: string;
  /** A hex colour, or `transparent`. */
  background?: string;
  controls?: 'all' | 'none';
  /** The panels on offer, such as `trace,rules`, or `none`. */
  panels?: string;
  format?: string;
  groups?: number;
  featureNames?: string[];
  classLabels?: string[];
  /** Options of single readers, such as `children`. */
  settings?: Record<string, string>;
}

/** A sample for a model: values by feature name, or in column order. */
export type TraceRow = Record<string, string | number | boolean | null> | (string | number | boolean | null)[];

export type ExportFormat = 'text' | 'json' | 'csv' | 'dot' | 'newick' | 'mermaid' | 'svg' | 'sql' | 'html' | 'espalier';

/** What `espalier info --json` prints. */
export type TreeInfo = DocumentInfo;

export interface Traced {
  /** A class's label or a number. Null if there is a `reason`, or the model gives only `raw` sums. */
  prediction: string | number | null;
  scores?: number[];
  raw?: number[];
  reason?: string;
  warnings: string[];
}

export interface Selected {
  path: NodePath;
  /** Absent unless the host may read the tree. */
  label?: string;
}

export type Request =
  | { type: 'ping' }
  | { type: 'load'; data: unknown; name?: string; options?: WidgetOptions }
  | { type: 'update'; data: unknown; name?: string; options?: WidgetOptions }
  | { type: 'set'; options: WidgetOptions }
  | { type: 'select'; path: NodePath }
  | { type: 'trace'; row: TraceRow }
  | { type: 'export'; format: ExportFormat };

export type Reply =
  | { type: 'ready' }
  | { type: 'loaded'; info: TreeInfo }
  | ({ type: 'done' } & Partial<Traced>)
  | { type: 'exported'; data: string }
  | { type: 'error'; message: string }
  | ({ type: 'selected' } & Selected);

export type Message<Body> = Body & { espalier: typeof MESSAGE_VERSION; id?: unknown };
