import type { Format } from '../format.ts';

export const folderFormat: Format = {
  id: 'folder',
  detect: () => false,
  read: () => {
    throw new Error('This format is not read yet.');
  },
};
