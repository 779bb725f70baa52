import type { Format } from '../format.ts';

export const linkageFormat: Format = {
  id: 'linkage',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
