import { InputError } from '../errors/input-error.ts';

const MIB = 2 ** 20;
const LARGEST_UNPACKED = 1024 * MIB;
/** A gzip file can unpack to itself. */
const MOST_LAYERS = 4;
/** A stream unpacks all of what it is given at once, so small pieces let the size limit stop it in time. */
const PIECE_BYTES = 1 << 16;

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

async function inflate(packed: Uint8Array, largest: number): Promise<Uint8Array> {
  const reader = inPieces(packed).pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (;;) {
    const { done, value } = await reader.read().catch((): never => {
      throw new InputError('The gzip file is damaged or cut short.', 'Download it again, or unpack it first.');
    });
    if (done) return joined(chunks, size);
    chunks.push(value);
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

function joined(chunks: Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
