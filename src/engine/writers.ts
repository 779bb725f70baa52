import type { TreeDocument } from '../tree/document.ts';
import { MOST_CARDS_IN_PICTURE, type PictureOptions, picture } from './picture.ts';
import { textLines } from './text-export.ts';

export interface Writer {
  id: string;
  extensions: string[];
  write(document: TreeDocument, options: PictureOptions, warn: (message: string) => void): Iterable<string>;
}

export const writers: Writer[] = [
  { id: 'text', extensions: ['.txt', '.text'], write: textLines },
  {
    id: 'svg',
    extensions: ['.svg'],
    write(document, options, warn): string[] {
      const { svg, isOverview } = picture(document, options);
      if (isOverview)
        warn(`More than ${MOST_CARDS_IN_PICTURE} nodes are drawn as an overview. For cards, use --depth.`);
      return [svg];
    },
  },
];
