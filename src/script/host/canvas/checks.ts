/** Nothing reaches Skia from a script but through these. */
import { clamp, type Matrix } from '../../../base/geometry.ts';
import { GuestError } from '../../wire.ts';

/** Skia works in single precision. */
const MAX_FLOAT = 3.4e38;

export const badArgument = (what: string): GuestError => new GuestError('TypeError', `The canvas was given ${what}.`);

export function finite(value: unknown): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw badArgument('a number that is not finite');
  return clamp(value, -MAX_FLOAT, MAX_FLOAT);
}

export function listOf<T>(values: readonly T[], limit: number): readonly T[] {
  if (!Array.isArray(values)) throw badArgument('something other than a list');
  if (values.length > limit) throw new GuestError('RangeError', `The canvas takes lists of at most ${limit} items.`);
  return values;
}

export function numbers(values: readonly unknown[], count: number): number[] {
  if (listOf(values, count).length < count) throw badArgument('too few numbers');
  return Array.from(values, finite);
}

export const matrixOf = (values: readonly unknown[]): Matrix => numbers(values, 6) as unknown as Matrix;

export function oneOf<const T extends string>(value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) throw badArgument(`something other than ${choices.join(', ')}`);
  return value as T;
}

export const fillRuleOf = (value: unknown): 'nonzero' | 'evenodd' => oneOf(value, ['nonzero', 'evenodd']);

export function colorOf(value: unknown): string {
  if (typeof value === 'string' && /^(#[\da-f]{6}|rgba\((\d{1,3}, ){3}[\d.]{1,12}\))$/.test(value)) return value;
  throw badArgument('a colour that it had not read');
}
