import { StillpageError } from '../../src/base/errors.ts';
import type { ElementId } from '../../src/page/types.ts';
import { checkString } from './checks.ts';
import type { Frame } from './frame.ts';
import { click, HOVER, Keyboard, SELECT } from './input.ts';
import { JSHandle } from './js-handle.ts';
import { Locator } from './locator.ts';
import { evaluateOnAll, evaluateOnOne, queryAll, queryOne, type Scope, waitForSelector } from './query.ts';
import { takeScreenshot } from './screenshot.ts';
import type {
  DomElement,
  DomNode,
  ElementFor,
  EvaluateFuncWith,
  HandleFor,
  NodeFor,
  ResultOf,
} from './script-types.ts';
import type {
  BoundingBox,
  ClickOptions,
  ElementScreenshotOptions,
  KeyboardTypeOptions,
  Point,
  QueryOptions,
  WaitForSelectorOptions,
} from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

const VISIBLE_SHARE = `(element) => {
  const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
  const inside = (from, to, size) => Math.max(0, Math.min(to, size) - Math.max(from, 0));
  return (inside(left, right, innerWidth) * inside(top, bottom, innerHeight)) / (width * height);
}`;

/** A node in the page. Querying, measuring and capturing it run no script. */
export class ElementHandle<T extends DomNode = DomElement> extends JSHandle<T> {
  get frame(): Frame {
    return this.context.frame;
  }

  override asElement(): ElementHandle<T> {
    return this;
  }

  async toElement<Tag extends string>(tagName: Tag): Promise<HandleFor<ElementFor<Tag>>> {
    if (await this.context.call<boolean>('(node, name) => node.localName === name', this, tagName))
      return this as never;
    throw new StillpageError(`Element is not a(n) \`${tagName}\` element`);
  }

  asLocator(): Locator<T> {
    return new Locator(this.context, () => this.context.callForHandle('(node) => node', this));
  }

  /** The first descendant that matches. */
  $<Selector extends string>(selector: Selector): Promise<ElementHandle<NodeFor<Selector>> | null> {
    return queryOne(this.#scope, selector);
  }

  $$<Selector extends string>(
    selector: Selector,
    _options?: QueryOptions,
  ): Promise<ElementHandle<NodeFor<Selector>>[]> {
    return queryAll(this.#scope, selector);
  }

  $eval<
    Selector extends string,
    Params extends unknown[],
    Func extends EvaluateFuncWith<NodeFor<Selector>, Params> = EvaluateFuncWith<NodeFor<Selector>, Params>,
  >(selector: Selector, pageFunction: Func | string, ...args: Params): Promise<ResultOf<Func>> {
    return evaluateOnOne(this.#scope, selector, pageFunction, args);
  }

  $$eval<
    Selector extends string,
    Params extends unknown[],
    Func extends EvaluateFuncWith<NodeFor<Selector>[], Params> = EvaluateFuncWith<NodeFor<Selector>[], Params>,
  >(selector: Selector, pageFunction: Func | string, ...args: Params): Promise<ResultOf<Func>> {
    return evaluateOnAll(this.#scope, selector, pageFunction, args);
  }

  waitForSelector<Selector extends string>(
    selector: Selector,
    options: WaitForSelectorOptions = {},
  ): Promise<ElementHandle<NodeFor<Selector>> | null> {
    return waitForSelector(this.#scope, selector, options);
  }

  /** The bounds of the border box after transforms, in CSS pixels from the viewport's corner, or null if it has none. */
  async boundingBox(): Promise<BoundingBox | null> {
    const box = await this.context.tab.boundingBox(this.#elementId());
    return box ? { x: box.x, y: box.y, width: box.width, height: box.height } : null;
  }

  async isVisible(): Promise<boolean> {
    return this.context.tab.isVisible(this.#elementId());
  }

  async isHidden(): Promise<boolean> {
    return !(await this.isVisible());
  }

  async isIntersectingViewport({ threshold = 0 }: { threshold?: number } = {}): Promise<boolean> {
    const share = await this.context.call<number>(VISIBLE_SHARE, this);
    return threshold === 1 ? share === 1 : share > threshold;
  }

  /** Captures the element's bounding box. A `clip` is relative to that. */
  screenshot(options: Readonly<ElementScreenshotOptions> & { encoding: 'base64' }): Promise<string>;
  screenshot(options?: Readonly<ElementScreenshotOptions>): Promise<Buffer>;
  async screenshot(options: Readonly<ElementScreenshotOptions> = {}): Promise<Buffer | string> {
    return takeScreenshot(this.context, options, this.#elementId());
  }

  scrollIntoView(): Promise<void> {
    return this.context.call(`(element) => element.scrollIntoView({ block: 'center', inline: 'center' })`, this);
  }

  async clickablePoint(offset?: Point): Promise<Point> {
    const box = await this.boundingBox();
    if (!box?.width || !box.height) throw new StillpageError('Node is either not clickable or not an Element');
    return { x: box.x + (offset?.x ?? box.width / 2), y: box.y + (offset?.y ?? box.height / 2) };
  }

  /** The events go to this element, whatever lies over it. */
  async click(options: Readonly<ClickOptions> = {}): Promise<void> {
    const { x, y } = await this.clickablePoint(options.offset);
    await click(this.context, this, x, y, options);
  }

  tap(): Promise<void> {
    return this.click();
  }

  async hover(): Promise<void> {
    const { x, y } = await this.clickablePoint();
    this.context.warn({
      code: 'unsupported-css',
      what: ':hover',
      where: { url: this.frame.url() },
      why: 'Hovering sends mouse events, but :hover rules never match.',
    });
    await this.context.call(HOVER, this, x, y);
  }

  focus(): Promise<void> {
    return this.context.call('(element) => element.focus()', this);
  }

  async type(text: string, options?: Readonly<KeyboardTypeOptions>): Promise<void> {
    await this.focus();
    await new Keyboard(this.context).type(text, options);
  }

  async press(key: string, options?: Readonly<KeyboardTypeOptions>): Promise<void> {
    await this.focus();
    await new Keyboard(this.context).press(key, options);
  }

  /** Chooses options of a `<select>`, and gives the values that it found. */
  async select(...values: string[]): Promise<string[]> {
    for (const value of values) checkString('value', value);
    return this.context.call(SELECT, this, values);
  }

  /** Always null: frames are not loaded. */
  async contentFrame(): Promise<Frame | null> {
    return null;
  }

  get #scope(): Scope {
    return { context: this.context, root: this };
  }

  #elementId(): ElementId {
    const argument = this.toArgument();
    if (!('element' in argument)) throw new StillpageError('Node is not of type HTMLElement');
    return argument.element;
  }
}

addUnsupportedMembers(ElementHandle.prototype, 'elementHandle');
