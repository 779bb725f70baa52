/** What the messages of several readers share. */

export const COPY_AGAIN = 'Copy or export the whole file again.';
export const EXPORT_UNEDITED = 'Export the file again, and leave it unedited.';

/** Text from the input, made fit to stand in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
