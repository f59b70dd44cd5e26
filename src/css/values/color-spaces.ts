/** Colour spaces, and interpolation in them (CSS Color 4 §12). */
import {
  A98RGB,
  convert,
  DisplayP3,
  DisplayP3Linear,
  OKLab,
  OKLCH,
  ProPhotoRGB,
  Rec2020,
  sRGB,
  sRGBLinear,
  XYZ,
  XYZD50,
} from '@texel/color';
import type { Color } from '../../base/color.ts';
import { clamp } from '../../base/geometry.ts';

/** The spaces of `color()`. */
export const PREDEFINED_SPACES = [
  'srgb',
  'srgb-linear',
  'display-p3',
  'display-p3-linear',
  'a98-rgb',
  'prophoto-rgb',
  'rec2020',
  'xyz-d50',
  'xyz-d65',
] as const;

export type ColorSpace = (typeof PREDEFINED_SPACES)[number] | 'hsl' | 'hwb' | 'lab' | 'lch' | 'oklab' | 'oklch';
export type HueMethod = 'shorter' | 'longer' | 'increasing' | 'decreasing';

export interface Interpolation {
  readonly space: ColorSpace;
  readonly hue: HueMethod;
}

/** A colour in a space of its own, which may lie outside of sRGB. A missing component is NaN. */
export interface SpaceColor {
  readonly space: ColorSpace;
  readonly components: readonly number[];
  readonly alpha: number;
}

/** A colour as it is drawn, with what CSS knows of it besides. */
export interface CssColor extends Color {
  /** Present where the bytes do not tell all. */
  readonly exact?: SpaceColor;
  /** Whether it is none of the legacy sRGB forms, and so is interpolated in Oklab by default. */
  readonly isModern?: boolean;
  /** Present where it is a function of `currentcolor`. The rest then holds only for black. */
  readonly resolve?: (current: CssColor) => CssColor;
}

type Components = readonly number[];

const wrapHue = (hue: number): number => ((hue % 360) + 360) % 360;

function hslToRgb([hue, saturation, lightness]: Components): Components {
  const light = lightness / 100;
  const reach = (saturation / 100) * Math.min(light, 1 - light);
  // A channel is at its top within 60 degrees of its own hue, and at its bottom beyond 120.
  return [0, 120, 240].map((own) => light + reach * clamp((90 - Math.abs(wrapHue(hue - own + 180) - 180)) / 30, -1, 1));
}

function hueOfRgb([r, g, b]: Components): number {
  const top = Math.max(r, g, b);
  const range = top - Math.min(r, g, b);
  if (range === 0) return 0;
  return wrapHue(60 * (top === r ? (g - b) / range : top === g ? 2 + (b - r) / range : 4 + (r - g) / range));
}

function rgbToHsl(rgb: Components): Components {
  const top = Math.max(...rgb);
  const light = (top + Math.min(...rgb)) / 2;
  const room = Math.min(light, 1 - light);
  const saturation = Math.abs(room) < 1e-9 ? 0 : (top - light) / room;
  return [wrapHue(hueOfRgb(rgb) + (saturation < 0 ? 180 : 0)), Math.abs(saturation) * 100, light * 100];
}

function hwbToRgb([hue, white, black]: Components): Components {
  const total = Math.max(100, white + black);
  return hslToRgb([hue, 100, 50]).map((pure) => (pure * (total - white - black) + white) / total);
}

const rgbToHwb = (rgb: Components): Components => [hueOfRgb(rgb), Math.min(...rgb) * 100, 100 - Math.max(...rgb) * 100];

const D50_WHITE = [0.3457 / 0.3585, 1, 0.2958 / 0.3585];
/** Where CIELAB's cube root gives way to a straight line. */
const KNEE = 6 / 29;

function labToXyz([lightness, a, b]: Components): Components {
  const y = (lightness + 16) / 116;
  return [y + a / 500, y, y - b / 200].map((f, i) => D50_WHITE[i] * (f > KNEE ? f ** 3 : 3 * KNEE ** 2 * (f - 4 / 29)));
}

