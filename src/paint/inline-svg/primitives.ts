/** What each filter primitive does, from its attributes (Filter Effects 1 §9). */
import { clamp, type Point } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { usedColor } from '../../css/values/types.ts';
import { type Element, isElement } from '../../dom/node.ts';
import { parseNumbers } from '../../image/svg-syntax.ts';
import { colorMatrix } from '../color-matrix.ts';
import type { Light, Operation, Point3D } from '../filter-graph.ts';

/** The space of a filter's `primitiveUnits`. */
export interface Units {
  readonly origin: Point;
  readonly scale: Point;
}

export const CLEAR: Operation = { type: 'image', items: [] };
export const PASS: Operation = { type: 'merge', blend: 'normal' };

/** More add nothing that eight bits can show. */
const MAX_OCTAVES = 9;
const LUMINANCE_TO_ALPHA = [...new Array<number>(15).fill(0), 0.2125, 0.7154, 0.0721, 0, 0];

export const numberOf = (element: Element, name: string, fallback = 0): number =>
  parseNumbers(element.getAttribute(name))[0] ?? fallback;

/** A `<number-optional-number>`. */
export function pairOf(element: Element, name: string, fallback = 0): Point {
  const [x = fallback, y = x] = parseNumbers(element.getAttribute(name));
  return { x, y };
}

export const scaled = ({ x, y }: Point, { scale }: Units): Point => ({ x: x * scale.x, y: y * scale.y });

export function blurOf(element: Element, units: Units, fallback: number): Operation {
  const { x, y } = scaled(pairOf(element, 'stdDeviation', fallback), units);
  return { type: 'blur', amount: { x: Math.max(0, x), y: Math.max(0, y) } };
}

export const offsetOf = (element: Element, units: Units, fallback: number): Operation => ({
  type: 'offset',
  amount: scaled({ x: numberOf(element, 'dx', fallback), y: numberOf(element, 'dy', fallback) }, units),
});

/** For the primitives that take one input, or none. */
export function operationOf(element: Element, style: ComputedStyle, units: Units): Operation | undefined {
  switch (element.localName) {
    case 'feGaussianBlur':
      return blurOf(element, units, 0);
    case 'feOffset':
      return offsetOf(element, units, 0);
    case 'feColorMatrix':
      return matrixOf(element);
    case 'feComponentTransfer':
      return { type: 'transfer', table: ['R', 'G', 'B', 'A'].flatMap((channel) => transferTable(element, channel)) };
    case 'feMorphology': {
      const { x, y } = scaled(pairOf(element, 'radius'), units);
      return {
        type: element.getAttribute('operator') === 'dilate' ? 'dilate' : 'erode',
        amount: { x: Math.max(0, x), y: Math.max(0, y) },
      };
    }
    case 'feConvolveMatrix':
      return convolutionOf(element);
    case 'feDiffuseLighting':
    case 'feSpecularLighting':
      return lightingOf(element, style, units);
    default:
      return undefined;
  }
}

function matrixOf(element: Element): Operation {
  const type = element.getAttribute('type');
  const values = parseNumbers(element.getAttribute('values'));
  if (type === 'luminanceToAlpha') return { type: 'matrix', values: LUMINANCE_TO_ALPHA };
  if (type !== 'saturate' && type !== 'hueRotate') return values.length === 20 ? { type: 'matrix', values } : PASS;
  return values.length === 1
    ? { type: 'matrix', values: colorMatrix(type === 'saturate' ? type : 'hue-rotate', values[0]) }
    : PASS;
}

function transferTable(parent: Element, channel: string): number[] {
  const element = parent.childNodes.filter(isElement).findLast(({ localName }) => localName === `feFunc${channel}`);
  const transfer = element ? transferFunction(element) : Number;
  return Array.from({ length: 256 }, (_, byte) => Math.floor(clamp(transfer(byte / 255) || 0, 0, 1) * 255 + 1e-6));
}

function transferFunction(element: Element): (value: number) => number {
  const type = element.getAttribute('type');
  const table = parseNumbers(element.getAttribute('tableValues'));
  const last = table.length - 1;
  const number = (name: string, fallback = 0): number => numberOf(element, name, fallback);
  if (type === 'linear') {
    const [slope, intercept] = [number('slope', 1), number('intercept')];
    return (value) => slope * value + intercept;
  }
  if (type === 'gamma') {
    const [amplitude, exponent, offset] = [number('amplitude', 1), number('exponent', 1), number('offset')];
    return (value) => amplitude * value ** exponent + offset;
  }
  if (type === 'discrete' && last >= 0) return (value) => table[Math.min(Math.floor(value * table.length), last)];
  if (type !== 'table' || last < 0) return Number;
  return (value) => {
    const index = Math.floor(value * last);
    return table[index] + (value * last - index) * (table[Math.min(index + 1, last)] - table[index]);
  };
}

