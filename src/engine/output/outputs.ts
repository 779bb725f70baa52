import { asRead } from '../../formats/envelope/as-saved.ts';
import { ENVELOPE_VERSION, type Envelope } from '../../formats/envelope/envelope.ts';
import { jsonText } from '../../formats/writers/controls.ts';
import { offlinePage } from '../../formats/writers/html.ts';
import { bytesOf } from '../blob-reading.ts';
import type { Display } from '../display/display.ts';
import { savedView } from '../display/saved-view.ts';
import type { OutputQuestions } from '../interface.ts';
import type { KindService } from '../kinds.ts';
import { contentsOf } from '../source.ts';
import { exportCounts, exportPicture, exportText } from './export.ts';

/** The picture in an exported page is parsed on every opening, though it is seldom seen. */
const MOST_STATIC_CARDS = 2000;

/** The pictures, texts and saved forms of a document that is on show. */
export function outputsOf(display: Display, kind: KindService | undefined): OutputQuestions {
  const outputs: OutputQuestions = {
    counts: async () => exportCounts(display),
    picture: async (request) => exportPicture(display, request),
    text: (request) => (control) => exportText(display, request, control),

    async state({ selected, camera, filter, withAddedFiles = false, withTrace = withAddedFiles, withoutView }) {
      const { state, grower } = display;
      return {
        ...(await kind?.save?.(withAddedFiles, withTrace)),
        view: withoutView ? undefined : { ...savedView(state, selected), loaded: grower?.extent(), camera, filter },
      };
    },

    async envelope({ name, files, options }, saving) {
      const read = asRead(await contentsOf(files), display.document);
      const state = await outputs.state(saving);
      const envelope: Envelope = { espalier: ENVELOPE_VERSION, name, options, ...state, ...read };
      return new Blob([jsonText(envelope)], { type: 'application/json' });
    },

    async offlinePage(app, input, saving, query) {
      const envelope = await outputs.envelope(input, saving);
      const scope = display.laidOut.shown.flat.size > MOST_STATIC_CARDS ? 'overview' : 'unfolded';
      const svg = exportPicture(display, { scope, theme: 'light' })?.svg ?? '';
      return new Blob([offlinePage(app, new TextDecoder().decode(await bytesOf(envelope)), svg, query)], {
        type: 'text/html',
      });
    },
  };
  return outputs;
}
