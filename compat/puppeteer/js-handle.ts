import { DetachedError } from '../../src/base/errors.ts';
import type { Argument, Remote } from '../../src/page/types.ts';
import type { ElementHandle } from './element-handle.ts';
import type { FrameContext } from './frame-context.ts';
import type { Awaitable, DomNode, EvaluateFuncWith, HandleFor, HandleOr, ResultOf } from './script-types.ts';
import type { RemoteObject } from './types.ts';

/** A value in the page, which is kept until the handle is disposed or the document replaced. */
export class JSHandle<T = unknown> {
  /** Carries the value's type. It is never set. */
  declare readonly _?: T;
  readonly #context: FrameContext;
  readonly #remote: Remote;
  #isDisposed = false;

  /** @internal */
  constructor(context: FrameContext, remote: Remote) {
    this.#context = context;
    this.#remote = remote;
  }

  /** @internal */
  get context(): FrameContext {
    return this.#context;
  }

  /** @internal */
  toArgument(): Argument {
    if (this.#isDisposed) throw new DetachedError('The handle has been disposed.');
    const { element, handle, value } = this.#remote;
    return element !== undefined ? { element } : handle !== undefined ? { handle } : { value };
  }

  /** Runs a function in the page, with this value as its first argument. */
  evaluate<Params extends unknown[], Func extends EvaluateFuncWith<T, Params> = EvaluateFuncWith<T, Params>>(
    pageFunction: Func | string,
    ...args: Params
  ): Promise<ResultOf<Func>> {
    return this.#context.evaluate(pageFunction, [this, ...args]);
  }

  evaluateHandle<Params extends unknown[], Func extends EvaluateFuncWith<T, Params> = EvaluateFuncWith<T, Params>>(
    pageFunction: Func | string,
    ...args: Params
  ): Promise<HandleFor<ResultOf<Func>>> {
    return this.#context.evaluateHandle(pageFunction, [this, ...args]);
  }

  getProperty<Key extends keyof T>(name: HandleOr<Key>): Promise<HandleFor<T[Key]>>;
  getProperty(name: string): Promise<JSHandle>;
  getProperty(name: unknown): Promise<unknown> {
    return this.#context.callForHandle('(object, name) => object[name]', this, name);
  }

  /** A handle to each enumerable own property. */
  async getProperties(): Promise<Map<string, JSHandle>> {
    const names = await this.#context.call<string[]>('(object) => Object.keys(object ?? {})', this);
    const properties = new Map<string, JSHandle>();
    for (const name of names) properties.set(name, await this.getProperty(name));
    return properties;
  }

  async jsonValue(): Promise<T> {
    const argument = this.toArgument();
    return 'value' in argument ? (argument.value as T) : this.#context.call('(value) => value', this);
  }

  asElement(): ElementHandle<DomNode> | null {
    return null;
  }

  remoteObject(): RemoteObject {
    const { type, subtype, className, value, handle, element } = this.#remote;
    const id = handle ?? element;
    const members = { type, subtype, className, value, objectId: id === undefined ? undefined : String(id) };
    return { type, ...Object.fromEntries(Object.entries(members).filter(([, member]) => member !== undefined)) };
  }

  toString(): string {
    const { type, subtype, value, handle, element } = this.#remote;
    return (handle ?? element) === undefined ? `JSHandle:${value}` : `JSHandle@${subtype ?? type}`;
  }

  async dispose(): Promise<void> {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    const { handle, element } = this.#remote;
    if (handle !== undefined) this.#context.tab.releaseHandle(handle);
    if (element !== undefined) this.#context.tab.release(element);
  }

  [Symbol.dispose](): void {
    void this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}

/** Lends handles to `use`, and disposes them after it. */
export async function borrow<T>(handles: readonly Pick<JSHandle, 'dispose'>[], use: () => Promise<T>): Promise<T> {
  try {
    return await use();
  } finally {
    for (const handle of handles) void handle.dispose();
  }
}

/** Disposes a handle that fails the test. */
export async function keepIf(
  handle: JSHandle | null,
  test: (handle: JSHandle) => Awaitable<unknown>,
): Promise<JSHandle | null> {
  if (!handle || (await test(handle))) return handle;
  await handle.dispose();
  return null;
}
