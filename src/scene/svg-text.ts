import type { Legend } from '../tree/document/look.ts';
import { decorations } from './decorations.ts';
import { edgeShapes } from './edges.ts';
import { drawLegend } from './legend.ts';
import { paletteFor, type Theme } from './palette.ts';
import type { Scene, SceneCard } from './scene.ts';
import { rounded, type Shape, svgElement } from './shapes.ts';
import { FONT_FAMILY } from './text/measure.ts';

const LEGEND_PADDING = 24;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function cardTransform({ x, y, scale, rotation }: SceneCard): string {
  const turned = rotation ? ` rotate(${rotation.toFixed(2)})` : '';
  const scaled = scale === 1 ? '' : ` scale(${scale.toFixed(4)})`;
  return `translate(${rounded(x)} ${rounded(y)})${turned}${scaled}`;
}

/** A scene as a stand-alone SVG file: plain shapes and text, with no script, style sheet or outside reference. */
export function sceneToSvg(scene: Scene, theme: Theme, legend?: Legend): string {
  const palette = paletteFor(theme);
  const write = (shape: Shape): string => {
    const { tag, attributes, text } = svgElement(shape, palette);
    const written = Object.entries(attributes)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => ` ${name.replace(/[A-Z]/g, '-$&').toLowerCase()}="${value}"`)
      .join('');
    return text === undefined ? `<${tag}${written}/>` : `<${tag}${written}>${escaped(text)}</${tag}>`;
  };
  const writeCard = (card: SceneCard): string => {
    const { under, over } = decorations(card);
    const [outline, ...content] = card.shapes;
    const edged = card.isLit ? { ...outline, stroke: 'accent' as const, strokeWidth: 1.5 } : outline;
    const shapes = [
      ...card.chip,
      ...under,
      edged,
      ...content,
      ...over,
      ...(card.fold?.isFolded ? card.fold.shapes : []),
    ];
    return `<g transform="${cardTransform(card)}"><title>${escaped(card.label)}</title>${shapes.map(write).join('')}</g>`;
  };

  const lines = [...scene.backdrop, ...edgeShapes(scene.edges, scene.direction)].map(write);
  let { width, height } = scene.frame;
  const key = legend && drawLegend(legend, Math.max(320, width - 2 * LEGEND_PADDING));
  if (key) {
    lines.push(`<g transform="translate(${LEGEND_PADDING} ${height})">${key.shapes.map(write).join('')}</g>`);
    width = Math.max(width, Math.ceil(key.width) + 2 * LEGEND_PADDING);
    height += key.height + LEGEND_PADDING;
  }
  const size = `width="${width}" height="${height}"`;
  const font = `font-family="${FONT_FAMILY}" style="font-variant-ligatures:none;white-space:pre"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" ${font} xml:space="preserve">`,
    `<rect ${size} fill="${palette.canvas}"/>`,
    ...lines,
    ...scene.cards.map(writeCard),
    '</svg>\n',
  ].join('\n');
}
