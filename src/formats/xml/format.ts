import type { Format } from '../format.ts';

export const xmlFormat: Format = {
  id: 'xml',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
