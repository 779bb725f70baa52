import type { DataColour } from './colour.ts';
import type { FlowLook } from './flow-look.ts';
import type { ViewId } from './view-list.ts';

export type { DataColour };

/** What a node's card says: a heading, and any rows under it. The scene decides how that is drawn. */
export interface CardContent {
  /** A name set before the title, such as the key of a JSON member. */
  key?: string;
  title: string;
  icon?: 'folder' | 'file' | 'reference';
  /** A muted word after the title, such as a file's size. */
  aside?: string;
  /** Colours the title as a value of this type, or as something to press. */
  tone?: 'string' | 'number' | 'literal' | 'container' | 'action';
  /** A `question` and an `outcome` are the splits and leaves of a model. A `stub` stands for what the input left out. */
  role?: 'question' | 'outcome' | 'stub';
  /** Why the card is outlined twice, as in "accepting". Views that draw no outlines write it instead. */
  ring?: string;
  colour?: DataColour;
  /** The colour that the user chose to see nodes by. It never changes a card's size. */
  tint?: DataColour;
  /** What stands under the heading, from the top. */
  rows?: CardRow[];
  /** The details that the user asked for. They follow the rows, and a view that has only one line still writes them. */
  fields?: WordedRow[];
}

export type CardRow =
  | { kind: 'text'; text: string }
  | { kind: 'field'; key: string; text: string }
  /** Thin and stacked. The shares add up to 1 at most; the rest is drawn as unknown. */
  | { kind: 'bar'; parts: BarPart[] }
  /** A function, since a card's size does not depend on it and most cards are only ever measured. */
  | { kind: 'chart'; chart(): Chart };

export type WordedRow = Extract<CardRow, { text: string }>;

export type BarPart = { share: number; colour: DataColour };

/** A small plot. All its coordinates run from 0 to 1, from the bottom left. */
export interface Chart {
  bars: { x: number; y: number; width: number; height: number; colour: DataColour }[];
  dots: { x: number; y: number; colour: DataColour }[];
  /** Upright lines, such as thresholds. */
  cuts: number[];
  /** Along the bottom. */
  ticks: { x: number; text: string }[];
}

/** What the edge that leads into a node says. */
export interface EdgeContent {
  chip?: string;
  /** The chip for a view that is short of room: its gist, and the rest in a few muted letters. */
  brief?: { text: string; aside?: string };
  /** From 0 to 1; sets the edge's width. */
  weight?: number;
}

export interface Legend {
  /** What the colours stand for, where their labels do not tell. */
  title?: string;
  entries?: { label: string; hue: number }[];
  /** The ends of the sequential scale, or with `hues` of one that diverges from zero. */
  scale?: { low: string; high: string; hues?: [low: number, high: number] };
  /** Set where the scale's ends are those of a part of it: where they lie, from 0 to 1. */
  span?: [low: number, high: number];
}

/** How a kind of tree wants to be drawn. */
export interface Look {
  card(node: number): CardContent;
  edge?(node: number): EdgeContent;
  /** A card's colour or tint alone. An overview asks for tens of thousands, so it must be cheap. */
  colour?(node: number): DataColour | undefined;
  /** The node's key and label for a row of the outline, where those have more digits than people read. */
  briefLabel?(node: number): string;
  flow?: FlowLook;
  legend?: Legend;
  direction?: 'down' | 'right';
  /** The view for a tree too large for cards, where that is not the compact tidy tree. */
  opensAs?: ViewId;
  /** Set where the tree is plain data, whose leaves are fields. It opens as records. */
  isData?: boolean;
  /** Where a node counts for something other than the nodes below it: that detail's name, and its total. */
  weight?: { name: string; of(node: number): number | undefined };
  /** Set where cards say what the labels do not, such as a value. A search looks at that, and every view shows it. */
  isComputed?: boolean;
  /** Set where the trees of a forest are viewed singly, as those of an ensemble are. */
  oneTreeAtATime?: boolean;
}

export const textRow = (text: string | undefined): CardRow[] => (text ? [{ kind: 'text', text }] : []);
export const barRow = (parts: BarPart[] | undefined): CardRow[] => (parts ? [{ kind: 'bar', parts }] : []);
export const captionOf = ({ rows }: CardContent): string | undefined => rows?.find((row) => row.kind === 'text')?.text;
export const barOf = ({ rows }: CardContent): BarPart[] | undefined => rows?.find((row) => row.kind === 'bar')?.parts;

/** For where another legend explains the colours. */
export function uncoloured(content: CardContent): CardContent {
  return { ...content, colour: undefined, rows: content.rows?.filter((row) => 'text' in row) };
}

/** Of a field's value, where it has to share a line. */
const MOST_CHARACTERS = 36;

export function fieldsLine(fields: WordedRow[] | undefined): string | undefined {
  const inWords = (row: WordedRow): string => {
    const cut =
      row.text.length > MOST_CHARACTERS
        ? `${[...row.text.slice(0, MOST_CHARACTERS)].slice(0, -1).join('')}…`
        : row.text;
    return row.kind === 'field' ? `${row.key} ${cut}` : cut;
  };
  return fields?.map(inWords).join(' · ');
}

/** What follows the title where a card has to fit on one line. */
export function noteOf({ aside, ring, fields }: CardContent): string | undefined {
  const own = aside && ring ? `${aside}, ${ring}` : (aside ?? ring);
  return own && fields ? `${own} · ${fieldsLine(fields)}` : (fieldsLine(fields) ?? own);
}
