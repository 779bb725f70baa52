import type { Format } from '../format.ts';

export const tableFormat: Format = {
  id: 'csv',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
