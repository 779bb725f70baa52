import { arithmeticFormats } from './computed/arithmetic.ts';
import { automataFormats } from './computed/automata.ts';
import { logicFormats } from './computed/logic.ts';
import { spatialFormats } from './computed/spatial.ts';
import { dotFormat } from './dot/dot.ts';
import type { Format } from './format.ts';
import { jsonDataFormat, jsonFormat } from './json/format.ts';
import { mermaidFormat } from './mermaid/detect.ts';
import { modelFormats } from './models/index.ts';
import { newickFormat } from './newick/newick.ts';
import { nexusFormat } from './newick/nexus.ts';
import { breadcrumbsFormat } from './paths/breadcrumbs.ts';
import { duFormat } from './paths/du.ts';
import { folderFormat } from './paths/folder.ts';
import { lsFormat } from './paths/ls.ts';
import { pathsFormat } from './paths/paths.ts';
import { urlsFormat } from './paths/urls.ts';
import { looksLikeTable } from './table/detect.ts';
import { tableFormat } from './table/format.ts';
import { linkageFormat } from './table/linkage.ts';
import { pipedFormat } from './table/piped.ts';
import { bracketsFormat } from './text/brackets.ts';
import { drawnFormat } from './text/drawn.ts';
import { indentedFormat } from './text/indented.ts';
import { markdownFormat } from './text/markdown.ts';
import { numberedFormat } from './text/numbered.ts';
import { offering } from './text/other-formats.ts';
import { starredFormat } from './text/starred.ts';
import { workbookFormat } from './workbook/detect.ts';
import { xmlFormat } from './xml/detect.ts';
import { yamlFormat } from './yaml/detect.ts';

export const computedFormats: readonly Format[] = [
  ...automataFormats,
  ...logicFormats,
  ...arithmeticFormats,
  ...spatialFormats,
];

/** Two formats of a later tier are asked early too, since a root's label or a quoted cell can look like anything. */
const UNMISTAKABLE: readonly Format[] = [
  { ...drawnFormat, detect: ({ head }) => /^(?:.+\n\n)*.*\n(?:[├└]─|[+\\]--) /.test(head) && !/^#{1,6} /m.test(head) },
  { ...tableFormat, detect: ({ head }) => /^id,parent_id,name[,\n]/.test(head) },
];

/**
 * Every format, in the order in which each is asked whether an input is its own. A tier is asked about the input, and
 * then about the input without the trimmings of a paste, before the next tier is.
 */
export const formatTiers: readonly (readonly Format[])[] = [
  // Models come first, since they are also written as JSON, DOT, CSV and drawn text.
  modelFormats,
  // A formula can start like Newick, and an automaton is JSON.
  computedFormats,
  // These announce themselves in their first characters.
  [
    workbookFormat,
    ...UNMISTAKABLE,
    nexusFormat,
    bracketsFormat,
    newickFormat,
    xmlFormat,
    dotFormat,
    mermaidFormat,
    folderFormat,
    jsonFormat,
    jsonDataFormat,
  ],
  // These are told by the look of their lines.
  [
    pipedFormat,
    drawnFormat,
    urlsFormat,
    duFormat,
    lsFormat,
    linkageFormat,
    offering(numberedFormat, [markdownFormat, indentedFormat, yamlFormat]),
    offering(starredFormat, [markdownFormat, indentedFormat]),
    offering(breadcrumbsFormat, [markdownFormat, pathsFormat, tableFormat]),
    yamlFormat,
    offering(markdownFormat, [mermaidFormat, drawnFormat, pipedFormat]),
    pathsFormat,
    tableFormat,
  ],
  [offering(indentedFormat, [yamlFormat, markdownFormat, numberedFormat, breadcrumbsFormat, drawnFormat])],
];

export const formats: readonly Format[] = formatTiers.flat().filter((format) => !UNMISTAKABLE.includes(format));

const FIRST_TABLE: Format = { ...tableFormat, detect: (input) => looksLikeTable(input, true) };
const LATER_IDS = ['brackets', 'mermaid', 'markdown-table', 'numbered', 'starred', 'breadcrumbs', 'ls'];

/** For a file that the first release saved without a record. It recorded the computed formats, and lacked the later ones. */
export const firstReleaseTiers: typeof formatTiers = formatTiers
  .filter((tier) => tier !== computedFormats)
  .map((tier) => tier.filter((format) => !LATER_IDS.includes(format.id) && !UNMISTAKABLE.includes(format)))
  .map((tier) => tier.map((format) => (format === tableFormat ? FIRST_TABLE : format)));
