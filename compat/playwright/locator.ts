import { inspect } from 'node:util';
import { checkString, reject } from '../puppeteer/checks.ts';
import type { ElementHandle, JSHandle } from './handle.ts';
import type { Page } from './page.ts';
import { elementScreenshot } from './screenshot.ts';
import { parseSelector, type Query, type Step, toPattern } from './selector.ts';
import type {
  BoundingBox,
  ClickOptions,
  ElementState,
  ExactOption,
  FilterOptions,
  InputOptions,
  KeyOptions,
  LocatorScreenshotOptions,
  OptionChoices,
  PageFunctionOn,
  PageValue,
  RoleOptions,
  TextPattern,
  TimeoutOptions,
  WaitForOptions,
} from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';
import { disposeAll, type World } from './world.ts';

/** The ways to find elements that pages and locators share. */
export abstract class Finder {
  /** @internal */
  readonly world: World;
  /** @internal */
  readonly query: Query;

  /** @internal */
  constructor(world: World, query: Query) {
    this.world = world;
    this.query = query;
  }

  abstract page(): Page;

  locator(selector: string | Locator, options?: FilterOptions): Locator {
    const steps: Step[] =
      selector instanceof Locator ? [{ kind: 'inner', steps: selector.query.steps }] : parseSelector(selector);
    const locator = this.narrow('locator', selector, ...steps);
    return options ? locator.filter(options) : locator;
  }

  getByText(text: TextPattern, { exact }: ExactOption = {}): Locator {
    return this.narrow('getByText', text, { kind: 'text', pattern: toPattern(text, exact) });
  }

  getByLabel(text: TextPattern, { exact }: ExactOption = {}): Locator {
    return this.narrow('getByLabel', text, { kind: 'label', pattern: toPattern(text, exact) });
  }

  getByRole(role: string, { name, exact, ...states }: RoleOptions = {}): Locator {
    const pattern = name === undefined ? undefined : toPattern(name, exact);
    return this.narrow('getByRole', role, { ...states, kind: 'role', role: checkString('role', role), name: pattern });
  }

  getByAltText(text: TextPattern, { exact }: ExactOption = {}): Locator {
    return this.narrow('getByAltText', text, attribute('alt', text, exact));
  }

  getByPlaceholder(text: TextPattern, { exact }: ExactOption = {}): Locator {
    return this.narrow('getByPlaceholder', text, attribute('placeholder', text, exact));
  }

  getByTitle(text: TextPattern, { exact }: ExactOption = {}): Locator {
    return this.narrow('getByTitle', text, attribute('title', text, exact));
  }

  getByTestId(id: TextPattern): Locator {
    return this.narrow('getByTestId', id, attribute(testIdAttribute, id, true));
  }

  /** @internal */
  protected narrow(method: string, argument: unknown, ...steps: Step[]): Locator {
    const call = `${method}(${inspect(argument, { breakLength: Infinity })})`;
    return new Locator(this.page(), {
      steps: [...this.query.steps, ...steps],
      description: this.query.description ? `${this.query.description}.${call}` : call,
      strict: true,
    });
  }
}

/** Finds its elements anew on each use. A call that needs one element waits for it, and rejects if there are more. */
export class Locator extends Finder {
  readonly #page: Page;

  /** @internal */
  constructor(page: Page, query: Query) {
    super(page.world, query);
    this.#page = page;
  }

  page(): Page {
    return this.#page;
  }

  filter(options: FilterOptions = {}): Locator {
    const { has, hasNot, hasText, hasNotText, visible } = options;
    const steps: Step[] = [];
    if (hasText) steps.push({ kind: 'has-text', pattern: toPattern(hasText), expected: true });
    if (hasNotText) steps.push({ kind: 'has-text', pattern: toPattern(hasNotText), expected: false });
    if (has) steps.push({ kind: 'has', steps: stepsOf('has', has), expected: true });
    if (hasNot) steps.push({ kind: 'has', steps: stepsOf('hasNot', hasNot), expected: false });
    if (visible !== undefined) steps.push({ kind: 'visible', expected: visible });
    return this.narrow('filter', options, ...steps);
  }

  and(locator: Locator): Locator {
    return this.narrow('and', locator, { kind: 'and', steps: stepsOf('locator', locator) });
  }

  or(locator: Locator): Locator {
    return this.narrow('or', locator, { kind: 'or', steps: stepsOf('locator', locator) });
  }

  nth(index: number): Locator {
    if (!Number.isInteger(index)) reject('index', 'a whole number', index);
    return this.narrow('nth', index, { kind: 'nth', index });
  }

  first(): Locator {
    return this.nth(0);
  }

  last(): Locator {
    return this.nth(-1);
  }

