import type { BoundingBox, LaunchOptions as EngineOptions, FontOptions } from '../puppeteer/types.ts';
import type { ElementHandle, JSHandle } from './handle.ts';
import type { Locator } from './locator.ts';

export type { BoundingBox, FontOptions };

/** stillpage's own options. Chrome's, such as `channel` and `headless`, are accepted and ignored. */
export interface LaunchOptions extends EngineOptions {
  proxy?: ProxyOptions;
}

export interface ProxyOptions {
  server: string;
  /** Hosts that are reached directly, separated by commas. */
  bypass?: string;
  username?: string;
  password?: string;
}

export interface ViewportSize {
  width: number;
  height: number;
}

/** For each, `null` goes back to the default. */
export interface MediaOptions {
  media?: 'screen' | 'print' | null;
  colorScheme?: 'light' | 'dark' | 'no-preference' | null;
  reducedMotion?: 'reduce' | 'no-preference' | null;
  forcedColors?: 'active' | 'none' | null;
  contrast?: 'more' | 'no-preference' | null;
}

export interface BrowserContextOptions extends Omit<MediaOptions, 'media'> {
  /** The default is 1280×720. */
  viewport?: ViewportSize | null;
  deviceScaleFactor?: number;
  isMobile?: boolean;
  locale?: string;
  timezoneId?: string;
  userAgent?: string;
  extraHTTPHeaders?: Record<string, string>;
  httpCredentials?: { username: string; password: string };
  /** What relative addresses in `goto`, `route` and the waits resolve against. */
  baseURL?: string;
  javaScriptEnabled?: boolean;
  offline?: boolean;
  /** Only its cookies are supported. */
  storageState?: string | { cookies?: CookieParam[]; origins?: unknown[] };
  proxy?: ProxyOptions;
  ignoreHTTPSErrors?: boolean;
  /** This and the options below are accepted and ignored. */
  acceptDownloads?: boolean;
  bypassCSP?: boolean;
  geolocation?: { latitude: number; longitude: number; accuracy?: number };
  hasTouch?: boolean;
  permissions?: string[];
  screen?: ViewportSize;
  serviceWorkers?: 'allow' | 'block';
}

export interface Cookie {
  name: string;
  value: string;
  domain: string;
  path: string;
  /** In seconds since 1970, or -1 for a session cookie. */
  expires: number;
  httpOnly: boolean;
  secure: boolean;
  sameSite: 'Strict' | 'Lax' | 'None';
}

/** It needs either `url`, or `domain` and `path`. */
export type CookieParam = Pick<Cookie, 'name' | 'value'> & Partial<Cookie> & { url?: string };

export interface TimeoutOptions {
  /** In ms; 0 turns it off. The default is 30,000. */
  timeout?: number;
}

export interface InputOptions extends TimeoutOptions {
  /** Does not wait for the element to be visible and enabled. */
  force?: boolean;
}

export interface ClickOptions extends InputOptions {
  button?: 'left' | 'middle' | 'right';
  clickCount?: number;
  /** From the element's corner. The default is its centre. */
  position?: { x: number; y: number };
}

export interface KeyOptions extends TimeoutOptions {
  /** In ms, after each key. */
  delay?: number;
}

export type OptionChoice = string | { value?: string; label?: string; index?: number };
export type OptionChoices = OptionChoice | readonly OptionChoice[] | null;

export type LoadState = 'load' | 'domcontentloaded' | 'networkidle';

export interface NavigationOptions extends TimeoutOptions {
  /** The default is `load`. `commit` waits as `domcontentloaded` does. */
  waitUntil?: LoadState | 'commit';
  referer?: string;
}

export type ElementState = 'attached' | 'detached' | 'visible' | 'hidden';

export interface WaitForOptions extends TimeoutOptions {
  /** The default is `visible`. */
  state?: ElementState;
}

export interface LocatorScreenshotOptions extends TimeoutOptions {
  /** The default comes from the extension of `path`, or else is `png`. */
  type?: 'png' | 'jpeg' | 'webp' | 'svg';
  /** A file to write the picture to. Missing folders are made. */
  path?: string;
  /** From 0 to 100. The default is 80 for JPEG and 100 for WebP. */
  quality?: number;
  omitBackground?: boolean;
  /** With `css`, the picture has one pixel for each CSS pixel. The default is `device`. */
  scale?: 'css' | 'device';
  /** A style sheet that applies to this picture alone. */
  style?: string;
  /** Elements to cover with a box of `maskColor`. */
  mask?: Locator[];
  /** The default is `#f0f`. */
  maskColor?: string;
  /** Accepted and ignored. */
  animations?: 'disabled' | 'allow';
  /** Accepted and ignored. */
  caret?: 'hide' | 'initial';
}

export interface PageScreenshotOptions extends LocatorScreenshotOptions {
  fullPage?: boolean;
  /** It is cut to the viewport, or with `fullPage` to the page. */
  clip?: BoundingBox;
}

export type TextPattern = string | RegExp;

export interface FilterOptions {
  has?: Locator;
  hasNot?: Locator;
  hasText?: TextPattern;
  hasNotText?: TextPattern;
  visible?: boolean;
}

export interface ExactOption {
  /** Matches the whole text and its case, rather than any part in any case. */
  exact?: boolean;
}

export interface RoleOptions extends ExactOption {
  name?: TextPattern;
  level?: number;
  checked?: boolean;
  disabled?: boolean;
  expanded?: boolean;
  pressed?: boolean;
  selected?: boolean;
  includeHidden?: boolean;
}

/** A glob, a regular expression or a test. */
export type UrlPattern = string | RegExp | ((url: URL) => boolean);

export type InitScript<Arg> = string | ((arg: Arg) => unknown) | { path?: string; content?: string };

// biome-ignore lint/suspicious/noExplicitAny: a page's values have types that only a program's own DOM library knows.
export type PageValue = any;

/** An argument as the page sees it: each handle in it becomes what it refers to. */
export type Unboxed<Arg> = Arg extends ElementHandle
  ? PageValue
  : Arg extends JSHandle<infer Value>
    ? Value
    : Arg extends Date | RegExp | URL | ArrayBufferView
      ? Arg
      : Arg extends object
        ? { [Key in keyof Arg]: Unboxed<Arg[Key]> }
        : Arg;

export type PageFunction<Arg, Result> = string | ((arg: Unboxed<Arg>) => Result | Promise<Result>);

export type PageFunctionOn<Target, Arg, Result> =
  string | ((target: Target, arg: Unboxed<Arg>) => Result | Promise<Result>);
