import type { Format } from '../format.ts';

export const newickFormat: Format = {
  id: 'newick',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
