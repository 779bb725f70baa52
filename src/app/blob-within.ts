/** Collects a stream, unless it grows past `largest` bytes. Rejects if the stream fails. */
export async function blobWithin(
  stream: ReadableStream<Uint8Array<ArrayBuffer>> | null,
  largest: number,
  onSize?: (bytes: number) => void,
): Promise<Blob | undefined> {
  let size = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      size += chunk.length;
      onSize?.(size);
      if (size > largest) controller.terminate();
      else controller.enqueue(chunk);
    },
  });
  const blob = await new Response(stream?.pipeThrough(counter)).blob();
  return size > largest ? undefined : blob;
}
