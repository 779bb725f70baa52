import { expect, test } from 'vitest';
import { parsePageOptions } from './options.ts';
import { pageOptionsOf } from './requests.ts';

test('the address overrides the options in the page', () => {
  expect(
    parsePageOptions('theme=dark&depth=2&src=a', '?depth=all&embed&set=children%3Da%3Db&features=x,"y, z"'),
  ).toMatchObject({
    src: 'a',
    embed: true,
    theme: 'dark',
    depth: Number.POSITIVE_INFINITY,
    read: { settings: { children: 'a=b' }, featureNames: ['x', 'y, z'] },
    complaints: [],
  });
});

test('density and records are read, and left open unless they are given', () => {
  expect(parsePageOptions('?density=compact&records=off')).toMatchObject({ density: 'compact', records: false });
  expect(parsePageOptions('?records=ON')).toMatchObject({ density: undefined, records: true });
  expect(parsePageOptions('?records=maybe').complaints).toEqual([expect.stringContaining('on or off')]);
});

test('fields are a list of names, in the address and from a host', () => {
  expect(parsePageOptions('?fields=Job title,sum:Pay').fields).toEqual(['Job title', 'sum:Pay']);
  expect([parsePageOptions('').fields, parsePageOptions('?fields=').fields]).toEqual([undefined, []]);
  for (const fields of [['Pay, net', 'a "b"', 'c'], []]) expect(pageOptionsOf({ fields })).toEqual({ fields });
});

test('a value that is not understood is reported, not guessed at', () => {
  const { depth, direction, complaints } = parsePageOptions('?depth=-1&direction=up');
  expect([depth, direction]).toEqual([undefined, undefined]);
  expect(complaints).toEqual([expect.stringContaining('depth=-1'), expect.stringContaining('down or right')]);
});

test('a host’s colours and panels are read, and anything else in their place is refused', () => {
  expect(parsePageOptions('?accent=7C3&background=%23102030&controls=none&panels=trace,rules')).toMatchObject({
    accent: '#77cc33',
    background: '#102030',
    controls: 'none',
    panels: ['trace', 'rules'],
  });
  expect(parsePageOptions('?background=transparent&panels=none')).toMatchObject({
    background: 'transparent',
    panels: [],
  });
  const { accent, background, panels, complaints } = parsePageOptions(
    '?accent=transparent&background=url(x)&panels=rule',
  );
  expect([accent, background, panels, complaints.length]).toEqual([undefined, undefined, undefined, 3]);
});
