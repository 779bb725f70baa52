import { InputError } from '../../errors/input-error.ts';

const MIB = 2 ** 20;
const LARGEST_UNPACKED = 1024 * MIB;
/** A gzip file can unpack to itself. */
const MOST_LAYERS = 4;
/** The most that deflate can shrink anything. */
const BEST_RATIO = 1032;
/** A stream unpacks all of what it is given at once, so small pieces let the size limit stop it in time. */
const PIECE_BYTES = 1 << 14;

/** Takes off any layers of gzip. Other bytes are returned as they are. */
export async function gunzip(packed: Uint8Array, largest = LARGEST_UNPACKED): Promise<Uint8Array> {
  let bytes = packed;
  for (let layers = 0; bytes[0] === 0x1f && bytes[1] === 0x8b; layers++) {
    if (layers === MOST_LAYERS) {
      throw new InputError(`The file is gzipped more than ${MOST_LAYERS} times over.`, 'Unpack it first.');
    }
    bytes = await inflate(bytes, largest);
  }
  return bytes;
}

/**
 * The last four bytes state the size, though wrongly in a file that is cut short, joined from several, or past 4 GiB.
 * So they only decide how much is kept on the first pass, and a file that owns to being too large is never held.
 */
async function inflate(packed: Uint8Array, largest: number): Promise<Uint8Array> {
  const stated = packed.subarray(-4).reduceRight((size, byte) => size * 256 + byte, 0);
  const guess = new Uint8Array(stated <= Math.min(largest, packed.length * BEST_RATIO) ? stated : 0);
  const size = await inflateInto(guess, packed, largest);
  if (size === guess.length) return guess;
  const bytes = new Uint8Array(size);
  await inflateInto(bytes, packed, largest);
  return bytes;
}

/** Keeps what fits, and gives the whole size. */
async function inflateInto(target: Uint8Array, packed: Uint8Array, largest: number): Promise<number> {
  const reader = inPieces(packed).pipeThrough(new DecompressionStream('gzip')).getReader();
  for (let size = 0; ; ) {
    const { done, value } = await reader.read().catch((): never => {
      throw new InputError('The gzip file is damaged or cut short.', 'Download it again, or unpack it first.');
    });
    if (done) return size;
    if (size + value.length <= target.length) target.set(value, size);
    size += value.length;
    if (size > largest) {
      await reader.cancel();
      throw new InputError(`The gzip file unpacks to more than ${largest / MIB} MiB.`, 'Export a part of the tree.');
    }
  }
}

function inPieces(bytes: Uint8Array): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller: ReadableStreamDefaultController<BufferSource>): void {
      controller.enqueue(new Uint8Array(bytes.subarray(at, at + PIECE_BYTES)));
      at += PIECE_BYTES;
      if (at >= bytes.length) controller.close();
    },
  });
}
