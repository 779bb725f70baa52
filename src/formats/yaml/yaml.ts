import type { Format } from '../format.ts';

export const yamlFormat: Format = {
  id: 'yaml',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
