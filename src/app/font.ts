import fontAddress from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';

/** Cards are measured by this font's widths, so the page carries it, and lends it to the pictures that it paints. */
export const FONT_FACE = `@font-face{font-family:"Espalier Inter";font-weight:100 900;src:url(${fontAddress})}`;

let isAdded = false;

export function addFont(): void {
  if (isAdded) return;
  isAdded = true;
  const bytes = Uint8Array.from(atob(fontAddress.slice(fontAddress.indexOf(',') + 1)), (character) =>
    character.charCodeAt(0),
  );
  document.fonts.add(new FontFace('Espalier Inter', bytes, { weight: '100 900' }));
}
