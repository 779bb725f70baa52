import { useState } from 'react';

export interface Outcome {
  message?: string;
  isTooLarge?: boolean;
  link?: string;
}

/** Each part of the export dialog says under its buttons how the last of them fared. */
export function useOutcome(): [Outcome, (work: () => Promise<Outcome>) => Promise<void>] {
  const [outcome, setOutcome] = useState<Outcome>({});
  const run = async (work: () => Promise<Outcome>): Promise<void> => {
    setOutcome({ message: 'Working…' });
    setOutcome(await work().catch((error: Error) => ({ message: `The browser refused: ${error.message}` })));
  };
  return [outcome, run];
}
