import { expect, test } from 'vitest';
import { paletteFor } from '../../scene/palette.ts';
import { DocumentEngine } from '../engine.ts';

const AREA = { x: 0, y: 0, width: 900, height: 600 };

/** Breadth first, the nodes are in the order of these rows. */
const STAFF = `No,Name,Reports to,Chef,Post des Chefs,Line,Mail,Unit,Pay,FTE
1,Top One,,,,Top One,top@x.test,Board,900,1
2,Lead Two,1,Top One,top@x.test,Top One > Lead Two,two@x.test,Making,500,1
3,Lead Three,1,Top One,top@x.test,Top One > Lead Three,three@x.test,Selling,600,1
4,Hand Four,2,Lead Two,two@x.test,Top One > Lead Two > Hand Four,four@x.test,Making,300,1
5,Hand Five,2,Lead Two,two@x.test,Top One > Lead Two > Hand Five,five@x.test,Testing,200,1
6,Hand Six,3,Lead Three,three@x.test,Top One > Lead Three > Hand Six,six@x.test,Selling,100,1
7,Hand Seven,4,Hand Four,four@x.test,Top One > Lead Two > Hand Four > Hand Seven,seven@x.test,Making,150,1
`;
const AS_STAFF = { settings: { reading: 'parents', id: 'No', parent: 'Reports to', label: 'Name' } };

async function opened(content, change, options = {}) {
  const engine = new DocumentEngine();
  await engine.open({ name: 't', files: [{ name: 't', content }], options }, { asked: { depth: 9 }, fitTo: AREA })();
  await engine.display.change(change, 0)();
  const text = async (format, scope) => (await engine.output.text({ format, scope })()).blob.text();
  const svg = async (request = {}) =>
    (await engine.output.picture({ scope: 'unfolded', theme: 'light', ...request })).svg;
  const filter = async (query, onlyMatches = true) => {
    await engine.display.findFirst(query)();
    await engine.display.findAll()();
    await engine.display.change({ onlyMatches }, 0)();
  };
  return { engine, text, svg, filter };
}
const names = (text) => [...new Set(text.match(/(Top|Lead|Hand) [A-Z]\w+/g))].sort();

test('every format holds the nodes in focus, folded or not, and nothing of the others', async () => {
  const { engine, text } = await opened(STAFF, { focus: 1, toggle: 3 }, AS_STAFF);
  expect(await engine.output.counts()).toEqual({ everything: 7, narrowed: 4, unfolded: 3, wholePicture: 7 });
  for (const format of ['text', 'json', 'csv', 'dot', 'newick', 'mermaid']) {
    expect(names(await text(format, 'narrowed'))).toEqual(['Hand Five', 'Hand Four', 'Hand Seven', 'Lead Two']);
    expect(names(await text(format, 'unfolded'))).toEqual(['Hand Five', 'Hand Four', 'Lead Two']);
    expect(await text(format, 'narrowed')).not.toContain('top@');
    expect(names(await text(format, 'everything'))).toHaveLength(7);
  }
});

test('only the details that tell of a node above the focus are left blank, and that is said', async () => {
  const { engine, text } = await opened(STAFF, { focus: 1 }, AS_STAFF);
  const lead = JSON.parse(await text('json', 'narrowed'));
  expect(lead).toMatchObject({ No: 2, Mail: 'two@x.test', Unit: 'Making', Pay: 500, FTE: 1 });
  expect(lead.children[0]).toMatchObject({ Chef: 'Lead Two', 'Post des Chefs': 'two@x.test', FTE: 1 });
  const { warnings } = await engine.output.text({ format: 'csv', scope: 'narrowed' })();
  expect(warnings).toEqual([expect.stringContaining(': Chef, Post des Chefs, Line.')]);
});

test('a filter leaves the matches and the way to them', async () => {
  const { engine, text, filter } = await opened(STAFF, {}, AS_STAFF);
  await filter('Testing');
  expect(await engine.output.counts()).toMatchObject({ narrowed: 3, unfolded: 3 });
  expect(names(await text('csv', 'narrowed'))).toEqual(['Hand Five', 'Lead Two', 'Top One']);
});

test('a branch of a model keeps its answer when its sibling is filtered away', async () => {
  const model = '|--- width <= 0.80\n|   |--- class: small\n|--- width >  0.80\n|   |--- class: large\n';
  const { text, filter } = await opened(model, {});
  await filter('large');
  expect(await text('dot', 'narrowed')).toContain('n0 -> n1 [label="no"]');
});

test.each([{}, { page: 'a4' }])('a picture %o has the legend of what it shows', async (figure) => {
  const byUnit = await opened(STAFF, { focus: 1, colourBy: 'Unit' }, AS_STAFF);
  const units = async (request) => (await byUnit.svg({ ...figure, ...request })).match(/Board|\w+ing(?=<)/g).sort();
  expect(await units({})).toEqual(['Making', 'Testing']);
  expect(await units({ isAsOnScreen: true })).toEqual(['Board', 'Making', 'Selling', 'Testing']);

  const byChef = await opened(STAFF, { focus: 1, colourBy: 'Chef' }, AS_STAFF);
  expect(await byChef.svg(figure)).not.toContain('Top One');

  const byPay = await opened(STAFF, { focus: 1, colourBy: 'Pay' }, AS_STAFF);
  expect((await byPay.svg(figure)).match(/(?<=>)\d+(?=<)/g)).toEqual(['150', '500']);
});

test('a picture leaves out the rings of a search, unless it is to be as on screen', async () => {
  const { svg, filter } = await opened(STAFF, {}, AS_STAFF);
  const before = await svg();
  await filter('Making', false);
  expect(await svg()).toBe(before);
  expect(await svg({ isAsOnScreen: true })).toContain(paletteFor('light').mark);
});

test('a whole picture has every node, and leaves the view as it is', async () => {
  const { svg } = await opened(STAFF, { focus: 1, toggle: 3 }, AS_STAFF);
  expect(names(await svg({ isWhole: true }))).toHaveLength(7);
  expect(names(await svg())).toEqual(['Hand Five', 'Hand Four', 'Lead Two']);
});
