/** SVG's painting properties. */
import { color } from '../values/color.ts';
import { commaSeparated, grammar, keywords, map, or, orEmpty, repeat, url, withNamed } from '../values/grammar.ts';
import type { Grammar } from '../values/input.ts';
import type { LengthPercentage } from '../values/length-percentage.ts';
import {
  alphaValue,
  lengthPercentage,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  number,
} from '../values/numeric.ts';
import type { SvgPaint } from '../values/types.ts';
import { serializeLength } from '../values/units.ts';
import { inherited, reset, type Shorthands, shorthand } from './define.ts';

const flatPaint = or(color, 'none');

const paint = grammar<SvgPaint>(
  (input) => {
    if (input.keyword('context-fill', 'context-stroke')) return input.unsupported('none');
    return (
      input.read(flatPaint) ??
      input.read(map(url, (address) => ({ url: address, fallback: input.read(flatPaint) ?? 'none' })))
    );
  },
  (value) =>
    typeof value === 'object' && 'url' in value
      ? `${url.serialize(value.url)} ${flatPaint.serialize(value.fallback)}`
      : flatPaint.serialize(value),
);

/** A plain number is in user units. */
const userLength = (plain: Grammar<number>, withUnit: Grammar<LengthPercentage>): Grammar<LengthPercentage> =>
  grammar((input) => input.read(plain) ?? input.read(withUnit), serializeLength);

const nonNegativeCoordinate = userLength(nonNegativeNumber, nonNegativeLengthPercentage);

const dashes = grammar<readonly LengthPercentage[]>(
  map(commaSeparated(repeat(nonNegativeCoordinate)), (groups) => groups.flat()),
  (lengths) => lengths.map(serializeLength).join(', '),
);

const LAYERS = ['fill', 'stroke', 'markers'] as const;

const paintOrder = grammar<readonly (typeof LAYERS)[number][]>(
  (input) => {
    if (input.keyword('normal')) return LAYERS;
    const first = input.read(repeat(keywords(...LAYERS)));
    return first && new Set(first).size === first.length ? [...new Set([...first, ...LAYERS])] : undefined;
  },
  (order) => (order === LAYERS ? 'normal' : order.join(' ')),
);

/** A reference to an SVG element. */
const reference = or(
  grammar(
    map(url, (address) => ({ url: address })),
    (value) => url.serialize(value.url),
  ),
  'none',
);

const coordinate = userLength(number, lengthPercentage);
const BASELINES = [
  'auto',
  'alphabetic',
  'ideographic',
  'middle',
  'central',
  'mathematical',
  'hanging',
  'text-before-edge',
  'text-after-edge',
] as const;

export const svg = {
  x: reset(coordinate, '0'),
  y: reset(coordinate, '0'),
  cx: reset(coordinate, '0'),
  cy: reset(coordinate, '0'),
  r: reset(nonNegativeCoordinate, '0'),
  rx: reset(or(nonNegativeCoordinate, 'auto'), 'auto'),
  ry: reset(or(nonNegativeCoordinate, 'auto'), 'auto'),
  clipRule: inherited(keywords('nonzero', 'evenodd'), 'nonzero'),
  maskType: reset(keywords('luminance', 'alpha'), 'luminance'),
  markerStart: inherited(reference, 'none'),
  markerMid: inherited(reference, 'none'),
  markerEnd: inherited(reference, 'none'),
  floodColor: reset(color, 'black'),
  floodOpacity: reset(alphaValue, '1'),
  shapeRendering: inherited(keywords('auto', 'optimizespeed', 'crispedges', 'geometricprecision'), 'auto'),
  vectorEffect: reset(keywords('none', 'non-scaling-stroke'), 'none'),
  dominantBaseline: inherited(keywords(...BASELINES, 'use-script', 'no-change', 'reset-size'), 'auto'),
  alignmentBaseline: reset(keywords(...BASELINES, 'baseline', 'before-edge', 'after-edge'), 'auto'),
  baselineShift: reset(or(withNamed(coordinate, { baseline: 0 }), 'sub', 'super'), '0'),
  fill: inherited(paint, 'black'),
  fillOpacity: inherited(alphaValue, '1'),
  fillRule: inherited(keywords('nonzero', 'evenodd'), 'nonzero'),
  stroke: inherited(paint, 'none'),
  strokeOpacity: inherited(alphaValue, '1'),
  strokeWidth: inherited(nonNegativeCoordinate, '1px'),
  strokeLinecap: inherited(keywords('butt', 'round', 'square'), 'butt'),
  strokeLinejoin: inherited(keywords('miter', 'round', 'bevel'), 'miter'),
  strokeMiterlimit: inherited(nonNegativeNumber, '4'),
  strokeDasharray: inherited(orEmpty(dashes), 'none'),
  strokeDashoffset: inherited(coordinate, '0'),
  stopColor: reset(color, 'black'),
  stopOpacity: reset(alphaValue, '1'),
  textAnchor: inherited(keywords('start', 'middle', 'end'), 'start'),
  /** The full order. */
  paintOrder: inherited(paintOrder, 'normal'),
};

export const svgShorthands: Shorthands = {
  marker: shorthand(
    [svg.markerStart, svg.markerMid, svg.markerEnd],
    map(reference, (marker) => [marker, marker, marker]),
  ),
};
