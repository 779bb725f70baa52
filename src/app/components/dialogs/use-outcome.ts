import { useState } from 'react';
import { Failure } from '../../../engine/client.ts';

export interface Outcome {
  message?: string;
  isUnderWay?: boolean;
  isTooLarge?: boolean;
  link?: string;
}

/** Its message is the whole of what the user is told. */
export class TooLarge extends Error {}

/** Each part of the export dialog says under its buttons how the last of them fared. */
export function useOutcome(): [Outcome, (work: () => Promise<Outcome>) => Promise<void>] {
  const [outcome, setOutcome] = useState<Outcome>({});
  const run = async (work: () => Promise<Outcome>): Promise<void> => {
    setOutcome({ message: 'Working…', isUnderWay: true });
    setOutcome(
      await work().catch((error: Error) => ({
        message:
          error instanceof Failure || error instanceof TooLarge
            ? error.message
            : `The browser refused: ${error.message}`,
        isTooLarge: error instanceof TooLarge,
      })),
    );
  };
  return [outcome, run];
}
