// The ways to draw a tree. The View menu, the options, the command and the envelope all go by this list, so it holds
// no code: the layouts are in scene/views.

export interface ViewEntry {
  /** Its buttons in the View menu. An icon is the path data of a line drawing, 24 by 24. */
  buttons: { title: string; icon: string; direction?: 'down' | 'right' }[];
  /** Its nodes take room by weight, so "Size by" applies. */
  isSized?: boolean;
  /** It can be drawn at either density, and with records. */
  hasDensity?: boolean;
  /** A folded node shows a summary of its branch in place of its own label. */
  sumsUpFolds?: boolean;
  /** It is rows of text, not a picture. */
  isText?: boolean;
  /** Its labels run down the right edge, which overlays should keep clear of. */
  hasLabelsAtRight?: boolean;
}

const ENTRIES = {
  tidy: {
    buttons: [
      { title: 'Top down', icon: 'M9 2h6v6H9zM2 16h6v6H2zm14 0h6v6h-6zM5 16v-4h14v4m-7-4V8', direction: 'down' },
      { title: 'Left to right', icon: 'M2 9h6v6H2zm14-7h6v6h-6zm0 14h6v6h-6zm0-11h-4v14h4m-4-7H8', direction: 'right' },
    ],
    hasDensity: true,
  },
  flow: {
    buttons: [
      { title: 'Flow', icon: 'M2 9h4c6 0 4-6 10-6h6M2 15h4c6 0 4 6 10 6h6m0-14h-5c-4 0-4 5-8 5 4 0 4 4 8 4h5' },
    ],
    hasLabelsAtRight: true,
    sumsUpFolds: true,
  },
  radial: { buttons: [{ title: 'Radial', icon: 'M12 12V7L9 3m3 4 3-4m-3 9 4 3 5-1m-5 1 2 5m-6-8-4 3-5-1m5 1-2 5' }] },
  dendrogram: { buttons: [{ title: 'Dendrogram', icon: 'M21 4H6v12h7m8-4h-8v8h8M2 10h4' }], hasLabelsAtRight: true },
  icicle: { buttons: [{ title: 'Icicle', icon: 'M3 9h18m0 6V3H3v18h11V9M3 15h18M8 15v6' }], isSized: true },
  treemap: { buttons: [{ title: 'Treemap', icon: 'M3 3h18v18H3zm9 0v18m0-9h9m-4 0v9' }], isSized: true },
  outline: { buttons: [{ title: 'Outline', icon: 'M3 5h18M5 9v10h4m-4-7h4m4 0h8m-8 7h8' }], isText: true },
} satisfies Record<string, ViewEntry>;

export type ViewId = keyof typeof ENTRIES;

export const VIEW_LIST: Record<ViewId, ViewEntry> = ENTRIES;
export const VIEW_IDS = /* @__PURE__ */ Object.keys(ENTRIES) as ViewId[];
export const PICTURE_VIEW_IDS = /* @__PURE__ */ VIEW_IDS.filter((id) => !VIEW_LIST[id].isText);

export const DENSITIES = ['compact', 'cards'] as const;
export type Density = (typeof DENSITIES)[number];

/** What a user may say of how a tree is drawn. Whatever is left open is chosen to suit the tree. */
export interface ViewChoice {
  layout?: ViewId;
  direction?: 'down' | 'right';
  /** Whether the tidy view gives a node a line of text or a card. */
  density?: Density;
  /** Whether the tidy view draws leaves as rows of their parent's card. */
  records?: boolean;
  /** The details to show on the cards. `sum:Salary` is the total of a subtree, and `sum:nodes` its count. */
  fields?: readonly string[];
}

/** Before a detail's name in `fields`, it asks for the total. */
export const SUM = 'sum:';
export const NODE_COUNT = 'sum:nodes';

/** The same choice as the engine names it. */
export function changeTo({
  layout,
  direction,
  density,
  records,
  fields,
}: ViewChoice): Omit<ViewChoice, 'layout'> & { viewId?: ViewId } {
  return { viewId: layout, direction, density, records, fields };
}

const CHOICES = ['layout', 'direction', 'density', 'records', 'fields'] as const;

/** The choices among all these options, without the gaps. Later ones win. */
export function viewChoice(...options: (ViewChoice | undefined)[]): ViewChoice {
  const made = options.flatMap((each) => CHOICES.map((name) => [name, each?.[name]]));
  return Object.fromEntries(made.filter(([, value]) => value !== undefined));
}
