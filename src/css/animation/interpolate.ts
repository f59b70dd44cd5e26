/** The values between two computed values (Web Animations 1 §5.2, CSS Values 4 §3). */
import { type Color, TRANSPARENT } from '../../base/color.ts';
import type { Slot } from '../properties/table.ts';
import { parseTokens } from '../syntax/tokens.ts';
import { deriveColor } from '../values/color.ts';
import { colorRamp, IN_OKLAB, IN_SRGB, toCssColor } from '../values/color-spaces.ts';
import { type Grammar, Input } from '../values/input.ts';
import { type LengthPercentage, resolveLength } from '../values/length-percentage.ts';
import type { FilterFunction, Shadow, SpecifiedFontSize, StyleColor, TransformFunction } from '../values/types.ts';
import { serializeLength } from '../values/units.ts';
import { alignTransforms, identityLike } from './transforms.ts';

/** Stands for a value where two cannot be interpolated. */
const DISCRETE = Symbol();

const lerp = (from: number, to: number, t: number): number => (from === to ? from : from + (to - from) * t);

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isColor = (value: unknown): value is StyleColor => value === 'currentcolor' || (isRecord(value) && 'g' in value);
const isLength = (value: unknown): value is LengthPercentage =>
  typeof value === 'number' || (isRecord(value) && ('percent' in value || 'evaluate' in value));
const isImage = (value: Record<string, unknown>): boolean => 'stops' in value || 'url' in value;

function mixLengths(from: LengthPercentage, to: LengthPercentage, t: number): LengthPercentage {
  if (typeof from === 'number' && typeof to === 'number') return lerp(from, to, t);
  const evaluate = (basis: number): number => lerp(resolveLength(from, basis), resolveLength(to, basis), t);
  if ([from, to].some((value) => typeof value === 'object' && 'text' in value))
    return { evaluate, text: `calc(${serializeLength(from)} * ${1 - t} + ${serializeLength(to)} * ${t})` };
  return { px: evaluate(0), percent: evaluate(100) - evaluate(0) };
}

const mixColors = (from: StyleColor, to: StyleColor, t: number): Color =>
  deriveColor([from, to], (start, end) => {
    const isModern = Boolean(start.isModern || end.isModern);
    return toCssColor(colorRamp(start, end, isModern ? IN_OKLAB : IN_SRGB)(t), isModern);
  });

/** Two values of one shape are interpolated part by part. */
function mix(from: unknown, to: unknown, t: number): unknown {
  if (from === to) return from;
  if (isLength(from) && isLength(to)) return mixLengths(from, to, t);
  if (isColor(from) && isColor(to)) return mixColors(from, to, t);
  if (!isRecord(from) || !isRecord(to) || isImage(from)) return DISCRETE;
  const keys = Object.keys(from);
  const parts = keys.map((key) => mix(from[key], to[key], t));
  if (keys.length !== Object.keys(to).length || parts.includes(DISCRETE)) return DISCRETE;
  return Array.isArray(from) ? parts : Object.fromEntries(keys.map((key, i) => [key, parts[i]]));
}

const blankShadow = ({ inset }: Shadow): Shadow => ({ x: 0, y: 0, blur: 0, spread: 0, inset, color: TRANSPARENT });

function idleFilter(filter: FilterFunction): FilterFunction {
  if (filter.type === 'url') return filter;
  if (filter.type === 'blur') return { ...filter, deviation: 0 };
  if (filter.type === 'drop-shadow') return { ...filter, x: 0, y: 0, deviation: 0, color: TRANSPARENT };
  return { ...filter, amount: Number(['brightness', 'contrast', 'opacity', 'saturate'].includes(filter.type)) };
}

/** The shorter list is filled up with entries that have no effect. */
function padded<T>(from: unknown, to: unknown, blank: (entry: T) => T): [T[], T[]] {
  const pad = (list: T[], other: T[]): T[] => [...list, ...other.slice(list.length).map(blank)];
  return [pad(from as T[], to as T[]), pad(to as T[], from as T[])];
}

/** Gives two values of a property one shape, where it has a rule for that. */
function align(name: string, from: unknown, to: unknown): readonly [unknown, unknown] {
  if (name.endsWith('-shadow')) return padded(from, to, blankShadow);
  if (name === 'filter' || name === 'backdrop-filter') return padded(from, to, idleFilter);
  if (name === 'transform')
    return alignTransforms(from as TransformFunction[], to as TransformFunction[]) ?? ['from', 'to'];
  if (name === 'font-size')
    return [
      { ...(from as SpecifiedFontSize), origin: 'absolute' },
      { ...(to as SpecifiedFontSize), origin: 'absolute' },
    ];
  if (!['translate', 'rotate', 'scale'].includes(name)) return [from, to];
  const orIdentity = (value: unknown, other: unknown): unknown =>
    value === 'none' ? identityLike(other as TransformFunction) : value;
  return [orIdentity(from, to), orIdentity(to, from)];
}

/** The grammar knows which numbers are whole, and their range. */
function intoRange(value: number, grammar: Grammar<unknown>): unknown {
  for (const candidate of [value, Math.round(value), 0]) {
    const valid = new Input(parseTokens(grammar.serialize(candidate))).readAll(grammar);
    if (valid !== undefined) return valid;
  }
  return DISCRETE;
}

export function interpolate(from: unknown, to: unknown, t: number, grammar: Grammar<unknown>): unknown {
  const mixed = mix(from, to, t);
  const value = typeof mixed === 'number' ? intoRange(mixed, grammar) : mixed;
  return value === DISCRETE ? undefined : value;
}

/** Properties with numbers in their values that jump all the same. */
const NEVER_INTERPOLATED = /^(?:grid-(?:row|column|template-areas)|counter-|content$|font-feature|list-style)/;

export function interpolateProperty({ name, longhand }: Slot, from: unknown, to: unknown, t: number): unknown {
  if (t === 0 || t === 1 || from === to) return t === 1 ? to : from;
  // A box shows for the whole of a change between showing and not.
  if (name === 'visibility' && (from === 'visible' || to === 'visible')) return 'visible';
  if (name === 'display' && (from === 'none' || to === 'none')) return from === 'none' ? to : from;
  const between = NEVER_INTERPOLATED.test(name)
    ? undefined
    : interpolate(...align(name, from, to), t, longhand.grammar);
  return between ?? (t < 0.5 ? from : to);
}
