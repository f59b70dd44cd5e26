/** A context's drawing state, and the values that each of its attributes takes (HTML §4.12.5.1). */
import type { PaintState, TextState } from '../../host/canvas/types.ts';
import { host } from './host.ts';
import { IDENTITY } from './matrix.ts';
import { CanvasGradient, CanvasPattern } from './styles.ts';

export type CanvasStyle = string | CanvasGradient | CanvasPattern;

export type State = Omit<PaintState, 'fillStyle' | 'strokeStyle'> &
  TextState & { fillStyle: CanvasStyle; strokeStyle: CanvasStyle };

export const PAINT_DEFAULTS: PaintState = {
  clips: [],
  matrix: IDENTITY,
  fillStyle: '#000000',
  strokeStyle: '#000000',
  lineDash: [],
  lineDashOffset: 0,
  lineWidth: 1,
  lineCap: 'butt',
  lineJoin: 'miter',
  miterLimit: 10,
  globalAlpha: 1,
  globalCompositeOperation: 'source-over',
  shadowBlur: 0,
  shadowColor: 'rgba(0, 0, 0, 0)',
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  filter: 'none',
  imageSmoothingEnabled: true,
  imageSmoothingQuality: 'low',
};

const TEXT_DEFAULTS: TextState = {
  font: '10px sans-serif',
  textAlign: 'start',
  textBaseline: 'alphabetic',
  direction: 'inherit',
  letterSpacing: '0px',
  wordSpacing: '0px',
  fontKerning: 'auto',
  fontStretch: 'normal',
  fontVariantCaps: 'normal',
  textRendering: 'auto',
};

export const DEFAULTS = { ...PAINT_DEFAULTS, ...TEXT_DEFAULTS } as State;

const TEXT_KEYS = Object.keys(TEXT_DEFAULTS) as (keyof TextState)[];

export function textStateOf(state: State): TextState {
  const text = { ...TEXT_DEFAULTS };
  for (const key of TEXT_KEYS) text[key] = state[key];
  return text;
}

/** Gives `undefined` for a value that is to be ignored. `owner` is the `<canvas>`, if there is one. */
type Reader = (value: unknown, owner: number | null) => unknown;

const numberIn =
  (low: number, high = Number.MAX_VALUE): Reader =>
  (value) =>
    Number(value) >= low && Number(value) <= high ? Number(value) : undefined;

const anyNumber = numberIn(-Number.MAX_VALUE);
const positive = numberIn(Number.MIN_VALUE);

function keyword(names: string): Reader {
  const all = names.split(' ');
  return (value) => all.find((name) => name === `${value}`);
}

const MAX_REMEMBERED = 1024;

/** Charts set the same few values over and over. Those that match `relative` depend on the canvas's style. */
function remembered(relative: RegExp, read: (owner: number | null, text: string) => string | undefined): Reader {
  const known = new Map<string, string | undefined>();
  return (value, owner) => {
    const text = `${value}`;
    if (known.has(text)) return known.get(text);
    const result = read(owner, text);
    if (known.size > MAX_REMEMBERED) known.clear();
    if (!relative.test(text)) known.set(text, result);
    return result;
  };
}

const color = remembered(/currentcolor/i, (owner, text) => host.readColor(owner, text));

const style: Reader = (value, owner) =>
  value instanceof CanvasGradient || value instanceof CanvasPattern ? value : color(value, owner);

const spacing: Reader = (value) =>
  /\d[a-z]+$/i.test(`${value}`) && host.isValueOf('letter-spacing', `${value}`) ? `${value}` : undefined;

export const READERS: Partial<Record<keyof State, Reader>> = {
  fillStyle: style,
  strokeStyle: style,
  lineDashOffset: anyNumber,
  lineWidth: positive,
  lineCap: keyword('butt round square'),
  lineJoin: keyword('miter round bevel'),
  miterLimit: positive,
  globalAlpha: numberIn(0, 1),
  globalCompositeOperation: keyword(
    'source-over source-in source-out source-atop destination-over destination-in destination-out destination-atop ' +
      'lighter copy xor multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light ' +
      'difference exclusion hue saturation color luminosity',
  ),
  shadowBlur: numberIn(0),
  shadowColor: color,
  shadowOffsetX: anyNumber,
  shadowOffsetY: anyNumber,
  filter: (value) => (host.isValueOf('filter', `${value}`) ? `${value}` : undefined),
  imageSmoothingEnabled: Boolean,
  imageSmoothingQuality: keyword('low medium high'),
  font: remembered(/\d(?!px|pt)[a-z%]|larger|smaller|bolder|lighter/i, (owner, text) => host.readFont(owner, text)),
  textAlign: keyword('start end left right center'),
  textBaseline: keyword('top hanging middle alphabetic ideographic bottom'),
  direction: keyword('inherit ltr rtl'),
  letterSpacing: spacing,
  wordSpacing: spacing,
  fontKerning: keyword('auto normal none'),
  fontStretch: keyword(
    'ultra-condensed extra-condensed condensed semi-condensed normal semi-expanded expanded extra-expanded ultra-expanded',
  ),
  fontVariantCaps: keyword('normal small-caps all-small-caps petite-caps all-petite-caps unicase titling-caps'),
  textRendering: keyword('auto optimizeSpeed optimizeLegibility geometricPrecision'),
};
