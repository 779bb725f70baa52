import { expect, test } from 'vitest';
import { frameCode, widgetQuery } from './frame-code.ts';
import { parsePageOptions } from './options.ts';

const MODEL = ['trace', 'rules', 'data'];

test.each([
  [{}, MODEL, 'embed'],
  [{ panels: [] }, [], 'embed'],
  [{ theme: 'dark', panels: ['trace', 'rules'] }, MODEL, 'embed&theme=dark&panels=trace,rules'],
  [{ panels: [] }, MODEL, 'embed&panels=inspector'],
  [{ panels: [], hasInspector: false }, [], 'embed&panels=none'],
  [{ hasControls: false }, MODEL, 'embed&controls=none&panels=trace,rules,data'],
  [{ hasControls: false, panels: [] }, [], 'embed&controls=none&panels=inspector'],
  [{ hasControls: false, panels: [], hasInspector: false }, MODEL, 'embed&controls=none'],
])('the offer %j of %j is %s', (changes, allPanels, query) => {
  const offer = { theme: 'system', hasControls: true, hasInspector: true, panels: MODEL, ...changes };
  expect(widgetQuery(offer, allPanels)).toBe(query);
  expect(parsePageOptions(query).complaints).toEqual([]);
});

test('a name stays inside its attribute', () => {
  expect(frameCode('a?b&c', '"><b>', 300)).toContain('src="a?b&amp;c" title="&quot;>&lt;b>" width="100%" height="300"');
});
