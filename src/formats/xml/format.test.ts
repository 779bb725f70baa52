import { expect, test } from 'vitest';
import { levelCount } from '../../tree/flat/flat.ts';
import { Input } from '../input.ts';
import { detailsOf, expectDamageHandled, outline, readWith } from '../markup.test-support.ts';
import { xmlFormat } from './detect.ts';
import { readXmlTree } from './format.ts';

const xml = (text, settings) => readWith({ read: readXmlTree }, text, settings);
const OPML =
  '<opml><head><title>T</title></head><body><outline text="" title="a" url="u"><x><outline text="b"/></x></outline><outline text="c" title="d"/></body></opml>';

test('own text is the value, and attributes are details', () => {
  const document = xml('<p:a __proto__="1" k="&lt;">\n one <b/>t<!-- c -->wo<![CDATA[ <3]]></p:a>');
  expect(outline(document)).toBe('p:a(b)');
  expect([0, 1].map(document.value)).toEqual(['one two <3', undefined]);
  expect(document.details(0)).toEqual([
    { name: '__proto__', value: '1' },
    { name: 'k', value: '<' },
  ]);
});

test.each(['<!-- note -->\n# Title', '<https://example.org>', '<root>\n└── a', '<3 cats'])('%j is not XML', (text) => {
  expect(xmlFormat.detect(Input.fromText(text))).toBe(false);
});

test('a declared entity is neither expanded nor loaded', () => {
  for (const source of ['"text"', 'SYSTEM "other.txt"']) {
    expect(() => xml(`<!DOCTYPE a [<!ENTITY e ${source}>]><a>&e;</a>`)).toThrow(/entity "&e;"/);
  }
});

test('OPML is its outlines, or its elements on request', () => {
  expect(outline(xml(OPML))).toBe('a(b) c');
  expect(detailsOf(xml(OPML), 1)).toEqual({ title: 'd' });
  expect(outline(xml(OPML, { view: 'elements' }))).toBe('opml(head(title),body(outline(x(outline)),outline))');
  expect(outline(xml('<opml><body/></opml>'))).toBe('opml(body)');
  expect(() => xml(OPML, { view: 'other' })).toThrow(/content or elements/);
});

test("a sitemap is its entries' own addresses", () => {
  const document =
    xml(`<urlset><url><loc> https://example.org/a/b </loc><image:loc>https://example.org/i</image:loc></url>
    <url><loc><![CDATA[https://example.org/c]]></loc></url><url/></urlset>`);
  expect(outline(document)).toBe('example.org(a(b),c)');
  expect(document.warnings[0].message).toContain('1 of 3');
});

test('200,000 levels are read', () => {
  expect(levelCount(xml('<a>'.repeat(200_000) + '</a>'.repeat(200_000)).flat)).toBe(200_000);
});

test('damaged files are read or refused', async () => {
  await expectDamageHandled(xmlFormat, `<?xml version="1.0"?>${OPML}`);
  await expectDamageHandled(xmlFormat, '<urlset><url><loc>https://example.org/%C3%A9?a&amp;b</loc></url></urlset>');
});

test('a browser’s bookmarks open as their folders', () => {
  const document = xml(`<!DOCTYPE NETSCAPE-Bookmark-file-1>
<H1>Bookmarks</H1>
<DL><p>
  <DT><H3 ADD_DATE="1">Work &amp; play</H3>
  <DL><p>
    <DT><A HREF="https://a.example/?x=1&amp;y=>" ICON="data:,">A</A>
    <DT><H3>Empty</H3>
    <DL><p></DL><p>
  </DL><p>
  <DT><A HREF="https://b.example/"></A>
</DL><p>`);
  expect(outline(document)).toBe('Work & play(A,Empty) https://b.example/');
  expect(document.details(2)).toEqual([{ name: 'URL', value: 'https://a.example/?x=1&y=>' }]);
});
