// `espalier/embed`: puts the widget in a page, and wraps its messages in promises.

import { joinNames } from '../decision/name-list.ts';
import {
  type ExportFormat,
  MESSAGE_VERSION,
  type Message,
  type NodePath,
  type Reply,
  type Request,
  type Selected,
  type Traced,
  type TraceRow,
  type TreeInfo,
  type WidgetOptions,
} from './messages.ts';

export type { ExportFormat, NodePath, Selected, Traced, TraceRow, TreeInfo, WidgetOptions };

export interface EmbedOptions extends Omit<WidgetOptions, 'groups' | 'featureNames' | 'classLabels' | 'settings'> {
  /** The address of the app: a copy of `espalier/app.html`. */
  app: string;
  /** A tree for the widget to fetch. A relative address starts from this page. */
  src?: string;
  /** The frame's name for screen readers. */
  title?: string;
  /** Puts the widget in `sandbox="allow-scripts"`. */
  sandbox?: boolean;
  /** How long to wait for the widget to start, in milliseconds. By default 30,000. */
  timeout?: number;
}

/** Each method rejects with the widget's own words where it fails or refuses. */
export interface Widget {
  readonly iframe: HTMLIFrameElement;
  readonly ready: Promise<void>;
  /** Takes text, bytes or a JSON value. Of loads that overlap the last wins, and the others reject. */
  load(data: unknown, options?: WidgetOptions & { name?: string }): Promise<TreeInfo>;
  /** As `load`, with folds, selection and camera kept by path. One that is overtaken resolves with the later one. */
  update(data: unknown, options?: WidgetOptions & { name?: string }): Promise<TreeInfo>;
  set(options: WidgetOptions): Promise<void>;
  select(path: NodePath): Promise<void>;
  trace(row: TraceRow): Promise<Traced>;
  export(format: ExportFormat): Promise<string>;
  /** Returns the way to stop listening. */
  onSelect(listener: (selected: Selected) => void): () => void;
  /** Removes the frame. What is still under way rejects. */
  destroy(): void;
}

/** Adds a frame that fills `container`. */
export function embed(
  container: Element,
  { app, src, title = 'Tree', sandbox, timeout = 30_000, ...view }: EmbedOptions,
): Widget {
  const url = new URL(app, document.baseURI);
  const hasOrigin = /^https?:/.test(window.origin);
  const parameters = {
    embed: '',
    ...view,
    fields: typeof view.fields === 'object' ? joinNames(view.fields) : view.fields,
    src: src && new URL(src, document.baseURI).href,
    origin: hasOrigin ? window.origin : undefined,
  };
  for (const [name, value] of Object.entries(parameters))
    if (value !== undefined) url.searchParams.set(name, String(value));
  // A sandboxed frame has no origin to address, and neither has a file.
  const widgetOrigin = sandbox || !hasOrigin || url.protocol === 'file:' ? '*' : url.origin;

  const iframe = Object.assign(document.createElement('iframe'), {
    src: url.href,
    title,
    allow: 'fullscreen; clipboard-write',
  });
  if (sandbox) iframe.setAttribute('sandbox', 'allow-scripts');
  iframe.style.cssText = 'display:block;width:100%;height:100%;border:0';
  // A browser shows a frame's background unless the frame and its page agree on this.
  if (view.background === 'transparent') iframe.style.colorScheme = 'light';

  const listening = new AbortController();
  const listeners = new Set<(selected: Selected) => void>();
  const waiting = new Map<unknown, { resolve(reply: Reply): void; reject(error: Error): void }>();
  const replyTo = (id: unknown): Promise<Reply> =>
    new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
  const rejectAll = (message: string): void => {
    for (const { reject } of waiting.values()) reject(new Error(message));
    waiting.clear();
  };

  // The widget's own `ready` is the one message without an id, besides `selected`.
  const timer = setTimeout(rejectAll, timeout, `No widget answered at ${url.origin}${url.pathname}.`);
  const ready = replyTo(undefined).then(() => clearTimeout(timer));
  // Whoever asks anything hears of the failure; nobody has to wait on `ready` itself.
  ready.catch(() => undefined);

  const hear = ({ source, origin, data }: MessageEvent<Message<Reply> | undefined>): void => {
    const isFromWidget = source === iframe.contentWindow && (widgetOrigin === '*' || origin === widgetOrigin);
    if (!isFromWidget || data?.espalier !== MESSAGE_VERSION) return;
    if (data.type === 'selected') {
      for (const listener of listeners) listener({ path: data.path, label: data.label });
      return;
    }
    if (data.type === 'error') waiting.get(data.id)?.reject(new Error(data.message));
    else waiting.get(data.id)?.resolve(data);
    waiting.delete(data.id);
  };
  window.addEventListener('message', hear, { signal: listening.signal });
  container.append(iframe);

  let lastId = 0;
  const ask = async <Type extends Reply['type']>(request: Request): Promise<Extract<Reply, { type: Type }>> => {
    await ready;
    if (listening.signal.aborted) throw new Error('The widget was removed.');
    iframe.contentWindow?.postMessage({ espalier: MESSAGE_VERSION, id: ++lastId, ...request }, widgetOrigin);
    return (await replyTo(lastId)) as Extract<Reply, { type: Type }>;
  };

  return {
    iframe,
    ready,
    load: async (data, { name, ...options } = {}) => (await ask<'loaded'>({ type: 'load', data, name, options })).info,
    update: async (data, { name, ...options } = {}) =>
      (await ask<'loaded'>({ type: 'update', data, name, options })).info,
    set: async (options) => void (await ask({ type: 'set', options })),
    select: async (path) => void (await ask({ type: 'select', path })),
    async trace(row): Promise<Traced> {
      const { prediction = null, scores, raw, reason, warnings = [] } = await ask<'done'>({ type: 'trace', row });
      return { prediction, scores, raw, reason, warnings };
    },
    export: async (format) => (await ask<'exported'>({ type: 'export', format })).data,
    onSelect(listener): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    destroy(): void {
      clearTimeout(timer);
      listening.abort();
      iframe.remove();
      rejectAll('The widget was removed.');
    },
  };
}