function xyzToLab(xyz: Components): Components {
  const [x, y, z] = xyz
    .map((value, i) => value / D50_WHITE[i])
    .map((share) => (share > KNEE ** 3 ? Math.cbrt(share) : share / (3 * KNEE ** 2) + 4 / 29));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

const RADIANS = Math.PI / 180;
const fromPolar = ([l, c, h]: Components): Components => [l, c * Math.cos(h * RADIANS), c * Math.sin(h * RADIANS)];
const toPolar = ([l, a, b]: Components): Components => [l, Math.hypot(a, b), wrapHue(Math.atan2(b, a) / RADIANS)];

interface Definition {
  /** The library's space: this one, or the one that it derives from. */
  readonly base: typeof sRGB;
  /** A letter for each component. Those with the same letter are analogous. */
  readonly kinds: string;
  readonly toBase?: (components: Components) => Components;
  readonly fromBase?: (components: Components) => Components;
  readonly isGrey?: (components: Components) => boolean;
}

const SPACES: Readonly<Record<ColorSpace, Definition>> = {
  srgb: { base: sRGB, kinds: 'RGB' },
  'srgb-linear': { base: sRGBLinear, kinds: 'RGB' },
  'display-p3': { base: DisplayP3, kinds: 'RGB' },
  'display-p3-linear': { base: DisplayP3Linear, kinds: 'RGB' },
  'a98-rgb': { base: A98RGB, kinds: 'RGB' },
  'prophoto-rgb': { base: ProPhotoRGB, kinds: 'RGB' },
  rec2020: { base: Rec2020, kinds: 'RGB' },
  'xyz-d50': { base: XYZD50, kinds: 'RGB' },
  'xyz-d65': { base: XYZ, kinds: 'RGB' },
  hsl: { base: sRGB, kinds: 'hcl', toBase: hslToRgb, fromBase: rgbToHsl, isGrey: ([, s]) => s < 0.001 },
  hwb: { base: sRGB, kinds: 'hwk', toBase: hwbToRgb, fromBase: rgbToHwb, isGrey: ([, w, b]) => w + b > 99.999 },
  lab: { base: XYZD50, kinds: 'lab', toBase: labToXyz, fromBase: xyzToLab },
  lch: {
    base: XYZD50,
    kinds: 'lch',
    toBase: (lch) => labToXyz(fromPolar(lch)),
    fromBase: (xyz) => toPolar(xyzToLab(xyz)),
    isGrey: ([, chroma]) => chroma < 0.02,
  },
  oklab: { base: OKLab, kinds: 'lab' },
  oklch: { base: OKLCH, kinds: 'lch', isGrey: ([, chroma]) => chroma < 0.0002 },
};

/** The index of a space's hue, or -1. */
export const hueIndex = (space: ColorSpace): number => SPACES[space].kinds.indexOf('h');

/** Missing components count as zero. */
export function componentsIn(target: ColorSpace, { space, components }: SpaceColor): Components {
  const present = components.map((value) => value || 0);
  if (space === target) return present;
  const [from, to] = [SPACES[space], SPACES[target]];
  const start = from.toBase?.(present) ?? present;
  const end = from.base === to.base ? start : convert([...start], from.base, to.base);
  return to.fromBase?.(end) ?? end;
}

export const exactOf = ({ exact, r, g, b, a }: CssColor): SpaceColor =>
  exact ?? { space: 'srgb', components: [r / 255, g / 255, b / 255], alpha: a };

/** Chrome does not map a colour into the gamut: it clips each channel. */
export function clipToSrgb(color: SpaceColor): Color {
  const [r, g, b] = componentsIn('srgb', color).map((value) => clamp(value || 0, 0, 1) * 255);
  return { r, g, b, a: color.alpha || 0 };
}

export function toCssColor(exact: SpaceColor, isModern: boolean): CssColor {
  const { r, g, b, a } = clipToSrgb(exact);
  return { r: Math.round(r + 1e-9), g: Math.round(g + 1e-9), b: Math.round(b + 1e-9), a, exact, isModern };
}

/** Converts a colour, keeping what is missing and dropping a hue that has no effect (CSS Color 4 §12.2). */
function prepare(color: SpaceColor, space: ColorSpace): number[] {
  if (color.space === space) return [...color.components];
  const { kinds, isGrey } = SPACES[space];
  const ownKinds = [...SPACES[color.space].kinds];
  const converted = componentsIn(space, color);
  const isMissing = (kind: string): boolean => Number.isNaN(color.components[ownKinds.indexOf(kind)]);
  // The components that have no counterpart are analogous as a set.
  const isRestMissing = ownKinds.every((kind) => kinds.includes(kind) || isMissing(kind));
  return [...kinds].map((kind, i) =>
    (ownKinds.includes(kind) ? isMissing(kind) : isRestMissing) || (kind === 'h' && isGrey?.(converted))
      ? Number.NaN
      : converted[i],
  );
}

function hueTravel(difference: number, method: HueMethod): number {
  const otherWay = difference > 0 ? difference - 360 : difference + 360;
  if (method === 'shorter') return Math.abs(difference) > 180 ? otherWay : difference;
  if (method === 'longer') return Math.abs(difference) < 180 ? otherWay : difference;
  return (method === 'increasing' ? difference < 0 : difference > 0) ? otherWay : difference;
}

const orElse = (value: number, other: number): number => (Number.isNaN(value) ? other : value);

/** The colours from one to another, with premultiplied alpha. */
export function colorRamp(from: CssColor, to: CssColor, { space, hue }: Interpolation): (t: number) => SpaceColor {
  const [first, last] = [exactOf(from), exactOf(to)];
  const [a, b] = [prepare(first, space), prepare(last, space)];
  const starts = a.map((value, i) => orElse(value, b[i]));
  const travels = b.map((value, i) => orElse(value, a[i]) - starts[i]);
  const polar = hueIndex(space);
  if (polar >= 0) {
    const difference = wrapHue(starts[polar] + travels[polar] || 0) - wrapHue(starts[polar] || 0);
    travels[polar] = hueTravel(Math.abs(difference) < 1e-6 ? 0 : difference, hue);
  }
  const [startAlpha, endAlpha] = [orElse(first.alpha, last.alpha), orElse(last.alpha, first.alpha)];
  return (t) => {
    const alpha = startAlpha + (endAlpha - startAlpha) * t;
    const weight = alpha > 0 ? (endAlpha * t) / alpha : t;
    const components = starts.map((start, i) =>
      i === polar ? wrapHue(start + travels[i] * t) : start + travels[i] * weight,
    );
    return { space, components, alpha: Number.isNaN(alpha) ? alpha : clamp(alpha, 0, 1) };
  };
}

export const IN_OKLAB: Interpolation = { space: 'oklab', hue: 'shorter' };
export const IN_SRGB: Interpolation = { space: 'srgb', hue: 'shorter' };
