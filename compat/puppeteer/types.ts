import type { Limits } from '../../src/base/limits.ts';
import type { Warning } from '../../src/base/warning.ts';
import type { NetworkPolicy } from './network.ts';

export interface Viewport {
  /** In CSS pixels. */
  width: number;
  height: number;
  /** Device pixels per CSS pixel. The default is 1. */
  deviceScaleFactor?: number;
  /** The page is laid out at `width` all the same, with a warning if Chrome would zoom it out. */
  isMobile?: boolean;
  /** Accepted and ignored. */
  isLandscape?: boolean;
  /** Accepted and ignored. */
  hasTouch?: boolean;
}

export interface FontOptions {
  /** Font files, folders of them, or their bytes. Pages use them by family name, as if they were installed. */
  fonts?: (string | Uint8Array)[];
  /** Whether pages may also use the machine's fonts. The default is true. */
  systemFonts?: boolean;
}

export interface LaunchOptions extends FontOptions {
  /** Each new page's viewport. The default, and the size for `null`, is 800×600. */
  defaultViewport?: Viewport | null;
  /** Whether to load from servers whose certificates cannot be verified. The default is false. */
  acceptInsecureCerts?: boolean;
  /** The older name of `acceptInsecureCerts`. */
  ignoreHTTPSErrors?: boolean;
  /** What pages may connect to. The default is anything but link-local and cloud metadata addresses. */
  network?: NetworkPolicy;
  /** How long a page's script may run without a break, in ms; 0 turns it off. The default is 10,000. */
  scriptTimeout?: number;
  /** How much one page may ask for. `limits.scriptTime` takes the place of `scriptTimeout`. */
  limits?: Partial<Limits>;
  /** Runs pages in this many worker threads; `'auto'` is one for each core, up to 8. The default, 0, uses none. */
  workers?: number | 'auto';
  /** Makes a screenshot reject with a StrictError if its document has given warnings. The default is false. */
  strict?: boolean;
  /** Chrome's own options, such as `headless`, are ignored. So are `args`, but for proxies and certificates. */
  // biome-ignore lint/suspicious/noExplicitAny: only `any` lets a value of Puppeteer's own interface be passed.
  [chromeOption: string]: any;
}

export type PuppeteerLifeCycleEvent = 'load' | 'domcontentloaded' | 'networkidle0' | 'networkidle2';

export interface WaitForOptions {
  /** The default is `load`. */
  waitUntil?: PuppeteerLifeCycleEvent | PuppeteerLifeCycleEvent[];
  /** In ms; 0 turns it off. The default is 30,000. */
  timeout?: number;
  /** Ends `waitForNavigation`. */
  signal?: AbortSignal;
}

export interface GoToOptions extends WaitForOptions {
  referer?: string;
}

export interface WaitForNetworkIdleOptions {
  /** How many loads may still be under way. The default is 0. */
  concurrency?: number;
  /** For how long, in ms. The default is 500. When nothing is loading, there is no wait. */
  idleTime?: number;
  /** In ms; 0 turns it off. The default is 30,000. */
  timeout?: number;
}

export interface BoundingBox {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface ScreenshotClip extends BoundingBox {
  /** Scales the picture, on top of the device scale factor. The default is 1. */
  scale?: number;
}

export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'svg';

export interface ScreenshotOptions {
  /** The default comes from the extension of `path`, or else is `png`. */
  type?: ImageFormat;
  /** A file to write the picture to. Its folder must exist. */
  path?: string;
  /** From 0 to 100, for JPEG and WebP. The default is 80. */
  quality?: number;
  /** The part to capture, in the document's CSS pixels. */
  clip?: ScreenshotClip;
  /** Captures the whole scrollable page. */
  fullPage?: boolean;
  /** Leaves out the default white, except in JPEG. */
  omitBackground?: boolean;
  /** With `base64`, the result is a string and no file is written. */
  encoding?: 'binary' | 'base64';
  /** If false, `clip` is cut to the viewport, and `fullPage` grows the viewport. The default is true. */
  captureBeyondViewport?: boolean;
  /** Prefers a quick encoding to a small one. */
  optimizeForSpeed?: boolean;
  /** Accepted and ignored. */
  fromSurface?: boolean;
}

export interface ElementScreenshotOptions extends ScreenshotOptions {
  /** Accepted and ignored: an element is captured where it is. */
  scrollIntoView?: boolean;
}

export interface RenderOptions
  extends FontOptions,
    Pick<LaunchOptions, 'acceptInsecureCerts' | 'limits' | 'network' | 'scriptTimeout' | 'strict'>,
    Partial<Pick<Viewport, 'width' | 'height' | 'deviceScaleFactor'>>,
    ScreenshotOptions {
  /** Captures the first element that matches, rather than the viewport. */
  selector?: string;
  /** For loading, in ms; 0 turns it off. The default is 30,000. */
  timeout?: number;
  onWarning?: (warning: Warning) => void;
}

export interface WaitTimeoutOptions {
  /** In ms; 0 turns it off. The default is 30,000. */
  timeout?: number;
  signal?: AbortSignal;
}

export interface WaitForSelectorOptions extends WaitTimeoutOptions {
  /** Waits until the element also has an area, and no `visibility` that hides it. */
  visible?: boolean;
  /** Waits until the element is absent or not visible. */
  hidden?: boolean;
}

export interface FrameWaitForFunctionOptions extends WaitTimeoutOptions {
  /** A number is an interval in ms. The others both check once a frame. */
  polling?: 'raf' | 'mutation' | number;
}

export interface QueryOptions {
  /** Accepted and ignored. */
  isolate?: boolean;
}

/** Exactly one of these is given. */
export interface FrameAddStyleTagOptions {
  url?: string;
  path?: string;
  content?: string;
}

export interface FrameAddScriptTagOptions extends FrameAddStyleTagOptions {
  /** `module` for a module script. */
  type?: string;
  id?: string;
}

export interface NewDocumentScriptEvaluation {
  identifier: string;
}

export interface RemoteObject {
  type: string;
  subtype?: string;
  className?: string;
  value?: unknown;
  objectId?: string;
}

export interface Point {
  x: number;
  y: number;
}

export interface ClickOptions {
  button?: 'left' | 'middle' | 'right';
  /** The number of clicks. The default is 1. */
  count?: number;
  /** The older name of `count`. */
  clickCount?: number;
  /** From the element's top left corner. The default is its centre. */
  offset?: Point;
  /** Accepted and ignored. */
  delay?: number;
}

export interface KeyboardTypeOptions {
  /** After each key, in ms. */
  delay?: number;
}

export interface ActionOptions {
  signal?: AbortSignal;
}

export interface LocatorScrollOptions extends ActionOptions {
  scrollTop?: number;
  scrollLeft?: number;
}

export type VisibilityOption = 'hidden' | 'visible' | null;

export interface MediaFeature {
  name: string;
  value: string;
}

export interface Device {
  userAgent: string;
  viewport: Viewport;
}

/** The name of the console's method, except for `startGroup`, `startGroupCollapsed` and `endGroup`. */
export type ConsoleMessageType = 'log' | 'debug' | 'info' | 'warn' | 'error' | (string & {});

export interface ConsoleMessageLocation {
  url?: string;
  lineNumber?: number;
  columnNumber?: number;
}

export type SetContentWaitForOptions = WaitForOptions;
export type PuppeteerLaunchOptions = LaunchOptions;
