import { LimitError, ScriptLimitError } from '../base/errors.ts';
import { DEFAULT_LIMITS } from '../base/limits.ts';
import type { Resources } from '../base/resources.ts';
import type { StorageArea, StorageKind } from '../base/storage.ts';
import type { Warn } from '../base/warning.ts';
import type { MediaEnvironment } from '../css/media.ts';
import type { Document, Element } from '../dom/node.ts';
import { decode, encode } from './codec.ts';
import { DocumentLoad } from './document-load.ts';
import type { Embedder } from './embedder.ts';
import { EventLoop } from './event-loop.ts';
import type { Reply } from './guest/channel.ts';
import type { CurrentRendering, Emulation, Node, ScriptHost, ScriptRequest, ScriptResponse } from './host/host.ts';
import { MODULES } from './host/modules.ts';
import { Inspector } from './inspector.ts';
import { Halt, Machine } from './machine.ts';
import { ModuleMap } from './modules.ts';
import { GuestError, type NodeId, type Wire } from './wire.ts';

/** One window's scripts: a machine, its event loop, and the bridge between it and the document. */
export class Realm implements ScriptHost {
  readonly loop = new EventLoop((name, ...args) => this.send(name, ...args));
  readonly inspector = new Inspector(this);
  readonly modules = new ModuleMap(this);
  /** Both are replaced when the document is opened again. */
  embedder: Embedder;
  load: DocumentLoad;
  #machine: Machine | undefined;
  readonly #nodes = new Map<NodeId, Node>();
  #nextId = 0;
  readonly #ids = new Map<Node, NodeId>();
  readonly #states = new Map<unknown, unknown>();
  readonly #reopenListeners: (() => void)[] = [];
  #lastTicket = 0;
  #createError: (() => Error) | undefined;

