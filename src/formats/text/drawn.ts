import type { Format } from '../format.ts';

export const drawnFormat: Format = {
  id: 'drawn',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
