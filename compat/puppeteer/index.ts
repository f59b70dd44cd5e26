import { TimeoutError } from '../../src/base/errors.ts';
import { type Browser, launch } from './browser.ts';
import { render } from './render.ts';
import { addUnsupportedMembers, unsupported } from './unsupported.ts';

export {
  DetachedError,
  InvalidOptionError,
  NavigationError,
  ScreenshotError,
  StillpageError,
  TargetCloseError,
  TimeoutError,
  UnsupportedError,
} from '../../src/base/errors.ts';
export type { SourceLocation, Warning, WarningCode } from '../../src/base/warning.ts';
export { Browser, type BrowserEvents } from './browser.ts';
export { ElementHandle } from './element-handle.ts';
export { Frame } from './frame.ts';
export { HTTPRequest, HTTPResponse } from './http.ts';
export { Page, type PageEvents } from './page.ts';
export type * from './types.ts';
export { launch, render };

/** Always rejects with an UnsupportedError: there is no browser to connect to. */
export function connect(_options?: unknown): Promise<Browser> {
  return Promise.reject(unsupported('puppeteer.connect()'));
}

/** Empty, as there is no executable. It exists so that scripts can pass it to `launch`, which ignores it. */
export function executablePath(): string {
  return '';
}

/** Empty, for the same reason as `executablePath`. */
export function defaultArgs(): string[] {
  return [];
}

/** Where older scripts look for `TimeoutError`. */
export const errors = { TimeoutError };

const puppeteer = { launch, connect, executablePath, defaultArgs, render, errors, TimeoutError };
addUnsupportedMembers(puppeteer, 'puppeteer');

export default puppeteer;
