// In Safari a worker can read no blob, not even its own, if its page was opened from disk or is in a sandboxed frame.
// The page can, and then does it for the worker.

/** The bytes go back through `port`, or null if the page cannot read them either. */
export interface ReadingRequest {
  blob: Blob;
  port: MessagePort;
}

export async function bytesOf(blob: Blob): Promise<ArrayBuffer> {
  try {
    return await blob.arrayBuffer();
  } catch (error) {
    if (!('WorkerGlobalScope' in globalThis) || origin !== 'null') throw error;
    const { port1, port2 } = new MessageChannel();
    postMessage({ blob, port: port2 } satisfies ReadingRequest, { transfer: [port2] });
    const { data } = await new Promise<MessageEvent<ArrayBuffer | null>>((resolve) => {
      port1.onmessage = resolve;
    });
    port1.close();
    if (!data) throw error;
    return data;
  }
}

export function readForWorker({ blob, port }: ReadingRequest): void {
  blob.arrayBuffer().then(
    (bytes) => port.postMessage(bytes, [bytes]),
    () => port.postMessage(null),
  );
}
