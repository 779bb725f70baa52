/**
 * XML. Where the elements describe a tree of named things, that tree is drawn: OPML and sitemaps by their own rules, and
 * others as the same data would be in JSON. Otherwise, or if the `view` setting asks, each element is a node under its
 * tag as written, with its own text as its value and its attributes as details.
 */

import { InputError } from '../../errors/input-error.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import type { CardContent } from '../../tree/document/look.ts';
import { FlatBuilder } from '../../tree/flat/flat-builder.ts';
import { listedDocument } from '../building/listed-document.ts';
import type { ReadOptions } from '../format.ts';
import { Input } from '../input.ts';
import { type JsonTree, offering } from '../json/readings/reading.ts';
import { treeCandidates } from '../json/shape/infer.ts';
import { Sample } from '../json/shape/sample.ts';
import { type Candidate, CERTAIN, readBest } from '../shape/candidate.ts';
import { labelHint } from '../shape/hints.ts';
import { quoted } from '../wording.ts';
import { asWritten, elementsAsJson } from './as-json.ts';
import { isBookmarks, readBookmarks } from './bookmarks.ts';
import { type ElementList, listElements } from './element-list.ts';
import { localName } from './events.ts';
import { readOpml } from './opml.ts';
import { readSitemap } from './sitemap.ts';

const DIALECTS = new Map([
  ['opml', readOpml],
  ['urlset', readSitemap],
  ['sitemapindex', readSitemap],
]);
const VIEWS = ['content', 'elements'];

const SAMPLE_ELEMENTS = 3000;
/** Elements are already a tree, so it takes more to replace them than it does plain data. */
const ELEMENTS = 0.68;

export function readXmlTree(input: Input, options: ReadOptions): TreeDocument {
  const { view = '', children, reading, start } = options.settings ?? {};
  if (view && !VIEWS.includes(view))
    throw new InputError(`XML has no view ${quoted(view)}.`, `Use ${VIEWS.join(' or ')}.`);
  if (isBookmarks(input)) return readBookmarks(input);
  const elements = listElements(input);
  const viewed = (value: string, document: TreeDocument): TreeDocument => ({
    ...document,
    choices: offering([{ setting: 'view', label: 'View', value, options: VIEWS }], document.choices),
  });
  const plain = (): TreeDocument => viewed('elements', elementDocument(elements));
  if (view === 'elements') return plain();
  const readDialect = DIALECTS.get(localName(elements.names[0]));
  if (readDialect) return viewed('content', readDialect(elements) || elementDocument(elements));

  if (options.isFirstRelease) return plain();

  const isChosen = !!(children || reading || start);
  const candidates = contentCandidates(elements, options, isChosen).map((each) => ({
    ...each,
    settings: { view: 'content', ...each.settings },
    read: () => viewed('content', each.read()),
  }));
  const score = isChosen ? 0 : view ? 0.2 : ELEMENTS;
  const document = readBest([
    { score, title: 'every element', settings: { view: 'elements' }, read: plain },
    ...candidates,
  ]);
  if (document) return document;
  throw new InputError(
    'The XML has no such tree as the settings describe.',
    'Check "start" and "children", or leave them out.',
  );
}

function contentCandidates(elements: ElementList, options: ReadOptions, isChosen: boolean): Candidate<TreeDocument>[] {
  const { length } = elements.names;
  const candidatesIn = (count: number): Candidate<JsonTree>[] => {
    const { json } = new Input(elementsAsJson(elements, count));
    return treeCandidates(new Sample(json, true), { settings: options.settings });
  };
  const isSampled = length > SAMPLE_ELEMENTS && !isChosen;
  return candidatesIn(isSampled ? SAMPLE_ELEMENTS : length).map((candidate) => ({
    ...candidate,
    read(): TreeDocument {
      try {
        const tree = (isSampled && readBest(candidatesIn(length))) || candidate.read();
        const { details } = tree;
        return {
          ...tree,
          details: (node) => details(node).map(asWritten),
          spellDetails: undefined,
          format: 'xml',
          readAs: `XML, ${tree.readAs}`,
        };
      } catch (error) {
        // Its place would be in the JSON, which the user never sees.
        throw error instanceof InputError ? new InputError(error.reason, error.remedy) : error;
      }
    },
    // Well-formed XML is never refused for a guess.
    score: isChosen ? candidate.score : Math.min(candidate.score, CERTAIN - 0.01),
  }));
}

function elementDocument({ names, depths, texts, attributes }: ElementList): TreeDocument {
  const builder = new FlatBuilder(names.length);
  for (let element = 0; element < names.length; element++) builder.add(depths[element], element);
  const tree = builder.finish();
  const card = (node: number): CardContent => {
    const element = tree.source[node];
    if (texts[element]) return { key: names[element], title: texts[element], tone: 'string' };
    const own = attributes(element).find(({ name, value }) => value && labelHint(name) >= 0.75);
    return own ? { key: names[element], title: own.value } : { title: names[element] };
  };
  const document = listedDocument({
    format: 'xml',
    readAs: 'XML',
    tree,
    label: (element) => names[element],
    value: (element) => texts[element] || undefined,
    details: attributes,
  });
  return { ...document, look: { card, isData: true } };
}
