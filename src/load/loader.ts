import type { Limits } from '../base/limits.ts';
import { essenceOf, type LoadedResource, type Resource, type Resources, type ResourceType } from '../base/resources.ts';
import type { SourceLocation, Warn } from '../base/warning.ts';
import { Allowance } from './allowance.ts';
import { contentFrom } from './content.ts';
import { isDataUrl, readDataUrl } from './data-url.ts';
import { canDecode, loadDecoders } from './native.ts';
import { type Answer, LoadError, type Meter, type Request, toLoadError, withoutFragment } from './request.ts';

const PENDING: Resource = { state: 'pending' };
const FAILED: Resource = { state: 'failed' };
const NOUNS: Record<ResourceType, string> = {
  document: 'document',
  stylesheet: 'style sheet',
  font: 'font',
  image: 'image',
  script: 'script',
  fetch: 'resource',
  xhr: 'resource',
};

interface Fetching {
  fetch(request: Request, signal: AbortSignal): Promise<Answer>;
}

export interface LoaderOptions {
  /** The document's address, which decides what it may read. */
  readonly url: string;
  /** Whether a style sheet may come with any content type. */
  readonly quirks: boolean;
  /** How long one load may take, in ms. */
  readonly timeout: number;
  readonly limits: Limits;
  readonly warn: Warn;
}

/** One document's resources. Each address is loaded once, and a failure becomes a warning. */
export class Loader implements Resources {
  readonly #session: Fetching;
  readonly #options: LoaderOptions;
  readonly #resources = new Map<string, Resource>();
  readonly #inFlight = new Set<AbortController>();
  readonly #allowance: Allowance;
  #waiters: (() => void)[] = [];
  #isClosed = false;

  constructor(session: Fetching, options: LoaderOptions) {
    this.#session = session;
    this.#options = options;
    this.#allowance = new Allowance(options.limits);
  }

  get pendingCount(): number {
    return this.#inFlight.size;
  }

  get(url: string, type: ResourceType, where?: SourceLocation): Resource {
    const address = isDataUrl(url) ? url : withoutFragment(url);
    let resource = this.#resources.get(address);
    if (!resource) {
      resource = this.#start(address, type, where);
      this.#resources.set(address, resource);
    }
    if (type === 'stylesheet' && resource.state === 'loaded' && !this.#isSheet(resource)) {
      return this.#fail(address, type, `its content type is ${resource.contentType ?? 'unknown'}, not text/css`, where);
    }
    return resource;
  }

  /** What has arrived as CSS. */
  styleSheets(): LoadedResource[] {
    return [...this.#resources.values()].filter(
      (resource): resource is LoadedResource =>
        resource.state === 'loaded' && essenceOf(resource.contentType ?? '') === 'text/css',
    );
  }

