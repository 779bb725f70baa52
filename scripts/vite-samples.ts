import { readFileSync } from 'node:fs';
import { grownTree } from '../src/app/grown-sample.ts';
import { laidOutForPicture } from '../src/engine/output/picture.ts';
import { wholeScene } from '../src/engine/output/scenes.ts';
import type { ReadOptions } from '../src/formats/format.ts';
import { readDocument } from '../src/formats/read.ts';
import { fittedCamera } from '../src/scene/camera.ts';
import { edgeShapes } from '../src/scene/edges.ts';
import type { Paint } from '../src/scene/palette.ts';
import type { Scene } from '../src/scene/scene.ts';
import type { Shape } from '../src/scene/shapes.ts';
import { virtualModule } from './virtual-module.ts';

interface Sample {
  file: string;
  title: string;
  blurb: string;
  /** How much of it the thumbnail shows. */
  depth?: number;
  rows?: string;
  options?: ReadOptions;
}

const SAMPLES: Sample[] = [
  { file: 'titanic.txt', title: 'Titanic survivors', blurb: 'scikit-learn classifier' },
  { file: 'orchard.json', title: 'An orchard', blurb: 'Nested JSON', depth: 2 },
  { file: 'wine.txt', title: 'Wine cultivars', blurb: 'A model with its data', rows: 'wine.csv' },
  { file: 'diabetes-xgboost.json', title: 'Diabetes progression', blurb: 'XGBoost ensemble' },
  { file: 'forecast.json', title: 'An API response', blurb: 'Plain JSON data', depth: 2 },
];

const COMPUTED_SAMPLES: Sample[] = [
  { file: 'wet-lawn.txt', title: 'Why the lawn is wet', blurb: 'A logic formula' },
  { file: 'objective.txt', title: 'An objective', blurb: 'An arithmetic expression' },
  {
    file: 'galaxy.csv',
    title: 'A spiral galaxy',
    blurb: 'A quadtree of points',
    depth: 2,
    options: { format: 'points' },
  },
  {
    file: 'number-automaton.json',
    title: 'Number syntax',
    blurb: 'A finite automaton',
    options: { settings: { word: 'digit digit dot digit e sign digit' } },
  },
];

const contentOf = (file: string): string => readFileSync(`public/samples/${file}`, 'utf8');

/** Fractions would be most of a thumbnail's bytes, and none of them can be seen. */
function coarse(shape: Shape): Shape {
  const rounded = (key: string, value: unknown): unknown => {
    if (key === 'd') return String(value).replace(/\d*\.\d+/g, (number) => String(Math.round(Number(number))));
    return typeof value === 'number' && key !== 'opacity' ? Math.round(value) : value;
  };
  return JSON.parse(JSON.stringify(shape, rounded));
}

/** The tree's own drawing, with bolder lines and without the text that would be too small to read. */
function thumbnail({ frame, edges, cards, direction }: Scene): { viewBox: string; shapes: Shape[] } {
  const pixel = Math.max(frame.width / 210, frame.height / 120);
  const bolder = edges.map((edge) => ({ ...edge, width: Math.max(edge.width, pixel) }));
  const blocks = cards.map(({ x, y, width, height, shapes: [outline, ...content] }): Shape => {
    const valuePaint = content.at(-1)?.fill;
    const coloured: Paint | undefined = valuePaint === 'string' || valuePaint === 'number' ? valuePaint : undefined;
    const fill =
      outline.fill === 'leaf' ? (coloured ?? 'scale3') : outline.stroke === 'border' ? 'edge' : outline.stroke;
    return { kind: 'rect', x, y, width, height, radius: Math.min(height / 2, 2.5 * pixel), fill, opacity: 0.85 };
  });
  return {
    viewBox: `0 0 ${frame.width} ${frame.height}`,
    shapes: [...edgeShapes(bolder, direction), ...blocks].map(coarse),
  };
}

/** Its thumbnail is the overview of a small tree that is grown in the same way. */
async function millionNodes(): Promise<object> {
  const { layout } = laidOutForPicture(await readDocument([...grownTree(1500)].join('')), {
    direction: 'down',
    density: 'cards',
  });
  const area = { x: 0, y: 0, width: 150, height: 84 };
  const shapes = layout.sketch?.(fittedCamera({ ...layout, area }), area);
  return {
    file: 'million.json',
    title: 'A million nodes',
    blurb: 'Grown on the spot',
    content: 1_000_000,
    thumbnail: { viewBox: `0 0 ${area.width} ${area.height}`, shapes },
  };
}

async function withContent({ depth, rows, ...sample }: Sample): Promise<object> {
  const content = contentOf(sample.file);
  const scene = wholeScene(
    laidOutForPicture(await readDocument(content, sample.options), { depth, density: 'cards', records: false }),
  );
  return { ...sample, content, rows: rows && { file: rows, text: contentOf(rows) }, thumbnail: thumbnail(scene) };
}

/** Puts the samples into the page, so that they open from disk too, each with a thumbnail. */
export const samples = virtualModule('samples', async () => ({
  samples: await Promise.all([...SAMPLES.map(withContent), millionNodes(), ...COMPUTED_SAMPLES.map(withContent)]),
}));
