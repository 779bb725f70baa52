import {
  DENSITIES,
  finish,
  modelSql,
  PAGE_CHOICES,
  PICTURE_VIEW_IDS,
  pagesNamed,
  pictureSheet,
  routerOf,
  splitNames,
  VIEW_IDS,
  type Writer,
  writers,
} from '../engine/headless.ts';
import { type Command, checkFields, checkTree, type Flags, oneOf, UsageError, wholeNumber } from './arguments.ts';
import { openDocument, warn } from './files.ts';
import { writeOutput } from './output.ts';
import { sheetToPdf } from './pdf.ts';
import { SAVED_FORMS, savedTree } from './saved-tree.ts';

const PDF = { id: 'pdf', extensions: ['.pdf'] };
const SQL = { id: 'sql', extensions: ['.sql'] };

function figureOptions({ page, title }: Flags, format: string): Pick<Flags, 'page' | 'title'> {
  if ((page ?? title) !== undefined && format !== 'svg' && format !== PDF.id)
    throw new UsageError(`--${page === undefined ? 'title' : 'page'} is for svg and pdf, not for ${format}.`);
  if (page !== undefined && pagesNamed(page).length === 0)
    throw new UsageError(`--page takes ${PAGE_CHOICES}; not "${page}".`);
  return { page, title };
}

export const convert: Command = {
  operands: ['FILE'],
  flags: [
    'to',
    'output',
    'tree',
    'depth',
    'layout',
    'direction',
    'density',
    'records',
    'fields',
    'theme',
    'page',
    'title',
  ],
  async run([path], flags): Promise<void> {
    const targets: (Omit<Writer, 'write'> & Partial<Writer>)[] = [...SAVED_FORMS, ...writers, PDF, SQL];
    const ids = targets.map(({ id }) => id);
    const to = oneOf('to', flags.to, ids);
    const output = flags.output?.toLowerCase() ?? '';
    const writer = targets.find(({ id, extensions }) =>
      to ? id === to : extensions.some((extension) => output.endsWith(extension)),
    );
    if (!writer) throw new UsageError(`Say what to convert to, with --to ${ids.join('|')} or the extension of -o.`);
    const records = oneOf('records', flags.records, ['on', 'off']);
    const isSaved = SAVED_FORMS.includes(writer);
    const options = {
      tree: wholeNumber('tree', flags.tree),
      depth: flags.depth === 'all' ? undefined : wholeNumber('depth', flags.depth),
      layout: oneOf('layout', flags.layout, isSaved ? VIEW_IDS : PICTURE_VIEW_IDS),
      direction: oneOf('direction', flags.direction, ['down', 'right']),
      density: oneOf('density', flags.density, DENSITIES),
      records: records && records === 'on',
      fields: flags.fields === undefined ? undefined : splitNames(flags.fields),
      theme: oneOf('theme', flags.theme, ['light', 'dark']),
      ...figureOptions(flags, writer.id),
    };
    if (isSaved) return writeOutput([await savedTree(writer.id, path, flags, options)], flags.output);
    if (options.fields && writer.id !== 'svg' && writer !== PDF)
      throw new UsageError(`--fields is for svg, pdf, html and espalier, which have cards; not for ${writer.id}.`);
    if (writer === SQL && (options.tree ?? options.depth) !== undefined)
      throw new UsageError('SQL predicts as the whole model does, so it takes no --tree or --depth.');
    const document = await openDocument(path, flags);
    if (writer === SQL) return writeOutput([finish(modelSql(routerOf(document), warn))], flags.output);
    checkTree(options.tree, document.flat.rootCount);
    checkFields(options.fields, document);
    if (writer.write) return writeOutput(writer.write(document, options, warn), flags.output);
    if (!flags.output && process.stdout.isTTY) throw new UsageError('A PDF is not text. Name its file with -o.');
    await writeOutput(await sheetToPdf(pictureSheet(document, options, warn), warn), flags.output);
  },
};