  /**
   * A script's own request. It resolves whatever the status is, and rejects with a LoadError.
   * The response counts towards the limits until `cancel` is aborted.
   */
  async fetch(request: Omit<Request, 'initiator'>, cancel: AbortSignal): Promise<Answer> {
    if (this.#isClosed || cancel.aborted) throw new LoadError('ERR_ABORTED', 'it was given up before it began');
    const meter = this.#allowance.open();
    const { signal, abort, end } = this.#begin();
    cancel.addEventListener('abort', abort);
    try {
      const response = await this.#session.fetch({ ...request, initiator: this.#options.url, meter }, signal);
      meter.reach(response.body.length);
      cancel.addEventListener('abort', meter.release, { once: true });
      return response;
    } catch (error) {
      meter.release();
      throw error;
    } finally {
      cancel.removeEventListener('abort', abort);
      end();
    }
  }

  /** Takes a response that is already there, so that its address is not loaded again. */
  adopt(response: Pick<Answer, 'url' | 'headers' | 'body'>): void {
    this.#resources.set(withoutFragment(response.url), toResource(response));
  }

  /** Throws a LimitError if the document has loaded too much. */
  checkLimits(): void {
    if (!this.#allowance.failure) return;
    this.close();
    throw this.#allowance.failure;
  }

  /** The limits hold for each picture, so that a document can be changed and drawn without end. */
  renewLimits(): void {
    this.#allowance.renew();
  }

  /** Resolves when the next load starts or ends. */
  changed(): Promise<void> {
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  /** Makes every load that is under way fail. */
  stop(why: string): void {
    for (const load of this.#inFlight) load.abort(new LoadError('ERR_ABORTED', why));
  }

  /** Makes every load fail, now and later. */
  close(): void {
    this.#isClosed = true;
    this.stop('its document is gone');
  }

  #start(url: string, type: ResourceType, where: SourceLocation | undefined): Resource {
    if (this.#isClosed || this.#allowance.failure) return FAILED;
    if (isDataUrl(url)) {
      try {
        const resource = readDataUrl(url);
        if (type !== 'font' || canDecode(resource.bytes)) {
          this.#allowance.open(false).reach(resource.bytes.length);
          return resource;
        }
      } catch (error) {
        return this.#fail(url, type, toLoadError(error).message, where);
      }
    }
    if (!URL.canParse(url)) {
      return this.#fail(url, type, 'its address is invalid, or relative on a page that has no base address', where);
    }
    try {
      void this.#load(url, type, this.#allowance.open(), where);
      return PENDING;
    } catch (error) {
      return this.#fail(url, type, toLoadError(error).message, where);
    }
  }

  async #load(url: string, type: ResourceType, meter: Meter, where: SourceLocation | undefined): Promise<void> {
    const { signal, end } = this.#begin();
    try {
      const response = await this.#session.fetch({ url, type, initiator: this.#options.url, meter }, signal);
      meter.reach(response.body.length);
      if (response.status >= 300) throw new LoadError('ERR_FAILED', `the server answered ${response.status}`);
      if (type === 'font' && !canDecode(response.body)) await loadDecoders();
      this.#resources.set(url, toResource(response));
    } catch (error) {
      meter.reach(0);
      this.#resources.set(url, FAILED);
      this.#fail(url, type, toLoadError(error).message, where);
    } finally {
      end();
    }
  }

  /** Counts a load as under way until `end` is called. */
  #begin(): { signal: AbortSignal; abort(): void; end(): void } {
    const { timeout } = this.#options;
    const load = new AbortController();
    const timer = setTimeout(() => load.abort(new LoadError('ERR_TIMED_OUT', `it took over ${timeout} ms`)), timeout);
    this.#inFlight.add(load);
    this.#notify();
    return {
      signal: load.signal,
      abort: () => load.abort(new LoadError('ERR_ABORTED', 'its script gave it up')),
      end: () => {
        clearTimeout(timer);
        this.#inFlight.delete(load);
        this.#notify();
      },
    };
  }

  /** Outside quirks mode, a sheet that comes as some other type is refused. */
  #isSheet({ url, contentType }: LoadedResource): boolean {
    if (this.#options.quirks) return true;
    return contentType ? essenceOf(contentType) === 'text/css' : !url.startsWith('file:');
  }

  #fail(url: string, type: ResourceType, cause: string, where: SourceLocation | undefined): Resource {
    this.#options.warn({
      code: 'load-failed',
      what: url,
      where: where ?? { url: this.#options.url },
      why: `The ${NOUNS[type]} was not loaded: ${cause}.`,
    });
    return FAILED;
  }

  #notify(): void {
    const waiters = this.#waiters;
    this.#waiters = [];
    for (const wake of waiters) wake();
  }
}

function toResource({
  url,
  headers,
  body,
  hadCredentials,
  hasPrivateRedirect,
}: Pick<Answer, 'url' | 'headers' | 'body' | 'hadCredentials' | 'hasPrivateRedirect'>): LoadedResource {
  // What was asked for with credentials is only shared by a server that says so (Fetch §4.10).
  const isPrivate = hadCredentials && headers['access-control-allow-credentials'] !== 'true';
  return {
    state: 'loaded',
    url,
    contentType: headers['content-type'],
    allowedOrigin: isPrivate || hasPrivateRedirect ? undefined : headers['access-control-allow-origin'],
    ...contentFrom(url, body),
  };
}
