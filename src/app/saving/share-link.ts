import { Failure, type Problem } from '../../engine/client.ts';
import type { NamedSource } from '../../engine/source.ts';
import { blobWithin } from '../blob-within.ts';
import type { Load } from '../viewer/load.ts';

/** Browsers take far longer addresses, but mail and chat programs cut them well before this. */
export const LONGEST_LINK = 64_000;
/** Nothing real compresses so far that more than this would fit a link. */
export const LARGEST_LINKED = 8_000_000;
/** Gzip packs at most 1,032 bytes into one, so the longest link stays well below this. */
const LARGEST_UNPACKED = 100_000_000;

/** The part of a link after `#data=`: the envelope, gzipped, in base64url. */
export async function packedForLink(envelope: Blob): Promise<string> {
  const bytes = new Uint8Array(
    await new Response(envelope.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer(),
  );
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function unpackedFromLink(packed: string): Promise<Blob | Problem> {
  try {
    const bytes = Uint8Array.from(
      atob(decodeURIComponent(packed).replaceAll('-', '+').replaceAll('_', '/')),
      (character) => character.charCodeAt(0),
    );
    const unpacking = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
    const reason = 'The link unpacks to far more than a link holds.';
    return (await blobWithin(unpacking, LARGEST_UNPACKED)) ?? { reason, remedy: 'Ask for the tree as a file.' };
  } catch {
    return { reason: 'The link is cut short or damaged.', remedy: 'Copy all of it, or ask for the tree as a file.' };
  }
}

export function isLocal(address: string): boolean {
  return /^(file:|about:|https?:\/\/(127\.0\.0\.1|localhost)\b)/.test(address);
}

/** The app's own address, with no options and no tree. */
export function appAddress(): string {
  return location.href.split(/[?#]/)[0];
}

/** The tree in the part of an address from `#` on, if there is one. */
export function loadFromLink(hash: string): Load | undefined {
  const packed = /^#data=(.*)/.exec(hash)?.[1];
  if (packed === undefined) return undefined;
  const name = 'the linked tree';
  const files = async (): Promise<NamedSource[]> => {
    const content = await unpackedFromLink(packed);
    if (content instanceof Blob) return [{ name, content }];
    throw new Failure(content);
  };
  return { name, files };
}
