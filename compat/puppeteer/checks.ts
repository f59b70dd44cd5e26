/** Checks of single values. Each throws an InvalidOptionError that names the argument. */
import { inspect } from 'node:util';
import { InvalidOptionError } from '../../src/base/errors.ts';

export function reject(name: string, expected: string, value: unknown): never {
  const actual = inspect(value, { depth: 1, maxStringLength: 80, maxArrayLength: 5, breakLength: Infinity });
  throw new InvalidOptionError(`Expected '${name}' to be ${expected}, but got ${actual}.`);
}

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) reject(name, 'an object', value);
}

export const checkString = (name: string, value: unknown): string =>
  typeof value === 'string' ? value : reject(name, 'a string', value);

export const checkBoolean = (name: string, value: unknown): boolean =>
  typeof value === 'boolean' ? value : reject(name, 'true or false', value);

export const checkFinite = (name: string, value: unknown): number =>
  typeof value === 'number' && Number.isFinite(value) ? value : reject(name, 'a finite number', value);

export const checkNonNegative = (name: string, value: unknown): number =>
  typeof value === 'number' && value >= 0 ? value : reject(name, 'a number, 0 or more', value);

export const checkOneOf = <T extends string>(name: string, allowed: readonly T[], value: unknown): T =>
  allowed.find((item) => item === value) ?? reject(name, `one of '${allowed.join("', '")}'`, value);

export const checkUrl = (value: unknown): string =>
  URL.parse(value instanceof URL ? value.href : checkString('url', value))?.href ??
  reject('url', 'an absolute address, such as https://… or file:///…', value);
