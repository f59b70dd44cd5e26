import { PageCrashError } from '../../base/errors.ts';
import type { Limits } from '../../base/limits.ts';
import type { Response } from '../../load/request.ts';
import type { Session } from '../../load/session.ts';
import type { Source } from '../source.ts';
import { closedError } from '../tab.ts';
import type { Binding, DialogEvent, ElementId, Navigation, TabEvent, Viewport } from '../types.ts';
import { Journal, type Step } from './journal.ts';
import { type Address, THREAD } from './link.ts';
import type { TabStatus } from './protocol.ts';
import { RemoteNetwork } from './remote-network.ts';
import type { Tenant, Thread } from './thread.ts';

const UNWATCHED: Navigation = { until: 'parsed', timeout: 0 };
/** A document that keeps losing its thread is more likely the cause than a bystander. */
const MAX_LOSSES = 5;

let lastAddress: Address = THREAD;

export interface Threads {
  leastBusy(): Thread;
  /** Whether any is not stalled. */
  hasMoving(): boolean;
}

interface Pending {
  readonly step: Step;
  /** Of a call that replaces the document. */
  readonly navigation: Navigation | undefined;
  readonly resolve: (value: never) => void;
  readonly reject: (error: unknown) => void;
  /** Whether the document that it asked for is in place. */
  isCommitted?: boolean;
}

/** Keeps one tab on a live thread: from its first call, and again after a loss, if a replay gives the same page. */
export class Placement implements Tenant {
  readonly callee: object;
  readonly network: RemoteNetwork;
  readonly bindings = new Map<string, Binding>();
  viewport: Viewport;
  runsScripts = true;
  url = 'about:blank';
  hasRealm = false;
  /** What the last `goto` or `reload` was answered with. */
  response: Response | undefined;
  /** How many times its scripts have been lost. */
  generation = 0;
  readonly #threads: Threads;
  readonly #emit: (event: TabEvent) => void;
  /** The last step for each setting. */
  readonly #settings = new Map<string, Step>();
  readonly #pending = new Set<Pending>();
  #thread: Thread | undefined;
  #address: Address = THREAD;
  #journal: Journal | undefined;
  #lossCount = 0;
  #lastElementId = 0;
  /** Whether two navigations have overlapped, so that it is not known which of them made the document. */
  #isAmbiguous = false;
  #ranScripts = true;
  /** Whether the next document to open is the journal's, built again. */
  #isRestoring = false;
  /** What calls are rejected with, from the loss of the document until the next navigation. */
  #failure: Error | undefined;
  #isClosed = false;

  constructor(threads: Threads, session: Session, limits: Limits, viewport: Viewport, emit: (event: TabEvent) => void) {
    this.#threads = threads;
    this.#emit = emit;
    this.viewport = viewport;
    this.network = new RemoteNetwork(session, limits, (...hop) => this.call(['checkRedirect', ...hop]));
    this.callee = Object.assign(this.network, {
      setStatus: (status: TabStatus) => Object.assign(this, status),
      opened: (source: Source) => this.#opened(source),
      emit: (event: TabEvent) => this.#journal?.addEvent(event) === false || this.#emit(event),
      showDialog: (question: Omit<DialogEvent, 'answer'>) => this.#showDialog(question),
      callBinding: (name: string, args: unknown[]) => this.bindings.get(name)?.(...args),
    });
  }

