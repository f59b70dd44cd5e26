import { TimeoutError } from '../../src/base/errors.ts';
import { BrowserType } from './browser.ts';
import { devices } from './devices.ts';
import { selectors } from './locator.ts';

export * from '../../src/base/errors.ts';
export type { LimitName, Limits } from '../../src/base/limits.ts';
export type { Warning, WarningCode } from '../../src/base/warning.ts';
export type { Dialog } from '../puppeteer/index.ts';
export type { Browser, BrowserType } from './browser.ts';
export type { BrowserContext, BrowserContextEvents } from './context.ts';
export type { ConsoleMessage } from './events.ts';
export type { Frame } from './frame.ts';
export type { ElementHandle, JSHandle } from './handle.ts';
export type { Locator } from './locator.ts';
export type { Request, Response } from './network.ts';
export type { Page, PageEvents } from './page.ts';
export type { Route } from './route.ts';
export type * from './types.ts';
export { devices, selectors };

export const chromium = new BrowserType('chromium');
/** Its `launch` rejects with an UnsupportedError: the pictures are Chrome's. */
export const firefox = new BrowserType('firefox');
/** Its `launch` rejects with an UnsupportedError: the pictures are Chrome's. */
export const webkit = new BrowserType('webkit');

export const errors = { TimeoutError };

export default { chromium, firefox, webkit, devices, errors, selectors };
