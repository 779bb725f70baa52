/** Made while building, by scripts/vite-samples.ts. */
declare module 'virtual:samples' {
  export const samples: {
    file: string;
    title: string;
    blurb: string;
    text: string;
    rows?: { file: string; text: string };
    thumbnail: { viewBox: string; shapes: import('../scene/shapes.ts').Shape[] };
  }[];
}
