/** Checks Puppeteer's options, and turns them into what the engine takes. */
import { availableParallelism } from 'node:os';
import { InvalidOptionError } from '../../src/base/errors.ts';
import { toLimits } from '../../src/base/limit-options.ts';
import { DEFAULT_LIMITS } from '../../src/base/limits.ts';
import type { NetworkOptions } from '../../src/page/network.ts';
import type * as engine from '../../src/page/types.ts';
import { checkBoolean, checkFinite, checkNonNegative, checkObject, checkOneOf, checkString, reject } from './checks.ts';
import type {
  GoToOptions,
  ImageFormat,
  LaunchOptions,
  PuppeteerLifeCycleEvent,
  RenderOptions,
  ScreenshotClip,
  ScreenshotOptions,
  Viewport,
  WaitForNetworkIdleOptions,
} from './types.ts';

export const DEFAULT_VIEWPORT: Viewport = { width: 800, height: 600 };
/** Each worker has its own caches, and so takes memory. */
const MAX_AUTO_WORKERS = 8;
const MAX_WORKERS = 256;
const MAX_VIEWPORT_SIDE = 10_000_000;
const FORMATS: readonly ImageFormat[] = ['png', 'jpeg', 'webp', 'svg'];
const LATEST_FIRST: readonly engine.Milestone[] = ['idle', 'almost-idle', 'loaded'];
const MILESTONES: Record<PuppeteerLifeCycleEvent, engine.Milestone> = {
  load: 'loaded',
  domcontentloaded: 'parsed',
  networkidle0: 'idle',
  networkidle2: 'almost-idle',
};

export function toEngineOptions(options: LaunchOptions): engine.EngineOptions {
  checkObject('options', options);
  const fonts = options.fonts ?? [];
  if (!Array.isArray(fonts)) reject('fonts', 'an array of paths or bytes', fonts);
  for (const [index, font] of fonts.entries()) {
    if (typeof font !== 'string' && !ArrayBuffer.isView(font))
      reject(`fonts[${index}]`, 'a path or a Uint8Array', font);
  }
  checkBoolean('acceptInsecureCerts', options.acceptInsecureCerts ?? options.ignoreHTTPSErrors ?? false);
  if (options.defaultViewport) toViewport(options.defaultViewport, 'defaultViewport');
  const scriptTimeout = checkNonNegative('scriptTimeout', options.scriptTimeout ?? DEFAULT_LIMITS.scriptTime);
  return {
    fonts,
    systemFonts: checkBoolean('systemFonts', options.systemFonts ?? true),
    limits: toLimits(options.limits, { ...DEFAULT_LIMITS, scriptTime: scriptTimeout || Infinity }),
    strict: checkBoolean('strict', options.strict ?? false),
    ...toNetworkOptions(options),
  };
}

