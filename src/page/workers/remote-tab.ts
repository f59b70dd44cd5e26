import type { Point, Rect } from '../../base/geometry.ts';
import type { Limits } from '../../base/limits.ts';
import type { Response } from '../../load/request.ts';
import type { Session } from '../../load/session.ts';
import type { TabControl } from '../backend.ts';
import type {
  Argument,
  Binding,
  Capture,
  Completion,
  ElementId,
  Emulated,
  Evaluation,
  HandleId,
  Navigation,
  NetworkIdle,
  Remote,
  TabEvent,
  Viewport,
} from '../types.ts';
import { invoke } from './journal.ts';
import { Placement, type Threads } from './placement.ts';

/** A page sees values as JSON does, which honours `toJSON` and drops the functions that cloning would refuse. */
function toPlain(value: unknown): unknown {
  if (Object(value) !== value && typeof value !== 'symbol') return value;
  const json = JSON.stringify(value);
  return json === undefined ? undefined : JSON.parse(json);
}

/** Stands in for a tab that runs in a worker. Settings cost no round trip, and every other call costs one. */
export class RemoteTab implements TabControl {
  readonly #place: Placement;
  #emulated: Emulated = {};
  #lastInitScriptId = 0;

  constructor(threads: Threads, session: Session, limits: Limits, viewport: Viewport, emit: (event: TabEvent) => void) {
    this.#place = new Placement(threads, session, limits, viewport, (event) =>
      emit(event.type === 'console' ? { ...event, args: event.args.map((arg) => this.#fromWorker(arg)) } : event),
    );
  }

  get url(): string {
    return this.#place.url;
  }

  setViewport(viewport: Viewport): void {
    this.#place.checkOpen();
    this.#place.viewport = viewport;
    this.#place.tell(invoke('setViewport', viewport));
  }

  setContent(html: string, navigation: Navigation): Promise<void> {
    return this.#place.call(invoke('setContent', html, navigation), navigation);
  }

  goto(url: string, navigation: Navigation): Promise<Response | undefined> {
    return this.#navigate(url, navigation);
  }

  reload(navigation: Navigation): Promise<Response | undefined> {
    return this.#navigate(undefined, navigation);
  }

  waitForNetworkIdle(idle: NetworkIdle, timeout: number): Promise<void> {
    return this.#place.call(invoke('waitForNetworkIdle', idle, timeout));
  }

  content(): Promise<string> {
    return this.#place.call(invoke('content'));
  }

  title(): Promise<string> {
    return this.#place.call(invoke('title'));
  }

  async query(selector: string, root: ElementId | undefined, limit: number): Promise<ElementId[]> {
    const ids = await this.#place.call<ElementId[]>(invoke('query', selector, root, limit));
    this.#place.addElements(ids, { selector, root });
    return ids;
  }

  release(id: ElementId): void {
    this.#place.tell(invoke('release', id));
  }

  boundingBox(id: ElementId): Promise<Rect | undefined> {
    return this.#place.call(invoke('boundingBox', id));
  }

  scrollPosition(): Promise<Point> {
    return this.#place.call(invoke('scrollPosition'));
  }

  isVisible(id: ElementId): Promise<boolean> {
    return this.#place.call(invoke('isVisible', id));
  }

  capture(capture: Capture): Promise<Uint8Array> {
    return this.#place.call(invoke('capture', capture));
  }

  async evaluate(evaluation: Evaluation): Promise<Completion> {
    const args = evaluation.args?.map((each) => this.#toWorker(each));
    const completion = await this.#place.call<Completion>(invoke('evaluate', { ...evaluation, args }));
    return 'result' in completion ? { result: this.#fromWorker(completion.result) } : completion;
  }

  releaseHandle(handle: HandleId): void {
    this.#place.tell(invoke('releaseHandle', handle - this.#handleBase));
  }

  addInitScript(source: string): number {
    const id = ++this.#lastInitScriptId;
    this.#place.set(`script ${id}`, invoke('addInitScript', source, id));
    return id;
  }

  removeInitScript(id: number): void {
    this.#place.unset(`script ${id}`, invoke('removeInitScript', id));
  }

  addBinding(name: string, binding: Binding): void {
    this.#place.bindings.set(name, async (...args) => toPlain(await binding(...args)));
    this.#place.set(`binding ${name}`, ['addBinding', name]);
  }

  removeBinding(name: string): void {
    this.#place.bindings.delete(name);
    this.#place.unset(`binding ${name}`, invoke('removeBinding', name));
  }

  setJavaScriptEnabled(enabled: boolean): void {
    this.#place.runsScripts = enabled;
    this.#place.set('scripts', invoke('setJavaScriptEnabled', enabled));
  }

  emulate(changes: Emulated): void {
    this.#emulated = { ...this.#emulated, ...changes };
    this.#place.set('emulated', invoke('emulate', this.#emulated));
  }

  close(): void {
    this.#place.close();
  }

  async #navigate(url: string | undefined, navigation: Navigation): Promise<Response | undefined> {
    // A navigation that was finished by a replay gives nothing.
    const hasResponse = await this.#place.call<boolean | undefined>(['navigate', url, navigation], navigation);
    return hasResponse === false ? undefined : this.#place.response;
  }

  /** Each thread counts handles from 1, so one from before a loss must not name a later value. */
  get #handleBase(): number {
    return this.#place.generation * 2 ** 40;
  }

  #fromWorker(remote: Remote): Remote {
    if (remote.element !== undefined) this.#place.addElements([remote.element]);
    return remote.handle === undefined ? remote : { ...remote, handle: remote.handle + this.#handleBase };
  }

  #toWorker(argument: Argument): Argument {
    if ('value' in argument) return { value: toPlain(argument.value) };
    return 'handle' in argument ? { handle: argument.handle - this.#handleBase } : argument;
  }
}
