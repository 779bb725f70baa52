import type { Format } from '../format.ts';

export const dotFormat: Format = {
  id: 'dot',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
