/** A stand-in for `@sparticuz/chromium` and `chrome-aws-lambda`, which ship a browser to serverless functions. */
import puppeteer, { type Viewport } from '../puppeteer/index.ts';
import { font } from './font.ts';

export { font, puppeteer };

/** Empty, as there is no browser to take them. */
export const args: string[] = [];

export const defaultViewport: Required<Viewport> = {
  width: 1920,
  height: 1080,
  deviceScaleFactor: 1,
  isMobile: false,
  hasTouch: false,
  isLandscape: true,
};

export const headless = true;

/** Not empty, since scripts take an empty path to mean that they run on a machine with no browser. */
const noExecutable = Promise.resolve('stillpage');

/** A function in the newer package and a promise in the older, so it is both. `launch` ignores the result. */
export const executablePath: ((location?: string) => Promise<string>) & Promise<string> = Object.assign(
  () => noExecutable,
  {
    // biome-ignore lint/suspicious/noThenProperty: it has to be awaitable.
    then: noExecutable.then.bind(noExecutable),
    catch: noExecutable.catch.bind(noExecutable),
    finally: noExecutable.finally.bind(noExecutable),
    [Symbol.toStringTag]: 'Promise',
  },
);

export default {
  args,
  defaultViewport,
  headless,
  executablePath,
  puppeteer,
  font,
  graphics: false,
  /** Scripts assign to this. It has no effect. */
  setGraphicsMode: false,
  /** Scripts assign to this. It has no effect. */
  setHeadlessMode: true as boolean | 'shell' | 'new',
};
