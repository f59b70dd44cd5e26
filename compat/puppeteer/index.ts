import { TimeoutError } from '../../src/base/errors.ts';
import { type Browser, launch } from './browser.ts';
import { KnownDevices } from './devices.ts';
import { unsupported } from './refusals.ts';
import { render } from './render.ts';
import { addUnsupportedMembers } from './unsupported.ts';

export * from '../../src/base/errors.ts';
export type { LimitName, Limits } from '../../src/base/limits.ts';
export type { SourceLocation, Warning, WarningCode } from '../../src/base/warning.ts';
export { Browser, type BrowserEvents } from './browser.ts';
export { BrowserContext, type BrowserContextEvents } from './browser-context.ts';
export { ConsoleMessage, Dialog } from './console.ts';
export type { Cookie, CookieData, CookieParam, CookieSameSite, DeleteCookiesRequest } from './cookies.ts';
export { ElementHandle } from './element-handle.ts';
export { Frame } from './frame.ts';
export { HTTPRequest, HTTPResponse, type RemoteAddress, type ResourceType } from './http.ts';
export { Keyboard, Mouse } from './input.ts';
export {
  type ContinueRequestOverrides,
  DEFAULT_INTERCEPT_RESOLUTION_PRIORITY,
  type ErrorCode,
  InterceptResolutionAction,
  type InterceptResolutionState,
  type ResponseForRequest,
} from './interception.ts';
export { JSHandle } from './js-handle.ts';
export { Locator } from './locator.ts';
export type { AddressKind, Credentials, NetworkConditions, NetworkPolicy, NetworkTarget } from './network.ts';
export { Page, type PageEvents } from './page.ts';
export type {
  Awaitable,
  ElementFor,
  EvaluateFunc,
  EvaluateFuncWith,
  HandleFor,
  HandleOr,
  Handler,
  NodeFor,
} from './script-types.ts';
export { Target } from './target.ts';
export type * from './types.ts';
export { KnownDevices, KnownDevices as devices, launch, render };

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

const puppeteer = {
  launch,
  connect,
  executablePath,
  defaultArgs,
  render,
  errors,
  TimeoutError,
  KnownDevices,
  devices: KnownDevices,
};
addUnsupportedMembers(puppeteer, 'puppeteer');

export default puppeteer;
