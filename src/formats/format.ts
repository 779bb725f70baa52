import type { WrappedModelNode } from '../decision/document.ts';
import type { Model } from '../decision/model.ts';
import type { TreeDocument } from '../tree/document/document.ts';
import type { Input } from './input.ts';

export interface ReadOptions {
  /** The id of the format to read as, in place of detection. */
  format?: string;
  /** The file's name. It only breaks ties, since pasted text has none. */
  name?: string;
  /** Names for a model's features, in column order. */
  featureNames?: string[];
  /** Names for a model's classes, in class order. */
  classLabels?: string[];
  /** The class count that an XGBoost dump lacks. */
  groups?: number;
  /** Options of single readers, such as `children` and `label` for nested JSON. */
  settings?: Record<string, string>;
  /** @internal The file was saved by the first release, which drew it by fewer rules and did not record them. */
  isFirstRelease?: boolean;
  /** @internal The settings were recorded with a saved file. What they leave out was not yet guessed then. */
  isRecorded?: boolean;
  /** Called now and then during a long read, with the share done. `doing` names a stage before the reading itself. */
  onProgress?: (share: number, doing?: string) => void;
}

/** A document, with the model that it shows if it is one. */
export interface ReadDocument extends TreeDocument {
  readonly model?: Model;
  /** Where it joins several files: the document of each. */
  readonly files?: readonly TreeDocument[];
  /** A model's roots, wrapped. */
  roots?(): readonly WrappedModelNode[];
}

/** How a saved file was read. */
export interface Recorded {
  /** The id of its format. */
  detected?: string;
  /** What that format's reader guessed. */
  settings?: Record<string, string>;
}

/** One kind of input. */
export interface Format {
  readonly id: string;
  /** A binary format is asked before any other, and its input's `bytes` are those of the file, not decoded. */
  readonly binary?: boolean;
  /** Is this mine? Cheap, and from the content alone. Only once the input looks so may it wait for a parser. */
  detect(input: Input): boolean | Promise<boolean>;
  /** Throws an `InputError` where the input is broken. A large reader is imported here, when it is first needed. */
  read(input: Input, options: ReadOptions): ReadDocument | Promise<ReadDocument>;
  /** Where several files are read in this format, it makes one document of them, in place of a forest. */
  readTogether?(files: readonly NamedInput[], options: ReadOptions): ReadDocument;
  /**
   * For a format that is never detected: is it worth suggesting? It is asked when the input could not be read, and
   * when it was `readAs` something that may be an accident. As cheap as `detect`.
   */
  suits?(input: Input, readAs?: ReadDocument): boolean;
}

export interface NamedInput {
  name: string;
  input: Input;
}
