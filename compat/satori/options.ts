import { InvalidOptionError } from '../../src/base/errors.ts';
import { describeValue } from './errors.ts';
import type { SatoriOptions } from './types.ts';

/** Layout's numbers stay exact below this. */
const MAX_SIDE = 2 ** 24;
const CALLBACKS = ['loadAdditionalAsset', 'onNodeDetected', 'onWarning', 'onStyleError'] as const;
const POLICIES: readonly unknown[] = ['any', 'public', 'none'];

function reject(name: string, expected: string, value: unknown): never {
  throw new InvalidOptionError(`${name} must be ${expected}, but is ${describeValue(value)}`);
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Sizes often come straight from a query string, and Satori takes those. */
function sideOf(name: string, value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  const side = typeof value === 'string' ? Number(value) : value;
  if (typeof side === 'number' && side > 0 && side <= MAX_SIDE) return side;
  return reject(name, `a number above 0 and up to ${MAX_SIDE}`, value);
}

/** A checked copy, which the caller can no longer change while the picture is made. */
export function checkOptions(options: SatoriOptions): SatoriOptions {
  if (!isObject(options)) reject('options', 'an object', options);
  const { fonts = [], pointScaleFactor = 1, layout, network, graphemeImages = {}, tailwindConfig = {} } = options;
  if (!Array.isArray(fonts)) reject('fonts', 'an array', fonts);
  if (!Number.isFinite(pointScaleFactor) || pointScaleFactor < 0)
    reject('pointScaleFactor', 'a number from 0 up', pointScaleFactor);
  if (layout !== undefined && layout !== 'yoga' && layout !== 'browser')
    reject('layout', '"yoga" or "browser"', layout);
  if (network !== undefined && typeof network !== 'function' && !POLICIES.includes(network))
    reject('network', '"any", "public", "none" or a function', network);
  if (!isObject(tailwindConfig)) reject('tailwindConfig', 'an object', tailwindConfig);
  if (!isObject(graphemeImages)) reject('graphemeImages', 'an object', graphemeImages);
  for (const [grapheme, url] of Object.entries(graphemeImages))
    if (typeof url !== 'string') reject(`graphemeImages["${grapheme}"]`, 'an address', url);
  for (const name of CALLBACKS)
    if (options[name] && typeof options[name] !== 'function') reject(name, 'a function', options[name]);

  const [width, height] = [sideOf('width', options.width), sideOf('height', options.height)];
  if (width !== undefined) return { ...options, fonts: [...fonts], width, height };
  if (height !== undefined) return { ...options, fonts: [...fonts], width, height };
  throw new InvalidOptionError('width or height must be given');
}
