import type { Format } from '../format.ts';

export const nexusFormat: Format = {
  id: 'nexus',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
