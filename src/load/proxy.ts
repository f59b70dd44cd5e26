import { BlockList, isIP, isIPv4 } from 'node:net';
import { classifyAddress } from './address.ts';
import type { NetworkOptions } from './fetcher.ts';
import { basicAuthorization, type Credentials, credentialsIn } from './headers.ts';
import { hostOf, LOCALHOST, portOf } from './policy.ts';
import { type Headers, isHttp, LoadError } from './request.ts';

export interface ProxyServer {
  readonly origin: string;
  /** For the proxy alone. */
  readonly headers: Headers;
}

export const PROXY_WANTS_PASSWORD = 'ERR_INVALID_AUTH_CREDENTIALS';
export const proxyWantsPassword = (): LoadError => new LoadError(PROXY_WANTS_PASSWORD, 'the proxy asks for a password');

export const withPassword = (origin: string, credentials: Credentials | undefined): ProxyServer => ({
  origin,
  headers: credentials ? { 'proxy-authorization': basicAuthorization(credentials) } : {},
});

/** The proxy that Chrome would take to `url`: by its flags, or else by the environment. */
export function proxyFor(
  url: URL,
  { proxyServer, proxyBypassList = '' }: Pick<NetworkOptions, 'proxyServer' | 'proxyBypassList'>,
  environment: NodeJS.ProcessEnv,
): ProxyServer | undefined {
  const scheme = url.protocol.slice(0, -1);
  const variable = (name: string): string => environment[name] || environment[name.toUpperCase()] || '';
  const isFlag = proxyServer !== undefined;
  const server = isFlag ? serverFor(scheme, proxyServer) : variable(`${scheme}_proxy`) || variable('all_proxy');
  if (!server || server === 'direct://') return undefined;
  const rules = (isFlag ? proxyBypassList : variable('no_proxy'))
    .toLowerCase()
    .split(/[\s,;]+/)
    .filter(Boolean);
  if (isLoopback(hostOf(url)) && !rules.includes('<-loopback>')) return undefined;
  if (rules.some((rule) => bypasses(rule, url, !isFlag))) return undefined;
  const proxy = URL.parse(server.includes('://') ? server : `http://${server}`);
  if (!proxy || !isHttp(proxy))
    throw new LoadError('ERR_NO_SUPPORTED_PROXIES', 'its proxy is not an http or https one');
  return withPassword(proxy.origin, credentialsIn(proxy));
}

/** The flag names one server, or one for each scheme: `http=a:80;https=b:80`. Fallbacks follow a comma. */
function serverFor(scheme: string, flag: string): string | undefined {
  const entry = flag.split(';').find((part) => part.startsWith(`${scheme}=`) || !/^\w+=/.test(part));
  return entry?.replace(/^\w+=/, '').split(',')[0].trim();
}

const isLoopback = (host: string): boolean => LOCALHOST.test(host) || classifyAddress(host) === 'loopback';

function bypasses(rule: string, url: URL, coversSubdomains: boolean): boolean {
  const host = hostOf(url);
  if (rule === '<local>') return !/[.:]/.test(host);
  const [network, bits] = rule.split('/');
  if (isIP(network)) return bits === undefined ? network === host : isInSubnet(host, network, Number(bits));
  const [, scheme, name, port] = /^(?:(\w+:)\/\/)?(.*?)(?::(\d+))?$/.exec(rule) ?? [];
  if ((scheme && scheme !== url.protocol) || (port && Number(port) !== portOf(url))) return false;
  const pattern = name.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*');
  const prefix = name.startsWith('.') ? '.*' : coversSubdomains ? '(.*\\.)?' : '';
  return new RegExp(`^${prefix}${pattern}$`).test(url.hostname);
}

function isInSubnet(host: string, network: string, bits: number): boolean {
  const family = isIPv4(network) ? 'ipv4' : 'ipv6';
  if (isIP(host) !== isIP(network) || !Number.isInteger(bits) || bits < 0 || bits > (isIPv4(network) ? 32 : 128))
    return false;
  const list = new BlockList();
  list.addSubnet(network, bits, family);
  return list.check(host, family);
}
