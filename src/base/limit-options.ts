import { InvalidOptionError } from './errors.ts';
import { DEFAULT_LIMITS, type LimitName, type Limits } from './limits.ts';

/** Limits that the stack or WebAssembly's memory keep within a range. */
const RANGES: Partial<Record<LimitName, readonly [number, number]>> = {
  nesting: [4, 512],
  importDepth: [0, 256],
  gridTracks: [1, 1_000_000],
  scriptMemory: [2 ** 24, 2 ** 30],
};

const isLimitName = (name: string): name is LimitName => Object.hasOwn(DEFAULT_LIMITS, name);

/** Checks the `limits` option, and fills it up with the defaults. */
export function toLimits(given: Partial<Limits> | undefined, defaults: Limits = DEFAULT_LIMITS): Limits {
  if (given === undefined) return defaults;
  if (typeof given !== 'object' || given === null || Array.isArray(given)) reject('limits', 'an object', given);
  const limits = { ...defaults };
  for (const [name, value] of Object.entries(given)) {
    if (!isLimitName(name)) {
      const names = Object.keys(DEFAULT_LIMITS).join(', ');
      throw new InvalidOptionError(`There is no limit named 'limits.${name}'. The limits are ${names}.`);
    }
    if (value !== undefined) limits[name] = checkLimit(name, value);
  }
  return limits;
}

function checkLimit(name: LimitName, value: number): number {
  const option = `limits.${name}`;
  if (name === 'scriptTime' || name === 'pageTime') {
    // As with Puppeteer's timeouts, 0 is none.
    return typeof value === 'number' && value >= 0 ? value || Infinity : reject(option, 'a number, 0 or more', value);
  }
  const [least, most] = RANGES[name] ?? [0, Infinity];
  if ((Number.isInteger(value) || value === Infinity) && value >= least && value <= most) return value;
  return reject(option, `a whole number from ${least} to ${most}`, value);
}

function reject(name: string, expected: string, value: unknown): never {
  const actual = typeof value === 'string' ? `'${value}'` : Array.isArray(value) ? 'an array' : String(value);
  throw new InvalidOptionError(`Expected '${name}' to be ${expected}, but got ${actual}.`);
}
