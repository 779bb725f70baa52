import { type ModelDocument, modelDocument } from '../../decision/document.ts';
import type { Model } from '../../decision/model.ts';
import { type Names, NamesError, withNames } from '../../decision/names.ts';
import { counted } from '../../decision/numbers.ts';
import { InputError } from '../../errors/input-error.ts';
import type { Warning } from '../../tree/document/document.ts';
import type { Format, ReadOptions } from '../format.ts';
import type { Input } from '../input.ts';

/** All that one producer's module has to supply. */
interface ModelReader {
  id: string;
  /** The export's name, for the status line. */
  readAs: string;
  /** How to export without cut branches, as a sentence, if this export can have them. */
  cutRemedy?: string;
  detect(input: Input): boolean;
  translate(input: Input, options: ReadOptions): Translation;
}

export interface Translation {
  model: Model;
  warnings?: readonly Warning[];
}

export interface ModelFormat extends Format {
  detect(input: Input): boolean;
  read(input: Input, options: ReadOptions): ModelDocument;
}

/** Completes a reader with what all models share: the user's names, the document, and a warning of cut branches. */
export function modelReader({ id, readAs, cutRemedy, translate }: Omit<ModelReader, 'detect'>): ModelFormat['read'] {
  return (input: Input, options: ReadOptions): ModelDocument => {
    const { model, warnings = [] } = translate(input, options);
    const document = modelDocument(named(model, options), { format: id, readAs });
    return { ...document, warnings: [...warnings, ...cutWarnings(document, cutRemedy)] };
  };
}

export const modelFormat = (reader: ModelReader): ModelFormat => ({ ...reader, read: modelReader(reader) });

function named(model: Model, names: Names): Model {
  try {
    return withNames(model, names);
  } catch (error) {
    throw error instanceof NamesError ? new InputError(error.reason, error.remedy) : error;
  }
}

function cutWarnings({ nodes }: ModelDocument, remedy = ''): Warning[] {
  const cuts = nodes.having('cut');
  if (cuts.length === 0) return [];
  const message = `The export cuts off ${counted(cuts.length, 'branch', 'branches')}. ${remedy}`.trim();
  return [{ message, node: cuts[0] }];
}
