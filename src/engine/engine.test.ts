import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import schema from '../formats/envelope/envelope.schema.json' with { type: 'json' };
import { firstFault } from '../formats/envelope/schema-check.ts';
import { overlaps } from '../scene/geometry.ts';
import { printTree } from '../tree/printing/print.ts';
import { DocumentEngine } from './engine.ts';
import { read } from './library.ts';
import { wholeScene } from './output/scenes.ts';

const AREA = { x: 0, y: 0, width: 900, height: 600 };
const named = (name, ...children) => ({ name, children });
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const isValid = new Ajv({ strictTuples: false }).compile(schema);

async function opened(content, asked = {}) {
  const engine = new DocumentEngine();
  const input = {
    name: 'tree',
    files: [{ name: 'tree', content: content.name ? JSON.stringify(content) : content }],
    options: {},
  };
  const answer = await engine.open(input, { asked, fitTo: AREA })();
  return { ...answer, engine, input: answer.input ?? input };
}
const outlineOf = async ({ display }) => {
  await display.change({ viewId: 'outline' }, 0)();
  return display.outlineRows(0, 1000, 'ascii').map(({ guides, label }) => guides + label);
};
const GARDEN = named(
  'Garden',
  named('Fruit', named('Äpfel', { name: 'Cox', origin: 'Kent' }), named('Pear')),
  named('Herbs', named('Kentish mint')),
);

test('a search looks in folded labels and details, in outline order, past case and accents', async () => {
  const { display } = (await opened(GARDEN, { depth: 1 })).engine;
  await display.findFirst('KENT')();
  expect(await display.findAll()()).toBe(2);
  expect([0, 1].map((index) => display.report(display.hit(index)).label)).toEqual(['Cox', 'Kentish mint']);
  expect(display.report(await display.findFirst('apfel')()).label).toBe('Äpfel');
});

test('a search finds computed values, but a lone letter only a variable', async () => {
  const { display } = (await opened('p ∧ ¬s ∨ ¬q')).engine;
  const count = async (query) => {
    await display.findFirst(query)();
    return display.findAll()();
  };
  // With every variable true, the four operators are false.
  expect([await count('false'), await count('s')]).toEqual([4, 1]);
});

test('only matches keeps their ancestors, and lifting it brings back the earlier folds', async () => {
  const { engine } = await opened(GARDEN, { depth: 1 });
  await engine.display.findFirst('cox')();
  await engine.display.findAll()();
  await engine.display.change({ onlyMatches: true }, 0)();
  expect(await outlineOf(engine)).toEqual(['Garden', '\\-- Fruit', '    \\-- Äpfel', '        \\-- Cox']);
  await engine.display.change({ onlyMatches: false }, 0)();
  expect(await outlineOf(engine)).toEqual(['Garden', '+-- Fruit', '\\-- Herbs']);
});

test('the outline has the rows of printTree', async () => {
  const expected = printTree(GARDEN, {
    adapter: { children: (node) => node.children ?? [], label: (node) => node.name },
    charset: 'ascii',
  });
  expect(await outlineOf((await opened(GARDEN)).engine)).toEqual(expected.trimEnd().split('\n'));
});

test('thousands of siblings open in steps, and a far one is shown among its neighbours', async () => {
  const { engine, layout } = await opened(named('root', ...many(5000, (index) => named(`#${index}`))), { depth: 1 });
  const labels = async () => (await outlineOf(engine)).map((row) => row.slice(4));
  expect(layout.shown).toBe(21);
  expect((await labels()).slice(-2)).toEqual(['#19', '4,980 more…']);
  await engine.display.change({ widen: 21 }, 0)();
  expect((await labels()).slice(-2)).toEqual(['#119', '4,880 more…']);
  await engine.display.change({ reveal: 3001 }, 0)();
  const around = await labels();
  expect([around[1], around[2], around.at(-2), around.at(-1)]).toEqual([
    '2,990 more…',
    '#2990',
    '#3009',
    '1,990 more…',
  ]);
  expect((await engine.display.change({ depth: Number.POSITIVE_INFINITY }, 0)()).layout.shown).toBe(5001);
});

test('a walk steps both ways and knows its last node', async () => {
  const { display } = (await opened(GARDEN)).engine;
  display.startWalk(1, 'postOrder');
  const steps = [1, 1, -1, 1, 1, 1].map((by) => display.stepWalk(by));
  expect(steps.map(({ node }) => display.report(node).label)).toEqual([
    'Cox',
    'Äpfel',
    'Cox',
    'Äpfel',
    'Pear',
    'Fruit',
  ]);
  expect(steps.findIndex(({ isLast }) => isLast)).toBe(5);
});

test('colours follow a numeric detail on a scale, and any other by category', async () => {
  const leaves = [
    { name: 'a', kg: 10, kind: 'x' },
    { name: 'b', kg: 15, kind: 'y' },
    { name: 'c', kg: 30, kind: 'y' },
  ];
  const { display } = (await opened(named('root', ...leaves))).engine;
  const tints = () => many(4, (node) => display.document.look.card(node).tint);
  expect((await display.change({ colourBy: 'kg' }, 0)()).layout.legend.scale).toEqual({ low: '10', high: '30' });
  expect(tints()).toEqual([undefined, { scale: 0 }, { scale: 0.25 }, { scale: 1 }]);
  await display.change({ colourBy: 'kind' }, 0)();
  expect(tints()).toEqual([undefined, { hue: 1 }, { hue: 0 }, { hue: 0 }]);
});

