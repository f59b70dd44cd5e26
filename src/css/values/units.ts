import type { Size } from '../../base/geometry.ts';
import type { FontUnit, Reading } from './input.ts';
import type { LengthPercentage } from './length-percentage.ts';

/**
 * The types of quantity. Each has a digit of its own for its exponent, so that the type of a product is the sum of its
 * factors' types (CSS Values 10.9).
 */
export const NUMBER = 0;
export const LENGTH = 1;
export const ANGLE = 2 ** 8;
export const PERCENT = 2 ** 16;
export const RESOLUTION = 2 ** 24;
export const TIME = 2 ** 32;

/** A value in its type's canonical unit: px, deg, %, dppx or s. */
export interface Quantity {
  readonly type: number;
  readonly value: LengthPercentage;
}

type Unit = readonly [type: number, size: number | ((reading: Reading) => number)];

const UNITS = new Map<string, Unit>([
  ['', [NUMBER, 1]],
  ['%', [PERCENT, 1]],
  ['px', [LENGTH, 1]],
  ['in', [LENGTH, 96]],
  ['cm', [LENGTH, 96 / 2.54]],
  ['mm', [LENGTH, 96 / 25.4]],
  ['q', [LENGTH, 96 / 101.6]],
  ['pt', [LENGTH, 96 / 72]],
  ['pc', [LENGTH, 16]],
  ['deg', [ANGLE, 1]],
  ['grad', [ANGLE, 0.9]],
  ['rad', [ANGLE, 180 / Math.PI]],
  ['turn', [ANGLE, 360]],
  ['dppx', [RESOLUTION, 1]],
  ['x', [RESOLUTION, 1]],
  ['dpi', [RESOLUTION, 1 / 96]],
  ['dpcm', [RESOLUTION, 2.54 / 96]],
  ['s', [TIME, 1]],
  ['ms', [TIME, 0.001]],
]);

for (const unit of ['em', 'ex', 'ch', 'cap', 'ic', 'lh'] satisfies FontUnit[]) {
  UNITS.set(unit, [LENGTH, ({ context }) => context.fontUnit(unit, false)]);
  UNITS.set(`r${unit}`, [LENGTH, ({ context }) => context.fontUnit(unit, true)]);
}

// For sheets of defaults, whose lengths may have to ignore the font size that the author gives.
UNITS.set('-internal-parent-em', [LENGTH, ({ context, zoom }) => context.parent.specifiedFontSize.px * zoom]);

type Measure = (axis: keyof Size) => number;

const AXES: Record<string, (measure: Measure, isVertical: boolean) => number> = {
  w: (measure) => measure('width'),
  h: (measure) => measure('height'),
  i: (measure, isVertical) => measure(isVertical ? 'height' : 'width'),
  b: (measure, isVertical) => measure(isVertical ? 'width' : 'height'),
  min: (measure) => Math.min(measure('width'), measure('height')),
  max: (measure) => Math.max(measure('width'), measure('height')),
};

for (const prefix of ['v', 'sv', 'lv', 'dv', 'cq']) {
  for (const [suffix, sizeOf] of Object.entries(AXES)) {
    const size = ({ context, zoom }: Reading): number => {
      // With no query container, container units refer to the viewport.
      const measure: Measure = (axis) =>
        (prefix === 'cq' ? context.containerSize(axis) : undefined) ?? context.viewport[axis];
      return (sizeOf(measure, context.isVertical) * zoom) / 100;
    };
    UNITS.set(prefix + suffix, [LENGTH, size]);
  }
}

export function toQuantity(number: number, unitName: string, reading: Reading): Quantity | undefined {
  const unit = UNITS.get(unitName);
  if (!unit) return undefined;
  const [type, size] = unit;
  if (typeof size !== 'number') return { type, value: number * size(reading) };
  return { type, value: number * (type === LENGTH ? size * reading.zoom : size) };
}

/** Six significant digits, as Chrome writes numbers. */
export const serializeNumber = (value: number): string => String(Number(value.toPrecision(6)));

export function serializeLength(value: LengthPercentage): string {
  if (typeof value === 'number') return `${serializeNumber(value)}px`;
  if ('text' in value) return value.text;
  const percent = `${serializeNumber(value.percent)}%`;
  return value.px === 0
    ? percent
    : `calc(${percent} ${value.px < 0 ? '-' : '+'} ${serializeLength(Math.abs(value.px))})`;
}
