import type { Format } from '../format.ts';

export const urlsFormat: Format = {
  id: 'urls',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
