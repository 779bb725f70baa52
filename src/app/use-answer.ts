import { type DependencyList, useEffect, useState } from 'react';

/** The engine's latest answer to a question that is asked again whenever `inputs` change. */
export function useAnswer<Answer>(ask: () => Promise<Answer> | undefined, inputs: DependencyList): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    let isWanted = true;
    void Promise.resolve(ask()).then((latest) => isWanted && setAnswer(latest));
    return () => {
      isWanted = false;
    };
    // biome-ignore lint/correctness/useExhaustiveDependencies: the caller names what the question depends on
  }, inputs);
  return answer;
}
