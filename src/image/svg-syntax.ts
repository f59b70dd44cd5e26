/** The small grammars of SVG's attributes. */
import { IDENTITY, type Matrix, multiply, type Rect, type Size } from '../base/geometry.ts';

/** The source of a pattern for one number. */
export const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;

const NUMBERS = new RegExp(NUMBER, 'g');
const LENGTH = new RegExp(String.raw`^\s*(${NUMBER})([a-z]*|%)\s*$`, 'i');
const ABSOLUTE_UNITS = new Map(
  Object.entries({ '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 }),
);
const FONT_UNITS = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.5 }));
const DEFAULT_FONT_SIZE = 16;

/** Chrome reads single precision: what is too small for that is zero, and what is too large is an error, here NaN. */
export function parseNumber(text: string | null | undefined): number {
  const number = Number(text);
  const single = Math.fround(number);
  if (single === 0) return 0;
  return Number.isFinite(single) ? number : Number.NaN;
}

export const parseNumbers = (text: string | null): number[] =>
  (text?.match(NUMBERS) ?? []).map(parseNumber).filter(Number.isFinite);

/** A length in px. Absent if it is invalid, or a percentage with no `basis`. */
export function parseLength(text: string | null, basis?: number, fontSize = DEFAULT_FONT_SIZE): number | undefined {
  const match = text === null ? null : LENGTH.exec(text);
  if (!match) return undefined;
  const unit = match[2].toLowerCase();
  const factor =
    unit === '%'
      ? (basis ?? Number.NaN) / 100
      : unit === 'rem'
        ? DEFAULT_FONT_SIZE
        : (ABSOLUTE_UNITS.get(unit) ?? (FONT_UNITS.get(unit) ?? Number.NaN) * fontSize);
  const length = parseNumber(match[1]) * factor;
  return Number.isFinite(length) ? length : undefined;
}

/** Absent if it is invalid or has no area. */
export function parseViewBox(text: string | null): Rect | undefined {
  const numbers = parseNumbers(text);
  const [x, y, width, height] = numbers;
  return numbers.length === 4 && width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Maps `viewBox` into a viewport at the origin, as `preserveAspectRatio` says (SVG 2 §8.2). */
export function viewBoxTransform(viewBox: Rect, viewport: Size, preserveAspectRatio: string | null): Matrix {
  const rule = preserveAspectRatio ?? '';
  let [scaleX, scaleY] = [viewport.width / viewBox.width, viewport.height / viewBox.height];
  if (!rule.includes('none')) {
    scaleX = scaleY = rule.includes('slice') ? Math.max(scaleX, scaleY) : Math.min(scaleX, scaleY);
  }
  const share = (axis: string): number => (rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5);
  const x = (viewport.width - viewBox.width * scaleX) * share('x') - viewBox.x * scaleX;
  const y = (viewport.height - viewBox.height * scaleY) * share('Y') - viewBox.y * scaleY;
  return [scaleX, 0, 0, scaleY, x, y];
}

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

export function rotation(degrees: number): Matrix {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  return [cos, sin, -sin, cos, 0, 0];
}

export const skew = (x: number, y: number): Matrix => [
  1,
  Math.tan((y * Math.PI) / 180),
  Math.tan((x * Math.PI) / 180),
  1,
  0,
  0,
];

/** `matrix`, applied about a point other than the origin. */
export const about = (matrix: Matrix, x: number, y: number): Matrix =>
  multiply(translation(x, y), multiply(matrix, translation(-x, -y)));

function transformFunction(name: string, values: readonly number[]): Matrix | undefined {
  const [a, b, c, d, e, f] = values;
  switch (`${name}/${values.length}`) {
    case 'matrix/6':
      return [a, b, c, d, e, f];
    case 'translate/1':
    case 'translate/2':
      return translation(a, b ?? 0);
    case 'scale/1':
    case 'scale/2':
      return [a, 0, 0, b ?? a, 0, 0];
    case 'rotate/1':
    case 'rotate/3':
      return about(rotation(a), b ?? 0, c ?? 0);
    case 'skewX/1':
      return skew(a, 0);
    case 'skewY/1':
      return skew(0, a);
    default:
      return undefined;
  }
}

/** A `transform` attribute. One bad function voids the whole list. */
export function parseTransform(text: string | null): Matrix {
  if (text === null) return IDENTITY;
  let matrix = IDENTITY;
  const calls = text.split(')');
  if (calls.pop()?.trim()) return IDENTITY;
  for (const call of calls) {
    const match = /^[\s,]*(\w+)\s*\(([\d\s,.eE+-]*)$/.exec(call);
    const next = match && transformFunction(match[1], parseNumbers(match[2]));
    if (!next) return IDENTITY;
    matrix = multiply(matrix, next);
  }
  return matrix;
}
