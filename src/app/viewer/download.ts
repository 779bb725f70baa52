import type { Provenance } from '../../embed/widget.ts';
import { Failure, type Problem } from '../../engine/client.ts';
import type { TaskControl } from '../../engine/task.ts';
import { LARGEST_INPUT } from '../../errors/limits.ts';
import { blobWithin } from '../blob-within.ts';
import type { Load } from './load.ts';

const TOO_LARGE: Problem = { reason: 'The file is 2 GiB or more.', remedy: 'Export a part of the tree.' };

/** The last part of an address, as the name of what it leads to. */
function nameInAddress(address: string): string {
  const name = address.split(/[?#]/)[0].split('/').findLast(Boolean) ?? address;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function resolved(address: string): URL | undefined {
  return URL.canParse(address, document.baseURI) ? new URL(address, document.baseURI) : undefined;
}

/** Fetches what `?src=` names, or says why not as far as the browser tells. */
async function download(
  address: string,
  { signal, report }: Required<TaskControl>,
): Promise<{ content: Blob; origin?: string }> {
  const url = resolved(address);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new Failure({
      reason: `${address} is not an http or https address.`,
      remedy: 'Drop the file on this page instead.',
    });
  }
  const response = await fetch(url, { signal, referrerPolicy: 'no-referrer' }).catch(() => undefined);
  if (!response) {
    const orCors = url.origin === location.origin ? '' : ', or does not let other sites read this file (CORS)';
    throw new Failure({
      reason: `${url.host} did not answer${orCors}.`,
      remedy: 'Download the file, and drop it on this page.',
    });
  }
  if (!response.ok) {
    const status = `${response.status} ${response.statusText}`.trim();
    throw new Failure({
      reason: `${url.host} answered ${status}.`,
      remedy: 'Check the address, or drop the file on this page.',
    });
  }
  // After a redirect to another origin, the file is neither's to claim.
  const origin = new URL(response.url).origin === url.origin ? url.origin : undefined;
  const total = Number(response.headers.get('content-length'));
  if (total > LARGEST_INPUT) {
    // A body that has already broken off rejects this.
    await response.body?.cancel().catch(() => undefined);
    throw new Failure(TOO_LARGE);
  }
  const onReceived = (received: number): unknown =>
    received <= total && report({ doing: 'Fetching', share: received / total });
  const content = await blobWithin(response.body, LARGEST_INPUT, onReceived).catch(() => {
    throw new Failure({ reason: 'The download broke off.', remedy: 'Reload the page to try again.' });
  });
  if (!content) throw new Failure(TOO_LARGE);
  return { content, origin };
}

export function loadFromAddress(address: string): Load {
  const name = nameInAddress(address);
  const provenance: Provenance = {};
  const files: Load['files'] = async (control) => {
    const { content, origin } = await download(address, control);
    provenance.origin = origin;
    return [{ name, content }];
  };
  return { name, files, provenance };
}
