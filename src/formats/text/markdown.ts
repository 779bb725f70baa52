import type { Format } from '../format.ts';

export const markdownFormat: Format = {
  id: 'markdown',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
