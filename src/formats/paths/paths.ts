import type { Format } from '../format.ts';

export const pathsFormat: Format = {
  id: 'paths',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
