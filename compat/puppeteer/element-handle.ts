import { DetachedError } from '../../src/base/errors.ts';
import type { Tab } from '../../src/page/tab.ts';
import type { ElementId } from '../../src/page/types.ts';
import type { Frame } from './frame.ts';
import { checkSelector } from './options.ts';
import { takeScreenshot } from './screenshot.ts';
import type { BoundingBox, ElementScreenshotOptions } from './types.ts';
import { addUnsupportedMembers } from './unsupported.ts';

export class ElementHandle {
  readonly frame: Frame;
  readonly #tab: Tab;
  #id: ElementId | undefined;

  /** @internal */
  constructor(tab: Tab, frame: Frame, id: ElementId) {
    this.frame = frame;
    this.#tab = tab;
    this.#id = id;
  }

  /** The first descendant that matches a CSS selector. */
  async $(selector: string): Promise<ElementHandle | null> {
    return (await queryHandles(this.#tab, this.frame, selector, 1, this.#liveId()))[0] ?? null;
  }

  async $$(selector: string): Promise<ElementHandle[]> {
    return queryHandles(this.#tab, this.frame, selector, Infinity, this.#liveId());
  }

  /** The bounds of the border box after transforms, in the document's CSS pixels, or null if it has none. */
  async boundingBox(): Promise<BoundingBox | null> {
    const box = await this.#tab.boundingBox(this.#liveId());
    return box ? { x: box.x, y: box.y, width: box.width, height: box.height } : null;
  }

  /** Captures the element's bounding box. A `clip` is relative to that. */
  screenshot(options: Readonly<ElementScreenshotOptions> & { encoding: 'base64' }): Promise<string>;
  screenshot(options?: Readonly<ElementScreenshotOptions>): Promise<Buffer>;
  async screenshot(options: Readonly<ElementScreenshotOptions> = {}): Promise<Buffer | string> {
    return takeScreenshot(this.#tab, options, this.#liveId());
  }

  asElement(): this {
    return this;
  }

  toString(): string {
    return 'JSHandle@node';
  }

  async dispose(): Promise<void> {
    if (this.#id !== undefined) this.#tab.release(this.#id);
    this.#id = undefined;
  }

  [Symbol.dispose](): void {
    void this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  #liveId(): ElementId {
    if (this.#id === undefined) throw new DetachedError('The element handle has been disposed.');
    return this.#id;
  }
}

addUnsupportedMembers(ElementHandle.prototype, 'elementHandle');

export async function queryHandles(
  tab: Tab,
  frame: Frame,
  selector: string,
  limit: number,
  root?: ElementId,
): Promise<ElementHandle[]> {
  const ids = await tab.query(checkSelector(selector), root, limit);
  return ids.map((id) => new ElementHandle(tab, frame, id));
}
