import { checkNonNegative } from './checks.ts';
import type { ElementHandle } from './element-handle.ts';
import { Emitter } from './emitter.ts';
import type { FrameContext } from './frame-context.ts';
import { FILL } from './input.ts';
import { borrow, type JSHandle, keepIf } from './js-handle.ts';
import type { Awaitable, HandleFor } from './script-types.ts';
import type { ActionOptions, ClickOptions, LocatorScrollOptions, VisibilityOption } from './types.ts';
import { poll, timedOut } from './waiting.ts';

/** Looks once. */
type Find = () => Promise<JSHandle | null>;

interface Settings {
  readonly timeout?: number;
  readonly visibility?: VisibilityOption;
  readonly waitForEnabled?: boolean;
}

export interface LocatorEvents {
  action: [];
}

/** A way to find a value in the page, which is tried again until the value is there and ready. */
export class Locator<T> extends Emitter<LocatorEvents> {
  /** Carries the value's type. It is never set. */
  declare readonly _?: T;
  readonly #context: FrameContext;
  readonly #find: Find;
  readonly #settings: Settings;

  /** @internal */
  constructor(context: FrameContext, find: Find, settings: Settings = {}) {
    super();
    this.#context = context;
    this.#find = find;
    this.#settings = settings;
  }

  /** Finds what the first of them to succeed finds. */
  static race<Locators extends readonly [Locator<unknown>, ...Locator<unknown>[]] | readonly Locator<unknown>[]>(
    locators: Locators,
  ): Locator<Locators[number] extends Locator<infer Value> ? Value : never> {
    return new Locator(locators[0].#context, async () => {
      for (const locator of locators) {
        const handle = await locator.#attempt();
        if (handle) return handle;
      }
      return null;
    });
  }

  get timeout(): number {
    return this.#settings.timeout ?? this.#context.timeout;
  }

  clone(): Locator<T> {
    return this.#with({});
  }

  setTimeout(timeout: number): Locator<T> {
    return this.#with({ timeout: checkNonNegative('timeout', timeout) });
  }

  setVisibility(visibility: VisibilityOption): Locator<T> {
    return this.#with({ visibility });
  }

  setWaitForEnabled(waitForEnabled: boolean): Locator<T> {
    return this.#with({ waitForEnabled });
  }

  /** Has no effect: an element takes input wherever it is. */
  setEnsureElementIsInTheViewport(_value: boolean): Locator<T> {
    return this.clone();
  }

  /** Has no effect, for the same reason. */
  setWaitForStableBoundingBox(_value: boolean): Locator<T> {
    return this.clone();
  }

  /** `mapper` runs in the page. */
  map<To>(mapper: (value: T) => Awaitable<To>): Locator<To> {
    const find: Find = async () => {
      const handle = await this.#attempt();
      return handle && borrow([handle], () => this.#context.evaluateHandle(mapper, [handle]));
    };
    return new Locator(this.#context, find, { timeout: this.#settings.timeout });
  }

  /** `predicate` runs in the page. */
  filter<S extends T>(predicate: ((value: T) => value is S) | ((value: T) => Awaitable<boolean>)): Locator<S> {
    const find: Find = async () => keepIf(await this.#find(), (handle) => this.#context.evaluate(predicate, [handle]));
    return new Locator(this.#context, find, this.#settings);
  }

  waitHandle(options?: Readonly<ActionOptions>): Promise<HandleFor<T>> {
    return this.#waitFor(() => this.#attempt(), options) as Promise<HandleFor<T>>;
  }

  /** A copy of the value. */
  async wait(options?: Readonly<ActionOptions>): Promise<T> {
    const handle = await this.#waitFor(() => this.#attempt(), options);
    return borrow([handle], () => handle.jsonValue() as Promise<T>);
  }

  click(options?: Readonly<ClickOptions & ActionOptions>): Promise<void> {
    return this.#act((element) => element.click(options), options, this.#settings.waitForEnabled ?? true);
  }

  fill(value: string | boolean, options?: Readonly<ActionOptions>): Promise<void> {
    return this.#act((field) => this.#context.call(FILL, field, value), options, this.#settings.waitForEnabled ?? true);
  }

  hover(options?: Readonly<ActionOptions>): Promise<void> {
    return this.#act((element) => element.hover(), options, false);
  }

  scroll(options: Readonly<LocatorScrollOptions> = {}): Promise<void> {
    const offsets = { scrollTop: options.scrollTop, scrollLeft: options.scrollLeft };
    const scroll = '(element, offsets) => void Object.assign(element, offsets)';
    return this.#act((element) => this.#context.call(scroll, element, offsets), options, false);
  }

  #with(changes: Settings): Locator<T> {
    return new Locator(this.#context, this.#find, { ...this.#settings, ...changes });
  }

  async #attempt(): Promise<JSHandle | null> {
    const { visibility } = this.#settings;
    const handle = await this.#find();
    if (!visibility) return handle;
    return keepIf(handle, async (found) => (await found.asElement()?.isVisible()) === (visibility === 'visible'));
  }

  #waitFor(find: Find, options: ActionOptions = {}): Promise<JSHandle> {
    const limit = { timeout: this.timeout, signal: options.signal };
    return poll(limit, timedOut(limit), {
      attempt: async () => (await find()) ?? undefined,
      survivesNavigation: true,
    });
  }

  async #act(
    action: (element: ElementHandle) => Promise<void>,
    options: ActionOptions | undefined,
    mustBeEnabled: boolean,
  ): Promise<void> {
    const isReady = async (handle: JSHandle): Promise<boolean> =>
      Boolean(await handle.asElement()?.boundingBox()) &&
      !(mustBeEnabled && (await this.#context.call<boolean>(`(element) => element.matches(':disabled')`, handle)));
    const element = await this.#waitFor(async () => keepIf(await this.#attempt(), isReady), options);
    this.emit('action');
    await borrow([element], () => action(element as ElementHandle));
  }
}
