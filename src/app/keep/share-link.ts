import type { Problem } from '../../engine/client.ts';

/** Browsers take far longer addresses, but mail and chat programs cut them well before this. */
export const LONGEST_LINK = 64_000;
/** Nothing real compresses so far that more than this would fit a link. */
export const LARGEST_LINKED = 8_000_000;

/** The part of a link after `#data=`: the envelope, gzipped, in base64url. */
export async function packedForLink(envelope: Blob): Promise<string> {
  const bytes = new Uint8Array(
    await new Response(envelope.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer(),
  );
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function unpackedFromLink(packed: string): Promise<Blob | Problem> {
  try {
    const bytes = Uint8Array.from(
      atob(decodeURIComponent(packed).replaceAll('-', '+').replaceAll('_', '/')),
      (character) => character.charCodeAt(0),
    );
    return await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).blob();
  } catch {
    return { reason: 'The link is cut short or damaged.', remedy: 'Copy all of it, or ask for the tree as a file.' };
  }
}

/** The app's own address, with no options and no tree. */
export function appAddress(): string {
  return location.href.split(/[?#]/)[0];
}
