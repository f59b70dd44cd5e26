import { InvalidOptionError, TargetCloseError } from '../../src/base/errors.ts';
import { checkOneOf } from '../puppeteer/checks.ts';
import type * as core from '../puppeteer/index.ts';
import { poll, toLimit } from '../puppeteer/waiting.ts';
import { ElementHandle, JSHandle } from './handle.ts';
import { matchesRole, select } from './in-page.ts';
import { callOf, functionOf, type Script } from './script.ts';
import type { Query, Step } from './selector.ts';
import type { ElementState, PageValue, TimeoutOptions, WaitForOptions } from './types.ts';
import { decode, encode } from './values.ts';

const STATES: readonly ElementState[] = ['attached', 'detached', 'visible', 'hidden'];
const POLLING_INTERVAL = 10;

const SELECT = functionOf(`(root, steps) => (${select})(root, steps, ${matchesRole})`);

/** Playwright's ways to evaluate, find and wait, over one page. */
export class World {
  readonly page: core.Page;

  constructor(page: core.Page) {
    this.page = page;
  }

  wrap(handle: core.JSHandle): JSHandle {
    return handle.asElement() ? new ElementHandle(this, handle) : new JSHandle(this, handle);
  }

  async evaluate(script: Script, ...args: unknown[]): Promise<PageValue> {
    const { call, values } = prepare(script, args);
    const fn = functionOf(`async (args, ...handles) => (${encode})(await ${call})`);
    return decode(await this.page.evaluate<PageValue[], PageValue>(fn, ...values));
  }

  async evaluateHandle(script: Script, ...args: unknown[]): Promise<JSHandle> {
    const { call, values } = prepare(script, args);
    const fn = functionOf(`(args, ...handles) => ${call}`);
    return this.wrap(await this.page.evaluateHandle<PageValue[], PageValue>(fn, ...values));
  }

  async waitForFunction(
    script: Script,
    arg: unknown,
    { polling, timeout }: TimeoutOptions & { polling?: number | 'raf' },
  ): Promise<JSHandle> {
    const { call, values } = prepare(script, [arg]);
    const fn = functionOf(`(args, ...handles) => ${call}`);
    return this.wrap(await this.page.waitForFunction<PageValue[], PageValue>(fn, { polling, timeout }, ...values));
  }

  async evaluateOnFirst(query: Query, fn: Script, arg: unknown): Promise<PageValue> {
    const element = await this.findOne(query);
    if (!element) throw new InvalidOptionError(`Failed to find element matching selector "${query.description}"`);
    return this.evaluate(fn, element, arg).finally(() => element.dispose());
  }

  async evaluateOnAll(query: Query, fn: Script, arg: unknown): Promise<PageValue> {
    const elements = await this.find(query);
    return this.evaluate(fn, elements, arg).finally(() => disposeAll(elements));
  }

  async find({ steps, root }: Pick<Query, 'steps' | 'root'>): Promise<ElementHandle[]> {
    const list = await this.evaluateHandle(SELECT, root ?? null, steps);
    const found = await list.getProperties().finally(() => list.dispose());
    return [...found.values()].flatMap((handle) => handle.asElement() ?? []);
  }

  async findOne({ steps, description, root, strict }: Query): Promise<ElementHandle | null> {
    const path: Step[] = strict ? steps : [...steps, { kind: 'nth', index: 0 }];
    const plain = await this.#findPlain(path, root);
    const found = plain.length > 0 ? plain : await this.find({ steps: path, root });
    if (found.length <= 1) return found[0] ?? null;
    await disposeAll(found);
    throw new InvalidOptionError(`strict mode violation: ${description} resolved to ${found.length} elements`);
  }

  /** Resolves to the element, or to null for a state in which it need not exist. */
  async waitFor(query: Query, options: WaitForOptions): Promise<ElementHandle | null> {
    const state = checkOneOf('state', STATES, options.state ?? 'visible');
    const wantsElement = state === 'attached' || state === 'visible';
    const result = await this.poll(`${query.description} to be ${state}`, options, async () => {
      const element = await this.findOne(query);
      const isThere = element !== null && (state === 'attached' || state === 'detached' || (await element.isVisible()));
      if (isThere && wantsElement) return { element };
      await element?.dispose();
      return isThere === wantsElement && { element: null };
    });
    return result.element;
  }

  /** Asks again and again, across navigations, until the answer is not false. */
  async poll<T>(goal: string, options: TimeoutOptions, ask: () => Promise<T | false> | T | false): Promise<T> {
    const limit = toLimit(options, this.page.getDefaultTimeout());
    return poll(limit, `Timeout ${limit.timeout}ms exceeded waiting for ${goal}.`, {
      attempt: async () => {
        if (this.page.isClosed()) throw new TargetCloseError(`The page was closed while waiting for ${goal}.`);
        const answer = await ask();
        return answer === false ? undefined : answer;
      },
      interval: POLLING_INTERVAL,
      survivesNavigation: true,
    });
  }

  /** Plain CSS outside shadow trees, which is the usual case, needs no script. Finds nothing for other steps. */
  async #findPlain([first, second, third]: Step[], root: ElementHandle | undefined): Promise<ElementHandle[]> {
    const wantsFirst = second?.kind === 'nth' && second.index === 0;
    if (first?.kind !== 'css' || (second && !wantsFirst) || third) return [];
    const scope = root?.core ?? this.page;
    const found = wantsFirst ? [await scope.$(first.selector)] : await scope.$$(first.selector);
    return found.flatMap((handle) => (handle ? [new ElementHandle(this, handle)] : []));
  }
}

export const disposeAll = (handles: JSHandle[]): Promise<unknown> =>
  Promise.all(handles.map((handle) => handle.dispose()));

/** The call, in terms of `args` and `handles`, and the values of those. */
function prepare(script: Script, args: unknown[]): { call: string; values: unknown[] } {
  const handles: core.JSHandle[] = [];
  const encoded = encode(args, (value) => (value instanceof JSHandle ? handles.push(value.core) - 1 : -1));
  return { call: callOf(script, `(${decode})(args, handles)`), values: [encoded, ...handles] };
}
