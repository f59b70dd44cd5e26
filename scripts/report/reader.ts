/** What a reader does to a report, and sees in it. */
import { PNG } from 'pngjs';
import type { KeyInput, Page } from 'puppeteer-core';

export class Reader {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  async press(...keys: KeyInput[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The text of each match that is displayed. */
  texts(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (all) =>
      all.filter((one) => one.checkVisibility()).map((one) => one.textContent),
    );
  }

  async text(selector: string): Promise<string | undefined> {
    return (await this.texts(selector))[0];
  }

  scrolls(): Promise<number[][]> {
    return this.page.$$eval('.scroller', (all) => all.map((one) => [one.scrollLeft, one.scrollTop]));
  }

  /** The point that is these shares of the way across and down an element. */
  async pointIn(selector: string, across = 0.5, down = 0.5): Promise<[number, number]> {
    const box = await (await this.page.$(selector))?.boundingBox();
    if (!box) throw new Error(`${selector} is not displayed.`);
    return [Math.round(box.x + box.width * across), Math.round(box.y + box.height * down)];
  }

  /** The colour on the screen, as six hex digits. */
  async colourAt([x, y]: [number, number]): Promise<string> {
    await this.page.$$eval('img', (all) => Promise.all(all.map((image) => image.decode())));
    const clip = { x, y, width: 1, height: 1 };
    const shot = await this.page.screenshot({ clip, captureBeyondViewport: false });
    return PNG.sync.read(Buffer.from(shot)).data.toString('hex', 0, 3);
  }

  async colourIn(selector: string, across?: number, down?: number): Promise<string> {
    return this.colourAt(await this.pointIn(selector, across, down));
  }

  async drag(selector: string, right: number, down: number): Promise<void> {
    const { mouse } = this.page;
    const [x, y] = await this.pointIn(selector);
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + right, y + down);
    await mouse.up();
  }

  /** Waits until the page says that it has copied this, and gives what the clipboard holds. */
  async copied(command: string): Promise<string> {
    await this.page.waitForFunction(
      (text) => document.getElementById('toast')?.textContent.endsWith(text),
      {},
      command,
    );
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}