test('any display is saved as a valid envelope, and comes back the same', async () => {
  const tree = named(
    'root',
    ...many(3, (i) => named(`b${i}`, ...many(3, (j) => named(`c${i}${j}`, named('x'), named('y'))))),
  );
  const node = fc.nat(12);
  const change = fc.oneof(
    fc.record({ toggle: node }),
    fc.record({ depth: fc.nat(3) }),
    fc.record({ unfoldBelow: node }),
    fc.record({ reveal: fc.nat(30) }),
    fc.record({ focus: node }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(change), async (changes) => {
      const { engine, input } = await opened(tree);
      for (const each of changes) await engine.display.change(each, 0)();
      const envelope = await (await engine.output.envelope(input, { selected: 5 })).text();
      expect(isValid(JSON.parse(envelope))).toBe(true);
      const again = await opened(envelope);
      expect([again.input.files, again.selected]).toEqual([input.files, 5]);
      expect(await outlineOf(again.engine)).toEqual(await outlineOf(engine));
    }),
    { seed: 10, numRuns: 150 },
  );
});

const frozen = (name) => readFileSync(`fixtures/envelopes/${name}`, 'utf8');

test('a file saved in version 1 opens with its binary input, names, rows and view', async () => {
  const { engine, layout, selected } = await opened(frozen('v1.espalier.json'));
  expect(layout).toMatchObject({ direction: 'right', shown: 3 });
  expect(engine.display.report(selected).label).toBe('length <= 4.75');
  expect(engine.kind.state()).toMatchObject({
    features: ['girth', 'length'],
    classes: ['large', 'medium', 'tiny'],
    data: { rowCount: 2, target: 2 },
  });
  expect((await read(frozen('v1.espalier.json'))).trees[0].label()).toBe('girth <= 0.8');
});

test('a later version is refused by name, and damage by its place', async () => {
  const saved = JSON.parse(frozen('v1.espalier.json'));
  await expect(opened(JSON.stringify({ ...saved, espalier: 2 }))).rejects.toThrow('version 2');
  await expect(opened(JSON.stringify({ ...saved, view: { depth: 'x' } }))).rejects.toThrow('view.depth');
  await expect(opened(frozen('v1.espalier.json').slice(0, 99))).rejects.toThrow('cut short');
});

test('a file saved in version 1 opens with its trace, and tells the columns that were chosen from the rest', async () => {
  const saved = JSON.parse(frozen('v1-traced.espalier.json'));
  const { kind } = (await opened(JSON.stringify(saved))).engine;
  expect(kind.state()).toMatchObject({ data: { first: 1, target: 0 }, sample: { origin: 4 } });

  const alone = (await opened(JSON.stringify({ ...saved, rows: undefined }))).engine.kind;
  const { cells, origin } = alone.state().sample;
  expect(alone.trace(cells, 0, origin)).toMatchObject({
    prediction: 'Grignolino',
    truth: { answer: 'Barbera' },
    facts: { identity: [['sample', 'S-135']] },
    waterfall: { basis: { background: 6 } },
  });
});

test.each(['v1', 'v1-traced'])('our check of the schema agrees with Ajv on %s', (name) => {
  const saved = JSON.parse(frozen(`${name}.espalier.json`));
  expect(isValid(saved)).toBe(true);
  const places = [[]];
  const at = (root, place) => place.reduce((value, key) => value[key], root);
  for (const place of places)
    if (typeof at(saved, place) === 'object')
      places.push(...Object.keys(at(saved, place)).map((key) => [...place, key]));
  for (const place of places.slice(1)) {
    for (const value of [undefined, null, -2, 0.5, 1, 'x', [], {}]) {
      const damaged = structuredClone(saved);
      at(damaged, place.slice(0, -1))[place.at(-1)] = value;
      const parsed = JSON.parse(JSON.stringify(damaged));
      expect(firstFault(parsed, schema) === undefined, `${place} = ${value}`).toBe(isValid(parsed));
    }
  }
});

const fixtures = [
  ...JSON.parse(readFileSync('fixtures/trees/manifest.json', 'utf8')).flatMap(({ file, expect: { error } }) =>
    error ? [] : `fixtures/trees/${file}`,
  ),
  ...readdirSync('fixtures/models').flatMap((folder) =>
    JSON.parse(readFileSync(`fixtures/models/${folder}/cases.json`, 'utf8')).map(
      ({ file }) => `fixtures/models/${folder}/${file}`,
    ),
  ),
];

test.each(fixtures)('in %s no cards overlap and no edge crosses a card, either way up', async (path) => {
  const { display } = (await opened(new Blob([readFileSync(path)]), { depth: 12 })).engine;
  for (const direction of ['down', 'right']) {
    await display.change({ viewId: 'tidy', direction }, 0)();
    const { cards, edges } = wholeScene(display.laidOut);
    const box = (from, to, near, far) => {
      const [start, span] = [Math.min(from, to) - 0.5, Math.abs(to - from) + 1];
      return direction === 'down'
        ? { x: start, y: near + 0.01, width: span, height: far - near - 0.02 }
        : { y: start, x: near + 0.01, height: span, width: far - near - 0.02 };
    };
    // An edge keeps within three boxes: its run out of the parent, its bend, and its run into the child.
    const runs = edges
      .slice(0, 400)
      .flatMap((edge) => [
        box(edge.fromBreadth, edge.fromBreadth, edge.fromDepth, edge.bendFrom),
        box(edge.fromBreadth, edge.toBreadth, edge.bendFrom, edge.bendTo),
        box(edge.toBreadth, edge.toBreadth, edge.bendTo, edge.toDepth),
      ]);
    expect(cards.filter((card, index) => index > 0 && overlaps(card, cards[index - 1]))).toEqual([]);
    // Both lists run level by level, so the edges taken can meet only the first cards.
    const near = cards.slice(0, 2000);
    expect(runs.filter((run) => run.width > 0 && run.height > 0 && near.some((card) => overlaps(run, card)))).toEqual(
      [],
    );
  }
});
