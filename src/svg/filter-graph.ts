/** Writes a resolved `<filter>` back as primitives. */
import type { Point } from '../base/geometry.ts';
import type { Blend } from '../paint/display-list.ts';
import type { FilterGraph, Light, Lighting, Primitive, PrimitiveInput } from '../paint/filter-graph.ts';
import { shapeContains } from '../paint/shapes.ts';
import type { Context } from './context.ts';
import {
  type Attributes,
  element,
  group,
  hexOf,
  type Markup,
  numbers,
  opacityOf,
  short,
  transformOf,
} from './markup.ts';

const CHANNELS = 'RGBA';
const OPERATORS: Partial<Record<Blend, string>> = { 'source-atop': 'atop', xor: 'xor' };

const nameOf = (input: PrimitiveInput | undefined): string | undefined =>
  typeof input === 'number' ? `r${input}` : input;

/** In a space that starts at `origin`. */
export const writePrimitives = ({ primitives }: FilterGraph, origin: Point, context: Context): Markup =>
  primitives.map((primitive, index) => writePrimitive(primitive, index, origin, context)).join('');

const from = (origin: Point, place: Point): Attributes & Point => ({
  ...place,
  x: place.x - origin.x,
  y: place.y - origin.y,
});

function writePrimitive(primitive: Primitive, index: number, origin: Point, context: Context): Markup {
  const [first, second] = primitive.inputs.map(nameOf);
  const common = {
    ...from(origin, primitive.region),
    'color-interpolation-filters': primitive.isLinear ? 'linearRGB' : undefined,
    result: nameOf(index),
  };
  const write = (name: string, attributes: Attributes, children?: Markup): Markup =>
    element(name, { in: first, ...attributes, ...common }, children);
  switch (primitive.type) {
    case 'blur':
      return write('feGaussianBlur', { stdDeviation: numbers([primitive.amount.x, primitive.amount.y]) });
    case 'offset':
      return write('feOffset', { dx: primitive.amount.x, dy: primitive.amount.y });
    case 'erode':
    case 'dilate':
      return write('feMorphology', {
        operator: primitive.type,
        radius: numbers([primitive.amount.x, primitive.amount.y]),
      });
    case 'matrix':
      return write('feColorMatrix', { values: numbers(primitive.values) });
    case 'transfer':
      return write('feComponentTransfer', {}, writeTables(primitive.table));
    case 'in':
      return write('feComposite', { in2: second, operator: 'in' });
    case 'arithmetic': {
      const [k1, k2, k3, k4] = primitive.k;
      return write('feComposite', { in2: second, operator: 'arithmetic', k1, k2, k3, k4 });
    }
    case 'merge':
      return writeMerge(primitive.blend, primitive.inputs.map(nameOf), common);
    case 'displace':
      return write('feDisplacementMap', {
        in2: second,
        scale: primitive.scale.x,
        xChannelSelector: CHANNELS[primitive.channels.x],
        yChannelSelector: CHANNELS[primitive.channels.y],
      });
    case 'tile':
      return element('feOffset', { in: first, ...from(origin, primitive.tile) }) + element('feTile', common);
    case 'turbulence':
      return write('feTurbulence', {
        type: primitive.isFractal ? 'fractalNoise' : undefined,
        baseFrequency: numbers([primitive.frequency.x, primitive.frequency.y]),
        numOctaves: primitive.octaves,
        seed: primitive.seed,
        stitchTiles: primitive.stitches ? 'stitch' : undefined,
      });
    case 'convolve':
      return write('feConvolveMatrix', {
        order: numbers([primitive.columns, primitive.weights.length / primitive.columns]),
        kernelMatrix: numbers(primitive.weights),
        divisor: 1,
        bias: primitive.bias,
        targetX: primitive.target.x,
        targetY: primitive.target.y,
        edgeMode: primitive.edgeMode,
        preserveAlpha: `${primitive.preservesAlpha}`,
      });
    case 'lighting':
      return write(...lightingOf(primitive), writeLight(primitive.light, origin));
    case 'image':
      return writeImage(primitive, common, context);
  }
}

function writeTables(table: readonly number[]): Markup {
  const functions = [...CHANNELS].map((channel, i) => {
    const values = table.slice(256 * i, 256 * (i + 1));
    if (values.every((value, byte) => value === byte)) return '';
    return element(`feFunc${channel}`, {
      type: 'table',
      tableValues: numbers(values.map((value) => short(value / 255))),
    });
  });
  return functions.join('');
}

function writeMerge(blend: Blend, inputs: readonly (string | undefined)[], common: Attributes): Markup {
  const [below, above] = inputs;
  if (blend === 'normal' || !above)
    return element('feMerge', common, inputs.map((input) => element('feMergeNode', { in: input })).join(''));
  if (blend === 'destination-out') return element('feComposite', { in: below, in2: above, operator: 'out', ...common });
  const pair = { in: above, in2: below, ...common };
  if (blend === 'plus-lighter') return element('feComposite', { operator: 'arithmetic', k2: 1, k3: 1, ...pair });
  const operator = OPERATORS[blend];
  return operator ? element('feComposite', { operator, ...pair }) : element('feBlend', { mode: blend, ...pair });
}

function lightingOf({ color, surfaceScale, constant, specularExponent }: Lighting): [string, Attributes] {
  const surface = { 'lighting-color': hexOf(color), surfaceScale };
  return specularExponent === undefined
    ? ['feDiffuseLighting', { ...surface, diffuseConstant: constant }]
    : ['feSpecularLighting', { ...surface, specularConstant: constant, specularExponent }];
}

function writeLight(light: Light, origin: Point): Markup {
  if (light.type === 'point') return element('fePointLight', from(origin, light.position));
  if (light.type === 'distant') {
    const { x, y, z } = light.direction;
    const [azimuth, elevation] = [Math.atan2(y, x), Math.asin(z)].map((angle) => (angle * 180) / Math.PI);
    return element('feDistantLight', { azimuth, elevation });
  }
  const { position, target, exponent, coneAngle } = light;
  return element('feSpotLight', {
    ...from(origin, position),
    pointsAtX: target.x - origin.x,
    pointsAtY: target.y - origin.y,
    pointsAtZ: target.z,
    specularExponent: exponent,
    limitingConeAngle: coneAngle,
  });
}

/** A flood is held as an image of one fill. */
function writeImage({ items, region }: Primitive & { type: 'image' }, common: Attributes, context: Context): Markup {
  const [item] = items;
  if (items.length === 1 && item.type === 'fill' && item.paint.type === 'color') {
    const { shape, paint } = item;
    if (shape.type === 'rect' && shapeContains(shape, region))
      return element('feFlood', {
        'flood-color': hexOf(paint.color),
        'flood-opacity': opacityOf(paint.color),
        ...common,
      });
  }
  const content = context.write(items, { ...context, visible: region });
  if (!content) return element('feFlood', { 'flood-opacity': 0, ...common });
  // The element is drawn from the corner of the primitive's region.
  const moved = group({ transform: transformOf([1, 0, 0, 1, -region.x, -region.y]) }, content);
  return element('feImage', { href: context.definitions.define('g', {}, moved), ...common });
}
