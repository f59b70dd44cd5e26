import type { ResourceType } from '../base/resources.ts';
import type { Headers, Request } from './request.ts';

/** The Chrome whose pictures we match. Font services choose a format by it. */
export const CHROME_VERSION = 'HeadlessChrome/156.0.0.0';
export const USER_AGENT = `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) ${CHROME_VERSION} Safari/537.36`;

const ACCEPT: Record<ResourceType, string> = {
  document: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
  stylesheet: 'text/css,*/*;q=0.1',
  image: 'image/webp,image/svg+xml,image/*,*/*;q=0.8',
  font: '*/*',
};

/** The headers for one hop of a request. */
export function requestHeaders(request: Request, url: URL): Headers {
  const referer = request.referer ?? refererOf(request.initiator, url);
  return {
    'user-agent': USER_AGENT,
    accept: ACCEPT[request.type],
    'accept-encoding': 'gzip, deflate, br',
    ...(referer && { referer }),
    ...((url.username || url.password) && { authorization: basicCredentials(url) }),
  };
}

/** The default policy, `strict-origin-when-cross-origin`. */
function refererOf(initiator: string | undefined, target: URL): string | undefined {
  if (!initiator?.startsWith('http')) return undefined;
  const source = new URL(initiator);
  if (source.protocol === 'https:' && target.protocol !== 'https:') return undefined;
  return source.origin + (source.origin === target.origin ? source.pathname + source.search : '/');
}

const basicCredentials = ({ username, password }: URL): string =>
  `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64')}`;
