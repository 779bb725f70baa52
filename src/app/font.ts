import { font } from 'virtual:font';

/** Cards are measured by this font's widths, so the page carries it, and lends it to the pictures that it paints. */
export function withFont(svg: string): string {
  const rule = `@font-face{font-family:"Espalier Inter";font-weight:100 900;src:url(data:font/woff2;base64,${font})}`;
  return svg.replace('>', () => `><style>${rule}</style>`);
}

let isAdded = false;

export function addFont(): void {
  if (isAdded) return;
  isAdded = true;
  const text = atob(font);
  // `Uint8Array.from` would hold up the first frame for some milliseconds.
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  document.fonts.add(new FontFace('Espalier Inter', bytes, { weight: '100 900' }));
}
