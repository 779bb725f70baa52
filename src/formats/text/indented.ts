import type { Format } from '../format.ts';

export const indentedFormat: Format = {
  id: 'indented',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
