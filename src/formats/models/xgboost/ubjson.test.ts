import { expect, test } from 'vitest';
import { decodeUbjson } from './ubjson.ts';

test('keys of one length that begin and end alike are told apart', () => {
  const keys = ['axxb', 'ayyb', 'axxb', 'aéb', 'aèb', ''];
  const members = keys.flatMap((key) => {
    const spelled = new TextEncoder().encode(key);
    return [...Buffer.from('U'), spelled.length, ...spelled, ...Buffer.from('T')];
  });
  const root = decodeUbjson(Uint8Array.of(...Buffer.from('{'), ...members, ...Buffer.from('}')));
  expect(Array.from(root.items(), ({ key }) => key)).toEqual(keys);
});
