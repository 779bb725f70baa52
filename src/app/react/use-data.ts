import { useEffect, useState } from 'react';
import type { PageOptions } from '../../embed/options.ts';
import type { LiveData } from '../../engine/live/live-tree.ts';
import { useLatest } from '../use-latest.ts';
import { HostData } from '../viewer/host-data.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { startLive } from './engines.ts';

interface Data<N> {
  name: string;
  source?: string | Uint8Array | ArrayBuffer | Blob;
  /** Where there is no `source`. Its functions may be written inline: new ones take effect with the next `root`. */
  live?: LiveData<N>;
  reading: PageOptions['read'];
}

/** Keeps the viewer's tree in step with the component's data, from when it `isReady`. */
export function useData<N>(viewer: Viewer, data: Data<N>, isReady: boolean): HostData<N> {
  const [host] = useState(() => new HostData<N>(viewer, startLive));
  const latest = useLatest(data);

  const { name, source } = data;
  const [isLive, root] = [data.live !== undefined, data.live?.root];
  const readingKey = JSON.stringify(data.reading);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the objects count by their root, and the reading options by their content
  useEffect(() => {
    if (!isReady) return;
    const { live, reading } = latest.current;
    if (source !== undefined) {
      const content = typeof source === 'string' || source instanceof Blob ? source : new Blob([source as BlobPart]);
      void host.showSource(name, content, reading);
    } else if (live) {
      // It is called long after this render, and may hold a token or a filter that has changed since.
      const loadChildren: typeof live.loadChildren =
        live.loadChildren && ((node) => (latest.current.live?.loadChildren ?? live.loadChildren)?.(node) ?? []);
      void host.showObjects(name, { ...live, loadChildren });
    } else viewer.closeTree('host');
  }, [viewer, host, isReady, source, root, isLive, name, readingKey]);
  return host;
}
