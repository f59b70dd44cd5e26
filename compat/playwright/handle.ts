import { StillpageError } from '../../src/base/errors.ts';
import { checkString } from '../puppeteer/checks.ts';
import type * as core from '../puppeteer/index.ts';
import { FILL } from '../puppeteer/input.ts';
import { valuesOfOptions } from './in-page.ts';
import { elementScreenshot } from './screenshot.ts';
import { functionOf } from './script.ts';
import { toQuery } from './selector.ts';
import type {
  BoundingBox,
  ClickOptions,
  InputOptions,
  KeyOptions,
  LocatorScreenshotOptions,
  OptionChoices,
  PageFunctionOn,
  PageValue,
  TimeoutOptions,
  WaitForOptions,
} from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';
import type { World } from './world.ts';

/** Refers to a value in the page. */
export class JSHandle<Value = PageValue> {
  /** @internal */
  readonly world: World;
  /** @internal */
  readonly core: core.JSHandle;

  /** @internal */
  constructor(world: World, handle: core.JSHandle) {
    this.world = world;
    this.core = handle;
  }

  evaluate<Result, Arg>(fn: PageFunctionOn<Value, Arg, Result>, arg?: Arg): Promise<Result> {
    return this.world.evaluate(fn, this, arg);
  }

  evaluateHandle<Result, Arg>(fn: PageFunctionOn<Value, Arg, Result>, arg?: Arg): Promise<JSHandle<Result>> {
    return this.world.evaluateHandle(fn, this, arg);
  }

  jsonValue(): Promise<Value> {
    return this.evaluate((value) => value);
  }

  async getProperty(name: string): Promise<JSHandle> {
    return this.world.wrap(await this.core.getProperty(name));
  }

  async getProperties(): Promise<Map<string, JSHandle>> {
    return new Map([...(await this.core.getProperties())].map(([name, handle]) => [name, this.world.wrap(handle)]));
  }

  asElement(): ElementHandle | null {
    return this instanceof ElementHandle ? this : null;
  }

  dispose(): Promise<void> {
    return this.core.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}

export class ElementHandle<Element = PageValue> extends JSHandle<Element> {
  /** @internal */
  declare readonly core: core.ElementHandle;

  async $(selector: string): Promise<ElementHandle | null> {
    return this.world.findOne(toQuery(selector, { root: this }));
  }

  async $$(selector: string): Promise<ElementHandle[]> {
    return this.world.find(toQuery(selector, { root: this }));
  }

  async $eval<Result, Arg>(selector: string, fn: PageFunctionOn<PageValue, Arg, Result>, arg?: Arg): Promise<Result> {
    return this.world.evaluateOnFirst(toQuery(selector, { root: this }), fn, arg);
  }

  async $$eval<Result, Arg>(
    selector: string,
    fn: PageFunctionOn<PageValue[], Arg, Result>,
    arg?: Arg,
  ): Promise<Result> {
    return this.world.evaluateOnAll(toQuery(selector, { root: this }), fn, arg);
  }

  async waitForSelector(selector: string, options: WaitForOptions = {}): Promise<ElementHandle | null> {
    return this.world.waitFor(toQuery(selector, { root: this }), options);
  }

  boundingBox(): Promise<BoundingBox | null> {
    return this.core.boundingBox();
  }

  async isVisible(): Promise<boolean> {
    const target = this.core.toArgument();
    return 'element' in target && this.core.context.tab.isVisible(target.element);
  }

  async isHidden(): Promise<boolean> {
    return !(await this.isVisible());
  }

  isChecked(): Promise<boolean> {
    return this.evaluate((element: PageValue) => element.checked ?? element.getAttribute('aria-checked') === 'true');
  }

  isDisabled(): Promise<boolean> {
    return this.evaluate((element: PageValue) => element.matches(':disabled, [aria-disabled=true]'));
  }

  async isEnabled(): Promise<boolean> {
    return !(await this.isDisabled());
  }

  textContent(): Promise<string | null> {
    return this.evaluate((element: PageValue) => element.textContent);
  }

