// All that can be asked of an engine. A method gives its answer or a `Task` for it, and throws if it has none.

import type { Memory } from '../errors/limits.ts';
import type { SavedState, SavedView } from '../formats/envelope/envelope.ts';
import type { Camera } from '../scene/camera.ts';
import type { Box, Point, Size } from '../scene/geometry.ts';
import type { Theme } from '../scene/palette.ts';
import type { Scene, SceneOptions } from '../scene/scene.ts';
import type { OutlineRow } from '../scene/views/outline.ts';
import type { ReaderChoice, Warning } from '../tree/document/document.ts';
import type { CharsetName } from '../tree/printing/charsets.ts';
import type { Change } from './display/change.ts';
import type { Folds } from './display/folds.ts';
import type { LayoutSummary } from './display/layout-summary.ts';
import type { Move } from './display/moves.ts';
import type { NodeReport } from './display/report.ts';
import type { Subtotal } from './display/subtotals.ts';
import type { WalkOrder, WalkStep } from './display/walk.ts';
import type { DocumentInfo } from './info.ts';
import type { KindId, KindService } from './kinds.ts';
import type { FigureOptions } from './output/fit-to-page.ts';
import type { Preview } from './previews.ts';
import type { Source, TreeInput } from './source.ts';
import type { SourceText, Spot } from './source-text.ts';
import type { Task } from './task.ts';

/** It opens one document. Its `display`, `output` and `kind` answer once `open` has succeeded. */
export interface Engine {
  formatIds(): Promise<readonly string[]>;
  /** The whole text, or of a long one the part around `spot`. `undefined` for a binary file. */
  sourceText(source: Source, encoding?: string, spot?: Spot): Promise<SourceText | undefined>;
  open(input: TreeInput, first: FirstDisplay): Task<Opened>;
  /**
   * Reads new data into the open display, and changes that as `display.change` does. `undefined` if it is another sort
   * of tree, or with `mayRefit` one that is mostly new: that is left to be opened afresh.
   */
  update(input: TreeInput, how: { change: Change; anchor: number; mayRefit: boolean }): Task<Updated | undefined>;
  summary(): Summary;
  choices(): ReaderChoice[];
  /** The other ways to read `input`, which is what is open. */
  previews(input: TreeInput): Promise<Preview[]>;
  readonly display: DisplayQuestions;
  readonly output: OutputQuestions;
  /** Answers the panels of the document's kind, if it has one. */
  readonly kind: KindService | undefined;
}

export interface DisplayQuestions {
  layout(): LayoutSummary;
  folds(): Folds;
  /** `anchor` is the node whose box is told before and after. */
  change(change: Change, anchor: number): Task<Changed>;
  /** `undefined` if the layout has changed since it was asked for. */
  scene(request: SceneRequest): Scene | undefined;
  sketch(camera: Camera, viewport: Size): Scene['backdrop'];
  outlineRows(first: number, count: number, charset: CharsetName, lit?: number): OutlineRow[];

  /** Starts a search, and gives its first hit as soon as there is one. An empty query ends the search. */
  findFirst(query: string): Task<number | undefined>;
  /** Finishes the search, marks its hits and counts them. */
  findAll(): Task<number | undefined>;
  hit(index: number): number | undefined;
  /** Without an order, it ends the walk. */
  startWalk(from: number, order?: WalkOrder): void;
  stepWalk(by: 1 | -1): WalkStep | undefined;

  locate(node: number): Whereabouts;
  /** Whether the node has a card of its own, and if it has children, whether those do. */
  stateOf(node: number): 'hidden' | 'leaf' | 'folded' | 'open';
  nodeNear(camera: Camera, point: Point): number | undefined;
  nodeAfter(node: number, move: Move): number;
  pathOf(node: number): number[];
  /** Where the tree is loaded in parts, the next change loads the way along this path. */
  load(path: readonly number[]): void;
  nodeAtPath(path: number[]): number | undefined;
  report(node: number): NodeReport;
  /** The sum of each amount over a subtree. A large tree is added up only for the detail that is `asked`. */
  subtotals(node: number, asked?: string): Task<Subtotal[]>;
  detailNames(): Promise<{ name: string; isNumeric: boolean; isDerived: boolean }[]>;
}

