import { InputError } from '../../errors/input-error.ts';
import type { Format, ReadDocument, ReadOptions } from '../format.ts';
import { type Input, SCAN_SHARE } from '../input.ts';
import { quoted } from '../wording.ts';
import { looksLikeJson } from './detect.ts';
import type { JsonIndex } from './json-index.ts';
import { readEstree } from './readings/estree.ts';
import { keyChoices } from './readings/key-choices.ts';
import { readFlatList, readLinkageArray, readNodesAndEdges } from './readings/lists.ts';
import { readNested } from './readings/nested.ts';
import { readNpmLs } from './readings/npm-ls.ts';
import { readPlainData } from './readings/plain-data.ts';
import type { JsonTree, Reading } from './readings/reading.ts';
import { readTreeListing } from './readings/tree-listing.ts';
import { insideWrapper } from './readings/wrapper.ts';

/** The readings that are also looked for inside a wrapper object. */
const wrappable: readonly Reading[] = [readNodesAndEdges, readFlatList, readLinkageArray, readNested];

/** The first that fits wins. If none does, the JSON is plain data. */
const readings: readonly Reading[] = [readTreeListing, readNpmLs, readEstree, ...wrappable, insideWrapper(wrappable)];

/** Naming a child key asks for a nested tree. */
const nestedReadings: readonly Reading[] = [readNested, insideWrapper([readNested])];

export const jsonFormat: Format = {
  id: 'json',
  detect: looksLikeJson,
  read: (input: Input, options: ReadOptions): ReadDocument => readJson('json', readJsonTree, input, options),
};

/** Listed after `jsonFormat`, which claims the same inputs, so it is only used when asked for. */
export const jsonDataFormat: Format = {
  id: 'json-data',
  detect: looksLikeJson,
  read: (input: Input, options: ReadOptions): ReadDocument => readJson('json-data', readPlainData, input, options),
};

function readJson(
  format: string,
  read: (json: JsonIndex, options: ReadOptions) => JsonTree,
  { json }: Input,
  options: ReadOptions,
): ReadDocument {
  const onProgress = (share: number): void => options.onProgress?.(SCAN_SHARE + share * (1 - SCAN_SHARE));
  const tree = read(json, { ...options, onProgress });
  return { ...tree, format, readAs: `${json.isLines ? 'JSON Lines' : 'JSON'}, ${tree.readAs}` };
}

/** The tree in scanned JSON, also for formats that are turned into JSON. Its `readAs` leaves out the format's name. */
export function readJsonTree(json: JsonIndex, options: ReadOptions): JsonTree {
  const { children, label } = options.settings ?? {};
  for (const reading of children ? nestedReadings : readings) {
    const tree = reading(json, json.root, options);
    if (tree) return tree;
  }
  if (children) {
    throw new InputError(
      `No object at the top of the JSON has children under the key ${quoted(children)}.`,
      'Check the "children" setting, or leave it out to have the key detected.',
    );
  }
  const tree = { ...readPlainData(json, options), choices: keyChoices(json, json.root, '', label ?? '') };
  if (!label) return tree;
  const message = 'The "label" setting is unused, as no child key was found. Name one in the "children" setting.';
  return { ...tree, warnings: [...tree.warnings, { message }] };
}