function toNetworkOptions(options: LaunchOptions): NetworkOptions {
  const { network } = options;
  const args: readonly string[] = options.args ?? [];
  if (typeof network !== 'function' && ![undefined, 'any', 'public', 'none'].includes(network)) {
    throw new InvalidOptionError(`network must be 'any', 'public', 'none' or a function, not ${String(network)}.`);
  }
  const flag = (name: string): string | undefined =>
    args
      .findLast((arg) => String(arg).startsWith(`${name}=`))
      ?.slice(name.length + 1)
      .replace(/^(['"])(.*)\1$/, '$2');
  return {
    acceptInsecureCerts:
      Boolean(options.acceptInsecureCerts ?? options.ignoreHTTPSErrors) || args.includes('--ignore-certificate-errors'),
    network,
    proxyServer: args.includes('--no-proxy-server') ? '' : flag('--proxy-server'),
    proxyBypassList: flag('--proxy-bypass-list'),
  };
}

export function toWorkerCount(option: unknown): number {
  const fallback = process.env.STILLPAGE_WORKERS || '0';
  const workers = option ?? (/^\d+$/.test(fallback) ? Number(fallback) : fallback);
  if (workers === 'auto') return Math.min(availableParallelism(), MAX_AUTO_WORKERS);
  if (typeof workers === 'number' && Number.isInteger(workers) && workers >= 0 && workers <= MAX_WORKERS)
    return workers;
  const name = workers === option ? 'workers' : 'STILLPAGE_WORKERS';
  return reject(name, `'auto' or a whole number from 0 to ${MAX_WORKERS}`, workers);
}

/** As in Chrome, `null` and each 0 stand for the window's own value. */
export function toViewport(viewport: Viewport | null, name = 'viewport'): engine.Viewport {
  if (viewport === null) return toViewport(DEFAULT_VIEWPORT);
  checkObject(name, viewport);
  const side = (key: 'width' | 'height'): number => {
    const value = viewport[key];
    const isValid = Number.isInteger(value) && value >= 0 && value <= MAX_VIEWPORT_SIDE;
    if (!isValid) reject(`${name}.${key}`, `a whole number from 0 to ${MAX_VIEWPORT_SIDE}`, value);
    return value || DEFAULT_VIEWPORT[key];
  };
  const scaleName = `${name}.deviceScaleFactor`;
  return {
    width: side('width'),
    height: side('height'),
    deviceScaleFactor: checkNonNegative(scaleName, checkFinite(scaleName, viewport.deviceScaleFactor ?? 1)) || 1,
    isMobile: Boolean(viewport.isMobile),
  };
}

export function toNavigation(options: GoToOptions, defaultTimeout: number): engine.Navigation {
  checkObject('options', options);
  const names = Object.keys(MILESTONES) as PuppeteerLifeCycleEvent[];
  const wanted = [options.waitUntil ?? 'load'].flat().map((event) => MILESTONES[checkOneOf('waitUntil', names, event)]);
  return {
    until: LATEST_FIRST.find((milestone) => wanted.includes(milestone)) ?? 'parsed',
    timeout: checkNonNegative('timeout', options.timeout ?? defaultTimeout),
    referer: options.referer === undefined ? undefined : checkString('referer', options.referer),
  };
}

export function toNetworkIdle(
  options: WaitForNetworkIdleOptions,
  defaultTimeout: number,
): engine.NetworkIdle & { timeout: number } {
  checkObject('options', options);
  return {
    concurrency: checkNonNegative('concurrency', options.concurrency ?? 0),
    idleTime: checkNonNegative('idleTime', options.idleTime ?? 500),
    timeout: checkNonNegative('timeout', options.timeout ?? defaultTimeout),
  };
}

/** Rejects in Puppeteer's order and, where it has a message of its own, in its words, as scripts may match them. */
export function toCapture(options: ScreenshotOptions, element?: engine.ElementId): engine.Capture {
  checkObject('options', options);
  const path = checkString('path', options.path ?? '');
  const type = checkOneOf('type', FORMATS, options.type ?? formatOfPath(path));
  const quality = options.quality === undefined ? undefined : checkQuality(options.quality, type);
  const clip = options.clip ? checkClip(options.clip) : undefined;
  if (options.fullPage && (clip || element !== undefined)) {
    throw new InvalidOptionError(`${clip ? "'clip'" : 'An element'} and 'fullPage' are mutually exclusive`);
  }
  return {
    element,
    clip,
    fullPage: Boolean(options.fullPage),
    beyondViewport: Boolean(options.captureBeyondViewport ?? true),
    scale: options.clip?.scale ?? 1,
    transparent: Boolean(options.omitBackground) && type !== 'jpeg',
    type,
    quality,
    optimizeForSpeed: Boolean(options.optimizeForSpeed),
  };
}

function formatOfPath(path: string): ImageFormat {
  return /\.jpe?g$/i.test(path) ? 'jpeg' : /\.webp$/i.test(path) ? 'webp' : 'png';
}

function checkQuality(quality: number, type: ImageFormat): number {
  // Puppeteer compares and rounds it, so the digits of a query string work there.
  const value = typeof quality === 'string' ? Number(quality) : quality;
  if (typeof value !== 'number' || !(value >= 0 && value <= 100)) {
    throw new InvalidOptionError(`Expected 'quality' (${quality}) to be between 0 and 100, inclusive.`);
  }
  if (type === 'png' || type === 'svg') throw new InvalidOptionError(`${type} screenshots do not support 'quality'.`);
  return Math.round(value);
}

function checkClip(clip: ScreenshotClip): ScreenshotClip {
  checkObject('clip', clip);
  const positive = (key: keyof ScreenshotClip, value: unknown): number => {
    const number = checkFinite(`clip.${key}`, value);
    if (number <= 0) throw new InvalidOptionError(`'${key}' in 'clip' must be positive.`);
    return number;
  };
  const size = { width: positive('width', clip.width), height: positive('height', clip.height) };
  positive('scale', clip.scale ?? 1);
  return { x: checkFinite('clip.x', clip.x), y: checkFinite('clip.y', clip.y), ...size };
}

/** Checks what only `render` takes, and gives its viewport. */
export function viewportOfRender(options: RenderOptions): Viewport {
  checkObject('options', options);
  const { width = DEFAULT_VIEWPORT.width, height = DEFAULT_VIEWPORT.height, deviceScaleFactor, onWarning } = options;
  if (onWarning !== undefined && typeof onWarning !== 'function') reject('onWarning', 'a function', onWarning);
  return toViewport({ width, height, deviceScaleFactor }, 'options');
}