export interface OutputQuestions {
  /** How many nodes a text of each scope holds, and a picture that `isWhole`. */
  counts(): Promise<Record<TextRequest['scope'] | 'wholePicture', number>>;
  /** An SVG of what is laid out. `undefined` if there are too many cards for a picture. */
  picture(request: PictureRequest): Promise<{ svg: string; warnings: string[] } | undefined>;
  text(request: TextRequest): Task<{ blob: Blob; warnings: string[] }>;
  state(options: SaveOptions): Promise<SavedState>;
  envelope(input: TreeInput, options: SaveOptions): Promise<Blob>;
  /** `app` is the app's own HTML, and `query` the options that the page starts with. */
  offlinePage(app: string, input: TreeInput, options: SaveOptions, query: string): Promise<Blob>;
}

export interface FirstDisplay {
  /** What the page's options ask for. It wins over what was saved. */
  asked: Change;
  /** The area to fold to, unless a depth is asked for or a view was saved. */
  fitTo: Box;
  /** Wins over the state in the input, if that is a saved tree. */
  state?: SavedState;
  /** Unless fields are asked for or a view was saved, the cards get a detail that tells much, if there is one. */
  mayAddFields?: boolean;
  /** What the engine may use. It refuses an input that would take more. */
  memory?: Memory;
}

export interface Summary {
  info: DocumentInfo;
  readAs: string;
  warnings: readonly Warning[];
  /** Another reading came close to the one that was taken. */
  isInDoubt?: boolean;
  /** More of the tree may yet be loaded. */
  isPartial?: boolean;
  kind?: KindId;
}

export interface Opened {
  summary: Summary;
  layout: LayoutSummary;
  /** What a saved tree held, in place of the saved tree itself. */
  input?: TreeInput;
  /** It is laid out as a saved view says. */
  isAsSaved: boolean;
  selected?: number;
  camera?: SavedView['camera'];
  filter?: SavedView['filter'];
}

export interface Changed {
  layout: LayoutSummary;
  before: Box;
  after: Box;
  /** Set where the document has changed: each node's new number by its old one, or -1. */
  numbers?: Int32Array;
  /** With `numbers`: how many hits the search now has. */
  hits?: number;
}

export type Updated = Changed & Pick<Opened, 'input'>;

export interface Whereabouts {
  /** The card of a node, or of the ancestor that it is folded into. */
  box: Box;
  /** The zoom at which that can be read. */
  readableZoom: number;
  /** Holds the cards from the root to that one. Of a path too long to be followed by eye, only the last. */
  path: Box;
}

export interface SceneRequest extends Pick<SceneOptions, 'camera' | 'viewport' | 'margin'> {
  version: number;
  /** The node to which the path is lit. */
  lit?: number;
}

export interface PictureRequest extends FigureOptions, Partial<Pick<SceneOptions, 'camera' | 'viewport'>> {
  /** `screen` needs the camera and the viewport. */
  scope: 'unfolded' | 'screen' | 'overview';
  /** Every node, whatever the focus, the filter and the folds. Of an ensemble, those of the tree on show. */
  isWhole?: boolean;
  /** Keeps a search's rings and the whole legend, as the screen does. */
  isAsOnScreen?: boolean;
  theme: Theme;
  lit?: number;
}

export interface TextRequest {
  format: string;
  /** `narrowed` is what the focus and the filter leave, and `unfolded` the part of that which is not folded away. */
  scope: 'everything' | 'narrowed' | 'unfolded';
  charset?: CharsetName;
}

/** What to save, and the part of it that only the page knows. */
export interface SaveOptions extends Pick<Opened, 'selected' | 'camera' | 'filter'> {
  /** Includes files that the user added to the tree, such as a model's rows. */
  withAddedFiles?: boolean;
  /** Includes the values that are being traced, which are data too. By default they go with the added files. */
  withTrace?: boolean;
  /** Leaves the view out, so that the tree is folded to fit wherever it is opened. */
  withoutView?: boolean;
}
