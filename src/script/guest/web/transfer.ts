import type { RequestHead, ResponseHead } from '../../host/web/fetch.ts';
import { bytesOfBlob, objectUrls } from './blob.ts';
import { host } from './host.ts';

export interface Received {
  readonly head: ResponseHead;
  readonly body: Uint8Array;
}

export interface Transfer {
  readonly response: Promise<Received>;
  abort(): void;
}

let lastId = 0;

async function readObjectUrl(url: string): Promise<Received> {
  const blob = objectUrls.get(url);
  if (!blob) throw new TypeError('Failed to fetch');
  const headers = { 'content-length': `${blob.size}`, 'content-type': blob.type };
  const head = { url, status: 200, statusText: 'OK', headers, redirected: false, type: 'basic' } as const;
  return { head, body: bytesOfBlob(blob) };
}

/** What `fetch` and XMLHttpRequest have in common. The host decides what may be sent and read. */
export function startTransfer(request: RequestHead, body: Uint8Array | undefined): Transfer {
  const id = ++lastId;
  const response = request.url.startsWith('blob:')
    ? readObjectUrl(request.url.split('#', 1)[0])
    : host.startFetch(id, request, body).then((head) => ({ head, body: host.endFetch(id) }));
  return { response, abort: () => void host.endFetch(id) };
}

/** Fetch §2.2.1. Undefined for a method that no script may use. */
export function normalizeMethod(method: string): string | undefined {
  if (/^(?:CONNECT|TRAC[EK])$/i.test(method)) return undefined;
  return /^(?:DELETE|GET|HEAD|OPTIONS|POST|PUT)$/i.test(method) ? method.toUpperCase() : `${method}`;
}
