import { expect, test } from 'vitest';
import { Input } from '../input.ts';
import { xmlRootName } from './detect.ts';
import { parseXml } from './element.ts';

const parse = (text) => parseXml(Input.fromText(text));
const rootName = (text) => xmlRootName(Input.fromText(text));

test('elements have local names, attributes and text, even after a blank first line', () => {
  const root = parse('\n<?xml version="1.0"?><p:a __proto__="&lt;"><b>x &amp; <![CDATA[<y>]]></b><c n="-INF"/></p:a>');
  expect([root.name, root.string('__proto__'), root.get('b').text]).toEqual(['a', '<', 'x & <y>']);
  expect(root.get('c').number('n')).toBe(Number.NEGATIVE_INFINITY);
});

test.each([
  ['<a>\n  <b>\n  </c>\n</a>', /Line 3, column 3: The closing tag <\/c> does not match <b> from line 2/],
  ['<a>\n<b x="1', /Line 2, .*cut short: <a> from line 1 is never closed/],
  ['<a>\n<b>R & D</b></a>', /Line 2, column 6: This "&" starts no entity/],
  ['<a>\n<b x="R&D"/>&amp;</a>', /Line 2, column 8: This "&"/],
  ['<a x=1/>', /Line 1, column 6: The XML is malformed: unquoted/],
  ['<a/>\n<b/>', /Line 2, .*only one root/],
])('a fault is located: %j', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('declared entities are neither expanded nor fetched', () => {
  for (const definition of ['"ha ha"', 'SYSTEM "words.txt"']) {
    expect(() => parse(`<!DOCTYPE a [<!ENTITY e ${definition}>]>\n<a>&e;</a>`)).toThrow(/Line 2, column 4: .*"&e;"/);
  }
});

test('200,000 levels are read', () => {
  let depth = 0;
  let element = parse('<p:a xmlns:q="u">'.repeat(200_000) + '</p:a>'.repeat(200_000));
  for (; element; element = element.children[0]) depth++;
  expect(depth).toBe(200_000);
});

test('the root is found behind any prolog, and only in XML', () => {
  const prolog = `<?xml version="1.0"?><!-- ${'<b> '.repeat(5000)}--><!DOCTYPE a [<!ENTITY e "<c>">]>\n`;
  expect(rootName(`${prolog}<p:PMML>`)).toBe('PMML');
  expect(['<= 3', 'a <b>', '<!-- <a>'].map(rootName)).toEqual([undefined, undefined, undefined]);
});
