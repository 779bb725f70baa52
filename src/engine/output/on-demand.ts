import type { Display } from '../display/display.ts';
import type { OutputQuestions } from '../interface.ts';
import type { KindService } from '../kinds.ts';

/** As `outputsOf`, with the writers imported when the first is needed. */
export function outputsOnDemand(display: Display, kind: KindService | undefined): OutputQuestions {
  const outputs = async (): Promise<OutputQuestions> => (await import('./outputs.ts')).outputsOf(display, kind);
  return {
    counts: async () => (await outputs()).counts(),
    picture: async (request) => (await outputs()).picture(request),
    text: (request) => async (control) => (await outputs()).text(request)(control),
    state: async (options) => (await outputs()).state(options),
    envelope: async (...args) => (await outputs()).envelope(...args),
    offlinePage: async (...args) => (await outputs()).offlinePage(...args),
  };
}
