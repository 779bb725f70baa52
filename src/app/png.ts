import { fontFaceRule } from './font.ts';

/** What every browser's canvas can hold. */
const MOST_SIDE = 16_384;
const MOST_PIXELS = 100_000_000;

/** Paints an SVG at twice its size, or as near as fits. `undefined` if not even its own size does. */
export async function paintPng(svg: string): Promise<Blob | undefined> {
  const [width, height] = /width="(\d+)" height="(\d+)"/.exec(svg)?.slice(1).map(Number) ?? [];
  const scale = Math.min(2, MOST_SIDE / width, MOST_SIDE / height, Math.sqrt(MOST_PIXELS / (width * height)));
  if (!(scale >= 1)) return undefined;
  const image = new Image();
  image.src = URL.createObjectURL(
    new Blob([svg.replace('>', () => `><style>${fontFaceRule()}</style>`)], { type: 'image/svg+xml' }),
  );
  try {
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'), { width: width * scale, height: height * scale });
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))) ?? undefined;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