  innerText(): Promise<string> {
    // biome-ignore lint/performance/useDomNodeTextContent: the rendered text is what is asked for.
    return this.evaluate((element: PageValue) => element.innerText);
  }

  innerHTML(): Promise<string> {
    return this.evaluate((element: PageValue) => element.innerHTML);
  }

  inputValue(): Promise<string> {
    return this.evaluate((element: PageValue) => element.value);
  }

  getAttribute(name: string): Promise<string | null> {
    return this.evaluate((element: PageValue, key) => element.getAttribute(key), name);
  }

  /** Sends a plain event that bubbles, with the properties of `init`. A `click` also activates the element. */
  async dispatchEvent(type: string, init: object = {}): Promise<void> {
    await this.evaluate(
      (element: PageValue, { type, init }: PageValue) => {
        const { Event, MouseEvent } = globalThis as PageValue;
        const options = { bubbles: true, cancelable: true, composed: true, ...init };
        const event = new (/click|^mouse/.test(type) ? MouseEvent : Event)(type, options);
        for (const key of Object.keys(init)) if (!(key in event)) event[key] = init[key];
        element.dispatchEvent(event);
      },
      { type, init },
    );
  }

  /** Input is the DOM events that it would cause. They go to this element, whatever lies over it. */
  async click({ button, clickCount, position, ...options }: ClickOptions = {}): Promise<void> {
    await this.#waitUntilUsable(options);
    await this.core.click({ button, count: clickCount, offset: position });
  }

  dblclick(options: ClickOptions = {}): Promise<void> {
    return this.click({ ...options, clickCount: 2 });
  }

  hover(_options?: InputOptions): Promise<void> {
    return this.core.hover();
  }

  focus(_options?: InputOptions): Promise<void> {
    return this.core.focus();
  }

  async fill(value: string, options: InputOptions = {}): Promise<void> {
    await this.#waitUntilUsable(options);
    await this.world.evaluate(functionOf(FILL), this, checkString('value', value));
  }

  type(text: string, options?: KeyOptions): Promise<void> {
    return this.core.type(text, options);
  }

  press(key: string, options?: KeyOptions): Promise<void> {
    return this.core.press(key, options);
  }

  async setChecked(checked: boolean, options: InputOptions = {}): Promise<void> {
    if ((await this.isChecked()) === checked) return;
    await this.click(options);
    if ((await this.isChecked()) !== checked)
      throw new StillpageError('Clicking the checkbox did not change its state');
  }

  check(options?: InputOptions): Promise<void> {
    return this.setChecked(true, options);
  }

  uncheck(options?: InputOptions): Promise<void> {
    return this.setChecked(false, options);
  }

  /** A string is an option's value or its label. Resolves to the values that were chosen. */
  async selectOption(choices: OptionChoices, _options?: InputOptions): Promise<string[]> {
    const values: string[] = await this.world.evaluate(valuesOfOptions, this, [choices ?? []].flat());
    return this.core.select(...values);
  }

  /** Has no effect: an element is captured where it is. */
  async scrollIntoViewIfNeeded(_options?: TimeoutOptions): Promise<void> {}

  /** Waits for the element to be visible, then captures the whole pixels that its box touches. */
  async screenshot(options: LocatorScreenshotOptions = {}): Promise<Buffer> {
    await this.#waitUntil('visible', options, () => this.isVisible());
    return elementScreenshot(this, options);
  }

  async #waitUntilUsable(options: InputOptions): Promise<void> {
    const isUsable = async (): Promise<boolean> => (await this.isVisible()) && this.isEnabled();
    if (!options.force) await this.#waitUntil('visible and enabled', options, isUsable);
  }

  /** The first try is outside the wait, which would outlast the error of a handle that is no longer good. */
  async #waitUntil(state: string, options: TimeoutOptions, test: () => Promise<boolean>): Promise<void> {
    if (!(await test())) await this.world.poll(`the element to be ${state}`, options, test);
  }
}

addUnsupportedMembers(ElementHandle.prototype, 'elementHandle');