  checkOpen(): void {
    if (this.#isClosed) throw closedError();
  }

  /** A step that needs no answer, and means nothing to another thread. */
  tell(step: Step): void {
    this.#thread?.link.tell(this.#address, ...step);
  }

  /** A step that holds until the next one with its key. */
  set(key: string, step: Step): void {
    this.#settings.set(key, step);
    this.tell(step);
  }

  unset(key: string, step: Step): void {
    this.#settings.delete(key);
    this.tell(step);
  }

  call<T>(step: Step, navigation?: Navigation): Promise<T> {
    return new Promise((resolve, reject) => {
      this.checkOpen();
      if (navigation) this.#beginNavigation();
      if (this.#failure) throw this.#failure;
      const thread = this.#thread ?? this.#settle();
      const pending = { step, navigation, resolve, reject };
      this.#pending.add(pending);
      this.#send(thread, pending, step);
    });
  }

  /** Notes the ids that the program has been given, so that none is used twice and a replay can give them again. */
  addElements(ids: ElementId[], query?: { selector: string; root: ElementId | undefined }): void {
    this.#lastElementId = ids.reduce((a, b) => Math.max(a, b), this.#lastElementId);
    if (query && !this.hasRealm) this.#journal?.addQuery(query.selector, query.root, ids);
  }

  evict(cause: Error, isCulprit: boolean): void {
    this.#leave();
    if (isCulprit) this.#fail(cause);
    else if (this.#canReplay && ++this.#lossCount <= MAX_LOSSES) this.#replay();
    else this.#fail(lostWith(cause));
  }

  escape(): void {
    if (this.#pending.size === 0 || !this.#canReplay || !this.#threads.hasMoving()) return;
    this.#leave();
    this.#replay();
  }

  close(): void {
    this.#isClosed = true;
    this.#leave();
    this.#abandon(closedError, 'the page was closed');
  }

  get #canReplay(): boolean {
    return !this.hasRealm && !this.#isAmbiguous && this.#journal?.canReplay !== false;
  }

  #settle(): Thread {
    const thread = this.#threads.leastBusy();
    this.#thread = thread;
    this.#address = ++lastAddress;
    thread.tenants.set(this.#address, this);
    thread.link.tell(THREAD, 'open', this.#address, this.viewport, this.url, this.#lastElementId);
    for (const step of this.#settings.values()) this.tell(step);
    return thread;
  }

  #leave(): void {
    this.#thread?.link.tell(THREAD, 'close', this.#address);
    this.#thread?.tenants.delete(this.#address);
    this.#thread = undefined;
  }

  /** What a thread says after the tab has left it is ignored. */
  #send(thread: Thread, pending: Pending, step: Step): void {
    const address = this.#address;
    const isDue = (): boolean => address === this.#address && this.#pending.delete(pending);
    thread.shareFonts();
    thread.link.call<never>(address, ...step).then(
      (value) => isDue() && pending.resolve(value),
      (error) => isDue() && pending.reject(error),
    );
  }

  #navigation(): Pending | undefined {
    return [...this.#pending].findLast(({ navigation }) => navigation);
  }

  #beginNavigation(): void {
    this.#failure = undefined;
    this.#isAmbiguous = this.#navigation() !== undefined;
    this.#ranScripts = this.runsScripts;
    this.network.forgetDocuments();
  }

  #opened(source: Source): void {
    if (this.#isRestoring) {
      this.#isRestoring = false;
      return;
    }
    const navigation = this.#navigation();
    if (navigation) navigation.isCommitted = true;
    this.response = source.url.startsWith('about:') ? undefined : this.network.lastDocument;
    this.#lossCount = 0;
    this.#journal = new Journal(source, navigation ? this.#ranScripts : this.runsScripts);
    this.network.forget();
    this.#emit({ type: 'opened' });
  }

  #showDialog(question: Omit<DialogEvent, 'answer'>): Parameters<DialogEvent['answer']> | undefined {
    let reply: Parameters<DialogEvent['answer']> | undefined;
    const answer: DialogEvent['answer'] = (...given) => {
      reply = given;
    };
    this.#emit({ ...question, answer });
    return reply;
  }

  /** Builds the document again, and repeats the calls that had no answer. */
  #replay(): void {
    const thread = this.#settle();
    const navigation = this.#navigation();
    const committed = navigation?.isCommitted ? navigation : undefined;
    this.network.rewind();
    if (this.#journal) {
      const isNewWindow = committed?.step[0] === 'navigate';
      const { before, show, after } = this.#journal.replay(committed?.navigation ?? UNWATCHED, isNewWindow);
      this.#isRestoring = true;
      this.tell(before);
      thread.shareFonts();
      if (committed) this.#send(thread, committed, show);
      else thread.link.call(this.#address, ...show).catch(() => {});
      for (const step of after) this.tell(step);
      this.tell(['invoke', 'setJavaScriptEnabled', [this.runsScripts]]);
    }
    for (const pending of this.#pending) if (pending !== committed) this.#send(thread, pending, pending.step);
  }

  #fail(error: Error): void {
    this.#failure = error;
    this.generation++;
    this.hasRealm = false;
    this.#isRestoring = this.#isAmbiguous = false;
    this.#abandon(() => error, 'the page was ended');
    this.#emit({ type: 'crashed', error });
  }

  #abandon(createError: () => Error, why: string): void {
    this.#journal = undefined;
    this.network.stop(why);
    for (const { reject } of this.#pending) reject(createError());
    this.#pending.clear();
  }
}

function lostWith(cause: Error): Error {
  const message =
    'The page was lost with the worker thread that it shared with another page, and could not be built again as it was. Load it again.';
  return new PageCrashError(message, { cause });
}
