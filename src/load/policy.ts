import { LRUCache } from 'lru-cache';
import { type AddressKind, classifyAddress, isIp, unmapped } from './address.ts';
import { LoadError } from './request.ts';

/** Where a connection is about to go. */
export interface NetworkTarget {
  /** The host as the address names it. */
  readonly hostname: string;
  /** The IP address that it resolved to. An IPv4-mapped one is given as IPv4. Outside Node, '' for a name. */
  readonly address: string;
  readonly port: number;
  readonly kind: AddressKind;
}

/** Without one, everything is allowed but link-local and cloud-metadata addresses. */
export type NetworkPolicy = 'any' | 'public' | 'none' | ((target: NetworkTarget) => boolean | Promise<boolean>);

/** Fetch §2.9: the ports of protocols that an HTTP request could be mistaken for. */
const BAD_PORTS = new Set(
  `0 1 7 9 11 13 15 17 19 20 21 22 23 25 37 42 43 53 69 77 79 87 95 101 102 103 104 109 110 111 113 115 117 119 123 135
  137 139 143 161 179 389 427 465 512 513 514 515 526 530 531 532 540 548 554 556 563 587 601 636 989 990 993 995 1719
  1720 1723 2049 3659 4045 5060 5061 6000 6566 6665 6666 6667 6668 6669 6697 10080`.split(/\s+/),
);

/** A proxy may know these where this machine does not. */
const METADATA_NAME = /^(metadata(\.google\.internal|\.goog)?|instance-data(\.ec2\.internal)?)\.?$/;

/** RFC 6761 §6.3. */
export const LOCALHOST = /(^|\.)localhost\.?$/;
/** Set aside for local networks (RFC 6762, RFC 8375, ICANN). */
const PRIVATE_NAME = /\.(local|home\.arpa|internal)\.?$/;

export const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '');
export const portOf = ({ port, protocol }: URL): number => Number(port || (protocol === 'https:' ? 443 : 80));

const refusal = (what: string): LoadError =>
  new LoadError('ERR_BLOCKED_BY_CLIENT', `the network policy refuses ${what}`);

/** Holds a browser to its policy. A connection goes to the very addresses that were approved, and is never looked up again. */
export class Guard {
  readonly #policy: NetworkPolicy | undefined;
  readonly #lookUp: (host: string) => Promise<string[]>;
  readonly #names = new LRUCache<string, Promise<string[]>>({ max: 1000, ttl: 60_000 });

  constructor(policy: NetworkPolicy | undefined, lookUp: (host: string) => Promise<string[]>) {
    this.#policy = policy;
    this.#lookUp = lookUp;
  }

  /** The addresses that a direct connection for `url` may go to. */
  async direct(url: URL): Promise<string[]> {
    this.#checkUrl(url);
    const addresses = await this.#resolve(hostOf(url));
    const verdicts = await Promise.all(addresses.map((address) => this.#allows(url, address)));
    if (!verdicts.includes(true)) throw refusal(describe(addresses[0]));
    return addresses.filter((_, index) => verdicts[index]);
  }

  /** The addresses that a proxy may be asked for, or none if it may be given the name. */
  async proxied(url: URL): Promise<string[]> {
    if (this.#policy === 'any') return [];
    if (this.#policy !== undefined) return this.direct(url);
    this.#checkUrl(url);
    // Many networks resolve outside names only at their proxy.
    await this.check(url, await this.#resolve(hostOf(url)).catch(() => []));
    return [];
  }

  /** For a runtime that keeps its look-ups to itself. A name counts as public unless it says otherwise. */
  async byName(url: URL): Promise<void> {
    const hostname = hostOf(url);
    if (isIp(hostname) || LOCALHOST.test(hostname)) return void (await this.direct(url));
    this.#checkUrl(url);
    const kind = METADATA_NAME.test(hostname) ? 'metadata' : PRIVATE_NAME.test(hostname) ? 'private' : 'public';
    const what = `the ${kind} host ${hostname}`;
    if (!(await this.#ask({ hostname, address: '', port: portOf(url), kind }, what))) throw refusal(what);
  }

  /** Throws unless all of `addresses` are allowed. */
  async check(url: URL, addresses: readonly string[]): Promise<void> {
    for (const address of addresses) if (!(await this.#allows(url, address))) throw refusal(describe(address));
  }

  /** What can be refused without a look-up, which is itself a message to the outside. */
  #checkUrl(url: URL): void {
    if (this.#policy === 'any') return;
    if (this.#policy === 'none') throw refusal('every address');
    if (BAD_PORTS.has(url.port)) throw new LoadError('ERR_UNSAFE_PORT', `port ${url.port} belongs to another protocol`);
    if (this.#policy === undefined && METADATA_NAME.test(url.hostname))
      throw refusal(`the metadata host ${url.hostname}`);
  }

  #allows(url: URL, address: string): Promise<boolean> {
    const target = {
      hostname: hostOf(url),
      address: unmapped(address),
      port: portOf(url),
      kind: classifyAddress(address),
    };
    return this.#ask(target, describe(address));
  }

  async #ask(target: NetworkTarget, what: string): Promise<boolean> {
    try {
      return await isAllowed(this.#policy, target);
    } catch (error) {
      throw refusal(`${what}, as its function threw ${String(error)}`);
    }
  }

  async #resolve(host: string): Promise<string[]> {
    if (isIp(host)) return [host];
    if (LOCALHOST.test(host)) return ['127.0.0.1', '::1'];
    let answer = this.#names.get(host);
    if (!answer) {
      answer = this.#lookUp(host);
      answer.catch(() => this.#names.delete(host));
      this.#names.set(host, answer);
    }
    return answer;
  }
}

export async function isAllowed(policy: NetworkPolicy | undefined, target: NetworkTarget): Promise<boolean> {
  if (typeof policy === 'function') return (await policy(target)) === true;
  if (policy === undefined) return target.kind !== 'link-local' && target.kind !== 'metadata';
  return policy === 'any' || (policy === 'public' && target.kind === 'public');
}

const describe = (address: string): string => `the ${classifyAddress(address)} address ${unmapped(address)}`;