  describe(description: string): Locator {
    return new Locator(this.#page, { ...this.query, description });
  }

  async all(): Promise<Locator[]> {
    return Array.from({ length: await this.count() }, (_, index) => this.nth(index));
  }

  async count(): Promise<number> {
    const elements = await this.elementHandles();
    await disposeAll(elements);
    return elements.length;
  }

  elementHandles(): Promise<ElementHandle[]> {
    return this.world.find(this.query);
  }

  async elementHandle(options: TimeoutOptions = {}): Promise<ElementHandle> {
    return (await this.world.waitFor(this.query, { ...options, state: 'attached' })) as ElementHandle;
  }

  async waitFor(options: WaitForOptions = {}): Promise<void> {
    await (await this.world.waitFor(this.query, options))?.dispose();
  }

  /** Waits for the element to be visible, then captures the whole pixels that its box touches. */
  screenshot(options: LocatorScreenshotOptions = {}): Promise<Buffer> {
    return this.#use(options, (element) => elementScreenshot(element, options), 'visible');
  }

  evaluate<Result, Arg>(
    fn: PageFunctionOn<PageValue, Arg, Result>,
    arg?: Arg,
    options?: TimeoutOptions,
  ): Promise<Result> {
    return this.#use(options, (element) => element.evaluate(fn, arg));
  }

  evaluateHandle<Result, Arg>(
    fn: PageFunctionOn<PageValue, Arg, Result>,
    arg?: Arg,
    options?: TimeoutOptions,
  ): Promise<JSHandle<Result>> {
    return this.#use(options, (element) => element.evaluateHandle(fn, arg));
  }

  evaluateAll<Result, Arg>(fn: PageFunctionOn<PageValue[], Arg, Result>, arg?: Arg): Promise<Result> {
    return this.world.evaluateOnAll(this.query, fn, arg);
  }

  allTextContents(): Promise<string[]> {
    return this.evaluateAll((elements) => elements.map((element) => element.textContent));
  }

  allInnerTexts(): Promise<string[]> {
    // biome-ignore lint/performance/useDomNodeTextContent: the rendered text is what is asked for.
    return this.evaluateAll((elements) => elements.map((element) => element.innerText));
  }

  boundingBox(options?: TimeoutOptions): Promise<BoundingBox | null> {
    return this.#use(options, (element) => element.boundingBox());
  }

  textContent(options?: TimeoutOptions): Promise<string | null> {
    return this.#use(options, (element) => element.textContent());
  }

  innerText(options?: TimeoutOptions): Promise<string> {
    return this.#use(options, (element) => element.innerText());
  }

  innerHTML(options?: TimeoutOptions): Promise<string> {
    return this.#use(options, (element) => element.innerHTML());
  }

  inputValue(options?: TimeoutOptions): Promise<string> {
    return this.#use(options, (element) => element.inputValue());
  }

  getAttribute(name: string, options?: TimeoutOptions): Promise<string | null> {
    return this.#use(options, (element) => element.getAttribute(name));
  }

  isChecked(options?: TimeoutOptions): Promise<boolean> {
    return this.#use(options, (element) => element.isChecked());
  }

  isDisabled(options?: TimeoutOptions): Promise<boolean> {
    return this.#use(options, (element) => element.isDisabled());
  }

  isEnabled(options?: TimeoutOptions): Promise<boolean> {
    return this.#use(options, (element) => element.isEnabled());
  }

  dispatchEvent(type: string, init?: object, options?: TimeoutOptions): Promise<void> {
    return this.#use(options, (element) => element.dispatchEvent(type, init));
  }

  click(options?: ClickOptions): Promise<void> {
    return this.#use(options, (element) => element.click(options));
  }

  dblclick(options?: ClickOptions): Promise<void> {
    return this.#use(options, (element) => element.dblclick(options));
  }

  hover(options?: InputOptions): Promise<void> {
    return this.#use(options, (element) => element.hover(options), 'visible');
  }

  focus(options?: InputOptions): Promise<void> {
    return this.#use(options, (element) => element.focus(options));
  }

  fill(value: string, options?: InputOptions): Promise<void> {
    return this.#use(options, (element) => element.fill(value, options));
  }

  type(text: string, options?: KeyOptions): Promise<void> {
    return this.#use(options, (element) => element.type(text, options));
  }

  press(key: string, options?: KeyOptions): Promise<void> {
    return this.#use(options, (element) => element.press(key, options));
  }

  setChecked(checked: boolean, options?: InputOptions): Promise<void> {
    return this.#use(options, (element) => element.setChecked(checked, options));
  }

  check(options?: InputOptions): Promise<void> {
    return this.#use(options, (element) => element.check(options));
  }

  uncheck(options?: InputOptions): Promise<void> {
    return this.#use(options, (element) => element.uncheck(options));
  }

  selectOption(choices: OptionChoices, options?: InputOptions): Promise<string[]> {
    return this.#use(options, (element) => element.selectOption(choices, options));
  }

  pressSequentially(text: string, options?: KeyOptions): Promise<void> {
    return this.type(text, options);
  }

  clear(options?: InputOptions): Promise<void> {
    return this.fill('', options);
  }

  /** Only waits for the element: it is captured where it is. */
  scrollIntoViewIfNeeded(options: TimeoutOptions = {}): Promise<void> {
    return this.waitFor({ ...options, state: 'attached' });
  }

  /** Does not wait. */
  async isVisible(_options?: TimeoutOptions): Promise<boolean> {
    const element = await this.world.findOne(this.query);
    return element?.isVisible().finally(() => element.dispose()) ?? false;
  }

  async isHidden(_options?: TimeoutOptions): Promise<boolean> {
    return !(await this.isVisible());
  }

  override toString(): string {
    return this.query.description;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  async #use<T>(
    options: TimeoutOptions | undefined,
    use: (element: ElementHandle) => Promise<T>,
    state: ElementState = 'attached',
  ): Promise<T> {
    const element = (await this.world.waitFor(this.query, { timeout: options?.timeout, state })) as ElementHandle;
    return use(element).finally(() => element.dispose());
  }
}

addUnsupportedMembers(Locator.prototype, 'locator');

let testIdAttribute = 'data-testid';

export const selectors = {
  /** Sets the attribute that `getByTestId` reads. */
  setTestIdAttribute(name: string): void {
    testIdAttribute = checkString('attributeName', name);
  },
};

const attribute = (name: string, text: TextPattern, exact: boolean | undefined): Step => ({
  kind: 'attribute',
  name,
  pattern: toPattern(text, exact),
});

const stepsOf = (name: string, locator: Locator): Step[] =>
  locator instanceof Locator ? locator.query.steps : reject(name, 'a locator', locator);