  static async create(embedder: Embedder): Promise<Realm> {
    const realm = new Realm(embedder);
    realm.#machine = await Machine.acquire({
      limits: embedder.limits,
      call: (request) => realm.#answer(request),
      resolveModule: (specifier, referrer) => realm.modules.keyOf(specifier, referrer),
      moduleSource: (key) => realm.modules.sourceOf(key),
    });
    return realm;
  }

  private constructor(embedder: Embedder) {
    this.embedder = embedder;
    this.load = new DocumentLoad(this);
    this.idOf(embedder.document);
  }

  /** A page that is given content over and over gets a new realm before it would reach the memory limit. */
  get canReopen(): boolean {
    return this.#machine?.isWorn === false;
  }

  storageArea(kind: StorageKind, origin: string): StorageArea {
    return this.embedder.storageArea(kind, origin);
  }

  get referrer(): string {
    return this.embedder.referrer;
  }

  get document(): Document {
    return this.embedder.document;
  }

  get media(): MediaEnvironment {
    return this.embedder.media;
  }

  get emulation(): Emulation {
    return this.embedder.emulation;
  }

  get cookie(): string {
    return this.embedder.cookie;
  }

  set cookie(text: string) {
    this.embedder.cookie = text;
  }

  readonly resources: Resources = { get: (url, type) => this.embedder.resources.get(url, type) };

  readonly warn: Warn = (warning) => this.embedder.warn(warning);

  idOf(node: Node): NodeId {
    let id = this.#ids.get(node);
    if (id === undefined) {
      id = this.#nextId++;
      this.#nodes.set(id, node);
      this.#ids.set(node, id);
      // Nodes live in the host's memory, which the machine's limit does not cover. These include text and removed nodes.
      const elements = Math.max(this.embedder.limits.elements, DEFAULT_LIMITS.elements);
      if (this.#ids.size > elements)
        this.#machine?.halt(`The page's scripts used more than ${elements} nodes`, 'elements');
    }
    return id;
  }

  nodeOf(id: NodeId): Node {
    const node = this.#nodes.get(id);
    if (!node) throw new GuestError('TypeError', 'Illegal invocation');
    return node;
  }

  invalidate(): void {
    this.embedder.invalidate();
    this.loop.scheduleFrame();
  }

  activate(element: Element): void {
    this.load.activate(element);
  }

  rendering(): CurrentRendering {
    return this.embedder.rendering();
  }

  /** Also resolves when the document goes away, since its loads fail then. */
  async loaded(isPending: () => boolean): Promise<void> {
    while (isPending()) await Promise.race([this.loop.turn(), this.embedder.changed()]);
  }

  fetch(request: ScriptRequest, signal: AbortSignal): Promise<ScriptResponse> {
    return this.embedder.fetch(request, signal);
  }

  adopt(url: string, contentType: string, bytes: Uint8Array): void {
    this.embedder.adopt(url, contentType, bytes);
  }

  navigate(url: string): void {
    this.loop.queue(() => this.embedder.navigate(url));
  }

  post(name: string, ...args: Wire[]): void {
    this.loop.queue(() => this.send(name, ...args));
  }

  stateOf<T>(create: (host: ScriptHost) => T): T {
    if (!this.#states.has(create)) this.#states.set(create, create(this));
    return this.#states.get(create) as T;
  }

  onReopen(listener: () => void): void {
    this.#reopenListeners.push(listener);
  }

  /** Calls the guest's listener now. Does nothing once the scripts have ended. */
  send(name: string, ...args: unknown[]): void {
    const machine = this.#machine;
    try {
      machine?.send(encode([name, ...args], machine.inbound));
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      if (this.#machine) this.#endFor(error);
    }
  }

  /** Sends a message whose listener runs `source` as a classic script. */
  sendScript(source: string, url: string, name: string, ...args: unknown[]): void {
    if (this.#machine) this.#machine.staged = { source: this.modules.withImportsRouted(source, url), url };
    this.send(name, ...args);
  }

  /** Goes on with the same globals and an emptied document, as after `document.open()`. */
  reopen(embedder: Embedder): void {
    this.load.abandon();
    this.embedder = embedder;
    this.load = new DocumentLoad(this);
    this.modules.forgetImportMap();
    this.send('document-opened');
    this.#forgetOldNodes();
    for (const listener of this.#reopenListeners) listener();
  }

  /** Throws why the scripts have ended, if they have. */
  checkRunning(): void {
    if (this.#createError) throw this.#createError();
  }

  end(createError: () => Error): void {
    this.#createError = createError;
    this.#machine?.release();
    this.#machine = undefined;
    this.loop.stop();
    this.inspector.rejectAll(createError);
  }

  /** Or else a page that is used for many pictures would hold all their markup. */
  #forgetOldNodes(): void {
    this.#nodes.clear();
    this.#ids.clear();
    this.#nodes.set(0, this.document);
    this.#ids.set(this.document, 0);
  }

  #endFor({ message: why, limit }: Halt): void {
    const createError = (): Error =>
      new ScriptLimitError(`${why}, so the page's scripts were ended`, limit, this.embedder.limits[limit]);
    const { name, message } = createError();
    this.end(createError);
    this.warn({ code: 'script-limit', what: 'script', where: { url: this.document.url }, why: message });
    this.embedder.emit({ type: 'pageerror', thrown: { name, message, stack: `${name}: ${message}` } });
  }

  #answer(request: string): string | undefined {
    const { inbound, outbound } = this.#machine as Machine;
    inbound.length = 0;
    try {
      const [module, name, ...args] = decode(request, outbound.splice(0)) as [string, string, ...never[]];
      if (!Object.hasOwn(MODULES, module) || !Object.hasOwn(MODULES[module], name)) {
        throw new GuestError('TypeError', `${name} is not a function`);
      }
      const { scriptTime, pageTime } = this.embedder.limits;
      const budget = this.embedder.startStep(scriptTime < pageTime ? 'scriptTime' : 'pageTime');
      const result = budget.spend(() => MODULES[module][name](this, ...args));
      if (result === undefined) return undefined;
      return encode(result instanceof Promise ? [null, this.#ticketFor(result)] : [result], inbound);
    } catch (error) {
      // A script can catch a stack overflow in Chrome too.
      if (error instanceof LimitError && error.limit !== 'nesting')
        this.#machine?.halt('A script asked too much of its page', error.limit);
      return encode(failure(error), inbound);
    }
  }

  #ticketFor(result: Promise<unknown>): number {
    const ticket = ++this.#lastTicket;
    const settle = (reply: Reply): void => this.loop.queue(() => this.send('settle', ticket, reply));
    result.then(
      (value) => settle([value]),
      (error) => settle(failure(error)),
    );
    return ticket;
  }
}

/** Whatever else an operation throws comes of an argument that it did not expect. */
function failure(error: unknown): Reply {
  if (error instanceof LimitError) return [null, 'RangeError', error.message];
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  return [null, error instanceof GuestError || name === 'RangeError' ? name : 'TypeError', message];
}
