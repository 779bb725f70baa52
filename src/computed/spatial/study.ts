import type { Warning } from '../../tree/document/document.ts';
import { ballCells } from './balls.ts';
import { boxCells, pairedBoxCells, rootHalfSize } from './boxes.ts';
import type { Cells } from './cells.ts';
import { blocks, type Pairs, sideBySide } from './pairs.ts';
import { cubeAround, type PointSet, requireSameDimensions } from './points.ts';
import { type Comparison, comparison } from './relations.ts';
import { type Choices, choicesIn, type Settings } from './settings.ts';

export interface NamedPoints {
  /** Tells one set from the other. */
  name: string;
  points: PointSet;
  /** By point. */
  labels?: readonly string[];
}

/** What a reader found. */
export interface PointInput {
  /** One set, or the test set and the trial set. */
  sets: NamedPoints[];
  /** The columns that gave the coordinates, and all that could. */
  axes: string[];
  numericColumns: string[];
  /** The column that told the sets apart, and all that could. */
  setColumn?: string;
  setColumns: string[];
  warnings: string[];
  /** How many coordinates the points have in a text that starts so. `undefined` if it is no table of points. */
  dimensionsIn(head: string): number | undefined;
}

/** The selected node's relations, by cell of the tree `among`. */
export interface Focus {
  level: number;
  among: number;
  relations: Uint8Array;
}

/** The trees of one or two point sets. The service changes `choices`, `compared` and `focus` as the panel asks. */
export interface Study extends Pairs {
  readonly input: PointInput;
  readonly trees: readonly Cells[];
  readonly isBlocks: boolean;
  readonly warnings: Warning[];
  choices: Choices;
  /** The first tree against the last. */
  compared: Comparison;
  focus?: Focus;
}

export function studyOf(input: PointInput, settings: Settings): Study {
  const sets = input.sets.map(({ points }) => points);
  const [test, trial] = sets;
  if (trial) requireSameDimensions(test, trial);
  const choices = choicesIn(settings, sets);
  const isBlocks = sets.length > 1 && choices.pair === 'blocks';
  const trees =
    choices.shape === 'ball'
      ? sets.map((points) => ballCells(points, choices))
      : trial
        ? pairedBoxCells(test, trial, choices, isBlocks)
        : [boxCells(test, choices)];

  const messages = [...input.warnings];
  if (isBlocks && choices.shape === 'box') {
    const needed = sets.map((points) => rootHalfSize(cubeAround(points).halfSize, choices.minHalfSize));
    const grown = needed.findIndex((size, side) => size < trees[side].sizes[0]);
    if (grown >= 0) {
      messages.push(
        `A block tree needs roots of one size, so the ${grown ? 'trial' : 'test'} root's half-size was raised from ` +
          `${needed[grown]} to ${trees[grown].sizes[0]}. With pair=trees, each tree keeps its own root.`,
      );
    }
  }
  return {
    ...(isBlocks ? blocks(trees) : sideBySide(trees)),
    input,
    trees,
    isBlocks,
    warnings: messages.map((message) => ({ message })),
    choices,
    compared: comparison(trees[0], trees[trees.length - 1], choices),
  };
}
