/** Finding elements and waiting for them, in a document or below a node. */
import { StillpageError } from '../../src/base/errors.ts';
import { checkString } from './checks.ts';
import type { ElementHandle } from './element-handle.ts';
import type { FrameContext } from './frame-context.ts';
import { borrow, type JSHandle } from './js-handle.ts';
import type { PageFunction } from './script-types.ts';
import { MATCH_STEPS, parseSteps } from './selectors.ts';
import type { WaitForSelectorOptions } from './types.ts';
import { poll, toLimit } from './waiting.ts';

export interface Scope {
  readonly context: FrameContext;
  /** Without it, the document. */
  readonly root?: JSHandle;
}

export async function queryAll<T = ElementHandle>(scope: Scope, selector: string, limit = Infinity): Promise<T[]> {
  const { context, root } = scope;
  const steps = parseSteps(checkString('selector', selector));
  const start = root?.toArgument();
  if (!steps && (!start || 'element' in start)) {
    const ids = await context.tab.query(selector, start?.element, limit);
    return ids.map((element) => context.toHandle({ type: 'object', subtype: 'node', element }) as T);
  }
  const list = await context.callForHandle(MATCH_STEPS, root, steps ?? [{ kind: 'css', value: selector }], limit);
  return borrow([list], async () => [...(await list.getProperties()).values()] as T[]);
}

export async function queryOne<T = ElementHandle>(scope: Scope, selector: string): Promise<T | null> {
  return (await queryAll<T>(scope, selector, 1))[0] ?? null;
}

export async function evaluateOnOne<T>(
  scope: Scope,
  selector: string,
  code: PageFunction,
  args: unknown[],
): Promise<T> {
  const element = await queryOne(scope, selector);
  if (!element) throw new StillpageError(`Error: failed to find element matching selector "${selector}"`);
  return borrow([element], () => scope.context.evaluate(code, [element, ...args]));
}

export async function evaluateOnAll<T>(
  scope: Scope,
  selector: string,
  code: PageFunction,
  args: unknown[],
): Promise<T> {
  const steps = parseSteps(checkString('selector', selector)) ?? [{ kind: 'css', value: selector }];
  const list = await scope.context.callForHandle(MATCH_STEPS, scope.root, steps);
  return borrow([list], () => scope.context.evaluate(code, [list, ...args]));
}

export async function waitForSelector<T = ElementHandle>(
  scope: Scope,
  selector: string,
  options: WaitForSelectorOptions,
): Promise<T | null> {
  const { context, root } = scope;
  return poll(toLimit(options, context.timeout), `Waiting for selector \`${selector}\` failed`, {
    async attempt() {
      const element = await queryOne(scope, selector);
      if (!element) return options.hidden && !options.visible ? null : undefined;
      const wanted = options.visible ? true : options.hidden ? false : undefined;
      if (wanted === undefined || wanted === (await element.isVisible())) return element as T;
      await element.dispose();
      return undefined;
    },
    survivesNavigation: !root,
  });
}