function convolutionOf(element: Element): Operation {
  const order = pairOf(element, 'order', 3);
  const [columns, rows] = [Math.trunc(order.x), Math.trunc(order.y)];
  const kernel = parseNumbers(element.getAttribute('kernelMatrix'));
  const target = {
    x: Math.trunc(numberOf(element, 'targetX', columns >> 1)),
    y: Math.trunc(numberOf(element, 'targetY', rows >> 1)),
  };
  const isValid =
    kernel.length === columns * rows && target.x >= 0 && target.x < columns && target.y >= 0 && target.y < rows;
  if (!isValid) return CLEAR;
  const divisor = numberOf(element, 'divisor') || kernel.reduce((sum, weight) => sum + weight) || 1;
  const edgeMode = element.getAttribute('edgeMode');
  return {
    type: 'convolve',
    columns,
    weights: kernel.map((weight) => weight / divisor).reverse(),
    bias: numberOf(element, 'bias'),
    target,
    edgeMode: edgeMode === 'wrap' || edgeMode === 'none' ? edgeMode : 'duplicate',
    preservesAlpha: element.getAttribute('preserveAlpha') === 'true',
  };
}

function lightingOf(element: Element, style: ComputedStyle, units: Units): Operation {
  const source = element.childNodes
    .filter(isElement)
    .find(({ localName }) => /^fe(Distant|Point|Spot)Light$/.test(localName));
  if (!source) return CLEAR;
  const isSpecular = element.localName === 'feSpecularLighting';
  return {
    type: 'lighting',
    light: lightOf(source, units),
    color: usedColor(style.lightingColor, style),
    surfaceScale: numberOf(element, 'surfaceScale', 1),
    constant: Math.max(0, numberOf(element, isSpecular ? 'specularConstant' : 'diffuseConstant', 1)),
    specularExponent: isSpecular ? clamp(numberOf(element, 'specularExponent', 1), 1, 128) : undefined,
  };
}

function lightOf(source: Element, { origin, scale }: Units): Light {
  if (source.localName === 'feDistantLight') {
    const [azimuth, elevation] = ['azimuth', 'elevation'].map((name) => (numberOf(source, name) * Math.PI) / 180);
    const level = Math.cos(elevation);
    return {
      type: 'distant',
      direction: { x: Math.cos(azimuth) * level, y: Math.sin(azimuth) * level, z: Math.sin(elevation) },
    };
  }
  const point = (x: string, y: string, z: string): Point3D => ({
    x: origin.x + numberOf(source, x) * scale.x,
    y: origin.y + numberOf(source, y) * scale.y,
    z: (numberOf(source, z) * Math.hypot(scale.x, scale.y)) / Math.SQRT2,
  });
  const position = point('x', 'y', 'z');
  if (source.localName === 'fePointLight') return { type: 'point', position };
  return {
    type: 'spot',
    position,
    target: point('pointsAtX', 'pointsAtY', 'pointsAtZ'),
    exponent: clamp(numberOf(source, 'specularExponent', 1), 1, 128),
    coneAngle: Math.min(Math.abs(numberOf(source, 'limitingConeAngle')) || 90, 90),
  };
}

export function turbulenceOf(element: Element, origin: Point): Operation {
  const frequency = pairOf(element, 'baseFrequency');
  return {
    type: 'turbulence',
    origin,
    frequency: frequency.x < 0 || frequency.y < 0 ? { x: 0, y: 0 } : frequency,
    octaves: clamp(Math.trunc(numberOf(element, 'numOctaves', 1)), 0, MAX_OCTAVES),
    seed: Math.trunc(numberOf(element, 'seed')),
    isFractal: element.getAttribute('type') === 'fractalNoise',
    stitches: element.getAttribute('stitchTiles') === 'stitch',
  };
}

export function displacementOf(element: Element, units: Units): Operation {
  const channel = (axis: string): number => {
    const index = ['R', 'G', 'B'].indexOf(element.getAttribute(`${axis}ChannelSelector`) ?? '');
    return index < 0 ? 3 : index;
  };
  const scale = numberOf(element, 'scale') * units.scale.x;
  return { type: 'displace', scale: { x: scale, y: scale }, channels: { x: channel('x'), y: channel('y') } };
}
