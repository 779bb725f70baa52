import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Site {
  page: string;
  /** Read for each request, so that reloading the page shows the file as it is now. */
  file?: { name: string; read(): Promise<Uint8Array> };
  /** The page's options, besides the file. */
  options: URLSearchParams;
}

const HEADERS = {
  'cache-control': 'no-store',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/**
 * Serves the app and at most one file, to this machine alone. Any page in a browser can send requests to loopback,
 * so both lie under a secret path; and one whose domain is made to resolve here is turned away by its Host header.
 */
export async function startServer(
  { page, file, options }: Site,
  port: number,
): Promise<{ server: Server; url: string }> {
  const secret = Buffer.from(`/${randomBytes(16).toString('hex')}/`);
  const filePath = file && `file/${encodeURIComponent(file.name)}`;
  const pageOptions = new URLSearchParams([...options, ...(filePath ? [['src', filePath]] : [])]);
  const html = page.replace('<html', () => `<html data-options="${String(pageOptions).replaceAll('&', '&amp;')}"`);

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const send = (status: number, body: string | Uint8Array, type = 'text/plain; charset=utf-8'): void => {
      response
        .writeHead(status, { ...HEADERS, 'content-type': type, 'content-length': Buffer.byteLength(body) })
        .end(body);
    };
    // The port is not compared, so that a forwarded port works.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '')) return send(403, 'Unknown host.\n');
    if (request.method !== 'GET' && request.method !== 'HEAD') return send(405, 'Only GET is served.\n');
    const path = Buffer.from((request.url ?? '').split('?')[0]);
    const knowsSecret = path.length >= secret.length && timingSafeEqual(path.subarray(0, secret.length), secret);
    const rest = knowsSecret ? path.subarray(secret.length).toString() : undefined;
    if (rest === '') return send(200, html, 'text/html; charset=utf-8');
    const bytes = file && rest === filePath ? await file.read().catch(() => undefined) : undefined;
    return bytes
      ? send(200, bytes, 'application/octet-stream')
      : send(404, 'Not found. Use the address that espalier printed.\n');
  };

  const server = createServer(answer).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${secret}` };
}
