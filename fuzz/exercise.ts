// Does to an input what a user could, and throws if anything but a fair refusal goes wrong.

import assert from 'node:assert/strict';
import { ArithmeticService } from '../src/computed/arithmetic/service.ts';
import { AutomataService } from '../src/computed/automata/service.ts';
import { LogicService } from '../src/computed/logic/service.ts';
import { SpatialService } from '../src/computed/spatial/service.ts';
import { DocumentEngine } from '../src/engine/engine.ts';
import type { ModelService } from '../src/engine/model/service.ts';
import { predictionsCsv, predictTable, routerOf, tableOptionsFor } from '../src/engine/output/predict.ts';
import { writers } from '../src/engine/output/writers.ts';
import { InputError } from '../src/errors/input-error.ts';
import type { ReadDocument } from '../src/formats/format.ts';
import { openFiles } from '../src/formats/open.ts';
import { readTable } from '../src/formats/table/table.ts';
import { cardContent } from '../src/tree/document/card-content.ts';
import { PICTURE_VIEW_IDS as LAYOUTS } from '../src/tree/document/view-list.ts';
import type { FlatTree } from '../src/tree/flat/flat.ts';
import type { Case } from './cases.ts';
import { bytesOf } from './originals.ts';
import { hasNoPlace } from './placeless.ts';

const MOST_NODES_ASKED = 200;
/** A larger tree is not written, to keep cases quick. */
const MOST_NODES_WRITTEN = 3000;
const SCREEN = { x: 0, y: 0, width: 1200, height: 800 };

export async function exercise({ content, options, rows }: Case): Promise<'opened' | 'refused'> {
  const bytes = bytesOf(content);
  let document: ReadDocument;
  try {
    ({ document } = await openFiles([{ name: '', content: bytes }], options));
  } catch (error) {
    checkRefusal(error, content);
    return 'refused';
  }
  checkShape(document.flat);
  checkNodes(document);
  if (document.flat.size <= MOST_NODES_WRITTEN) checkWriters(document, LAYOUTS[bytes.length % LAYOUTS.length]);
  if (document.model && rows) await checkPredictions(document, rows);

  const engine = new DocumentEngine();
  const input = { name: '', files: [{ name: '', content: new Blob([bytes as BlobPart]) }], options };
  try {
    await engine.open(input, { asked: {}, fitTo: SCREEN })();
  } catch (error) {
    // Only the engine looks at the view and the rows in a saved tree.
    if (error instanceof InputError && /saved/.test(error.reason)) return 'refused';
    throw error;
  }
  engine.choices();
  engine.output.picture({ scope: 'overview', theme: 'light' });
  await checkPanels(engine, rows);
  return 'opened';
}

function checkRefusal(error: unknown, content: string): void {
  if (!(error instanceof InputError)) throw error;
  const { reason, remedy, place } = error;
  assert(reason && remedy, 'A refusal lacks its cause or its remedy');
  assert(error.message.length < 5000, `A refusal is too long to read: ${reason.slice(0, 30)}`);
  if (!place) assert(hasNoPlace(reason) || content.includes('\0'), `No place: ${reason}`);
  else assert(place.line >= 1 && place.column >= 1 && place.caret <= place.excerpt.length, `Bad place: ${reason}`);
}

function checkShape({ size, rootCount, parent, firstChild, levelStart }: FlatTree): void {
  assert(rootCount > 0 && parent.length === size && firstChild[size] === size, 'The tree is empty or miscounted');
  assert(levelStart[1] === rootCount && levelStart.at(-1) === size, 'The levels do not cover the tree');
  for (let node = 0; node < size; node++) {
    const above = parent[node];
    const isChild = above >= 0 && above < node && firstChild[above] <= node && node < firstChild[above + 1];
    assert(node < rootCount ? above === -1 : isChild, 'A node is not among the children of its parent');
  }
}

function checkNodes(document: ReadDocument): void {
  const { size } = document.flat;
  const isNode = (node = 0): boolean => Number.isInteger(node) && node >= 0 && node < size;
  for (const { message, node } of document.warnings) assert(message && isNode(node), 'A warning points nowhere');
  for (let node = size - 1; node >= 0; node -= Math.ceil(size / MOST_NODES_ASKED)) {
    const card = cardContent(document, node);
    const details = document.details(node).flatMap(({ name, value }) => [name, value]);
    const texts = [document.label(node), card.title, document.look?.edge?.(node).chip ?? '', ...details];
    for (const text of texts) assert(typeof text === 'string', 'A label, card, edge or detail is not text');
    assert(isNode(document.referenceTo?.(node)), 'A reference points nowhere');
    document.key?.(node);
  }
}

function checkWriters(document: ReadDocument, layout: (typeof LAYOUTS)[number]): void {
  for (const { id, write } of writers) {
    const text = [...write(document, { layout }, () => undefined)].join('');
    if (id === 'json') JSON.parse(text);
    const lost = id === 'svg' && / (x|y|d|cx|cy|r|width|height|transform|[\w-]+-width)="[^"]*(NaN|Infinity)/.exec(text);
    assert(!lost, `The ${layout} picture has a coordinate that is no number`);
  }
}

async function checkPredictions(document: ReadDocument, rows: string): Promise<void> {
  const router = routerOf(document);
  try {
    const table = await readTable(bytesOf(rows), tableOptionsFor(router));
    const lines = [...predictionsCsv(router, predictTable(router, table))];
    assert(lines.length === table.rowCount + 1, 'A row has no line of results');
  } catch (error) {
    checkRefusal(error, rows);
  }
}

async function checkPanels(engine: DocumentEngine, rows?: string): Promise<void> {
  const { kind, display } = engine;
  if (engine.summary().kind === 'model') {
    const service = kind as ModelService;
    const { features } = service.state();
    for (const cell of ['', '1', 'x']) service.trace(Array(features.length).fill(cell), 0);
    service.rules(0, 'size', true, 20);
    service.importance();
    service.inputs();
    service.trees();
    await service
      .sql()()
      .catch((error) => assert(error instanceof InputError, error));
    await checkPruning(engine, service);
    if (!rows) return;
    await service
      .loadRows({ name: 'rows', content: new Blob([bytesOf(rows) as BlobPart]) })()
      .catch((error) => checkRefusal(error, rows));
    service.rowsAt({ node: 0 }, 5);
    for (const row of cardContent(display.document, 0).rows ?? []) if (row.kind === 'chart') row.chart();
  } else if (kind instanceof LogicService) {
    kind.state();
    kind.page(0, 8);
  } else if (kind instanceof ArithmeticService) {
    kind.state();
    kind.variables(8);
    kind.elements(8);
  } else if (kind instanceof SpatialService) {
    kind.plot();
    kind.show(0, undefined);
  } else if (kind instanceof AutomataService) {
    kind.facts();
    kind.acceptedWords();
    kind.trace('1 0');
  }
}

async function checkPruning(engine: DocumentEngine, service: ModelService): Promise<void> {
  const path = await service.pruningPath()();
  if (!('steps' in path)) return;
  for (const { alpha, leaves } of [path.steps[path.steps.length >> 1], path.steps[0]]) {
    await service.prune(alpha)();
    await engine.display.change({}, 0)();
    assert(engine.summary().info.leaves === leaves, 'A pruned tree has other leaves than its step says');
  }
}
