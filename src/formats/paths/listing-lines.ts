/** The lines of a listing that was redirected to a file or copied from a terminal. */
import { counted } from '../../decision/numbers.ts';
import { InputError } from '../../errors/input-error.ts';
import { withoutTranscript } from '../decoding/pasted.ts';
import type { Input } from '../input.ts';

/** What a tool says of a folder that it may not enter, which a terminal mixes into the listing. */
const COMPLAINT = /^(?:find|du): /;

/** For `detect`: the whole lines of the head that list something. */
export function sampleLines(input: Input): string[] {
  const { head, isLongerThanHead } = withoutTranscript(input);
  const lines = head.split('\n');
  if (isLongerThanHead && lines.length > 1) lines.pop();
  return lines.filter((line) => line.trim() && !COMPLAINT.test(line));
}

/** Every line in its place, blank where it lists nothing. */
export function listingLines(input: Input): { lines: string[]; warnings: { message: string }[] } {
  const complaints: string[] = [];
  const lines = withoutTranscript(input).lines.map((line) => {
    if (!COMPLAINT.test(line)) return line.trimEnd();
    complaints.push(line);
    return '';
  });
  if (!lines.some(Boolean)) throw new InputError('The listing is empty.', 'Give one entry on each line.');
  if (complaints.length === 0) return { lines, warnings: [] };
  const errors = counted(complaints.length, 'error');
  return {
    lines,
    warnings: [{ message: `The listing may lack files: it holds ${errors}, such as "${complaints[0]}".` }],
  };
}
