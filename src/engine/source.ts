/** What the page hands over: pasted text, or a file, which crosses to the worker without being copied. */
export type Source = Blob | string;

export async function contentOf(source: Source): Promise<string | Uint8Array> {
  return typeof source === 'string' ? source : new Uint8Array(await source.arrayBuffer());
}
