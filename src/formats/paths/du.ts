import type { Format } from '../format.ts';

export const duFormat: Format = {
  id: 'du',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
