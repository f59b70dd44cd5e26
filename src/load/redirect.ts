import { type Exchange, isHttp, LoadError, type Message } from './request.ts';

const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);
const BODY_HEADER = /^content-(encoding|language|location|type)$/;

export const isRedirect = ({ status, headers }: Exchange): boolean =>
  REDIRECT_STATUSES.has(status) && Boolean(headers.location);

/** Fetch §4.4: what is asked next. */
export function followRedirect(message: Message, { status, headers }: Exchange): Message {
  const from = new URL(message.url);
  const target = redirectTarget(headers.location, from);
  const becomesGet =
    status === 303 ? message.method !== 'GET' && message.method !== 'HEAD' : status < 303 && message.method === 'POST';
  const isKept = (name: string): boolean =>
    name === 'authorization' ? target.origin === from.origin : !(becomesGet && BODY_HEADER.test(name));
  return {
    url: target.href,
    method: becomesGet ? 'GET' : message.method,
    headers: Object.fromEntries(Object.entries(message.headers).filter(([name]) => isKept(name))),
    body: becomesGet ? undefined : message.body,
  };
}

function redirectTarget(location: string, from: URL): URL {
  // Header values arrive as Latin-1, except in workerd, but servers write addresses in UTF-8.
  const [first] = location.split('\n', 1);
  const bytes = Uint8Array.from(first, (character) => character.charCodeAt(0));
  const target = URL.parse(/[^\0-\xff]/.test(first) ? first : new TextDecoder().decode(bytes), from.href);
  if (!target) throw new LoadError('ERR_INVALID_REDIRECT', `it redirects to the invalid address ${location}`);
  if (!isHttp(target)) throw new LoadError('ERR_UNSAFE_REDIRECT', `it redirects to a ${target.protocol} address`);
  if (!target.hash) target.hash = from.hash;
  return target;
}
