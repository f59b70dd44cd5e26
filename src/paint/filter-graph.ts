/** An SVG `<filter>`, resolved (Filter Effects 1 §9). Lengths are in the space of the items that it filters. */
import type { Color } from '../base/color.ts';
import type { Point, Rect } from '../base/geometry.ts';
import type { Blend, DisplayItem } from './display-list.ts';

export interface FilterGraph {
  readonly type: 'graph';
  readonly region: Rect;
  /** The last gives the result. */
  readonly primitives: readonly Primitive[];
}

/** The index of an earlier primitive, or what is being filtered. */
export type PrimitiveInput = number | 'SourceGraphic' | 'SourceAlpha';

export type Primitive = Operation & {
  readonly inputs: readonly PrimitiveInput[];
  readonly region: Rect;
  /** Whether it works in linear light. */
  readonly isLinear: boolean;
};

export interface Point3D extends Point {
  readonly z: number;
}

export type Light =
  /** `direction` is a unit vector towards the light. */
  | { readonly type: 'distant'; readonly direction: Point3D }
  | { readonly type: 'point'; readonly position: Point3D }
  | {
      readonly type: 'spot';
      readonly position: Point3D;
      readonly target: Point3D;
      readonly exponent: number;
      readonly coneAngle: number;
    };

export interface Lighting {
  readonly type: 'lighting';
  readonly light: Light;
  readonly color: Color;
  readonly surfaceScale: number;
  readonly constant: number;
  /** Absent for diffuse light. */
  readonly specularExponent: number | undefined;
}

export interface Convolution {
  readonly type: 'convolve';
  readonly columns: number;
  /** Already divided by the divisor. */
  readonly weights: readonly number[];
  readonly bias: number;
  readonly target: Point;
  readonly edgeMode: 'duplicate' | 'wrap' | 'none';
  readonly preservesAlpha: boolean;
}

export interface Turbulence {
  readonly type: 'turbulence';
  /** Where the noise's own space begins. */
  readonly origin: Point;
  readonly frequency: Point;
  readonly octaves: number;
  readonly seed: number;
  readonly isFractal: boolean;
  readonly stitches: boolean;
}

export type Operation =
  | Lighting
  | Convolution
  | Turbulence
  | { readonly type: 'image'; readonly items: readonly DisplayItem[] }
  | { readonly type: 'blur' | 'offset' | 'erode' | 'dilate'; readonly amount: Point }
  /** The twenty numbers of `feColorMatrix`. */
  | { readonly type: 'matrix'; readonly values: readonly number[] }
  /** What each byte becomes: 256 for red, then as many for green, blue and alpha. */
  | { readonly type: 'transfer'; readonly table: readonly number[] }
  /** Puts each input onto those before it. */
  | { readonly type: 'merge'; readonly blend: Blend }
  /** The first input, times the second's alpha. */
  | { readonly type: 'in' }
  | { readonly type: 'arithmetic'; readonly k: readonly [number, number, number, number] }
  /** Channels are numbered in the order RGBA. */
  | { readonly type: 'displace'; readonly scale: Point; readonly channels: Point }
  | { readonly type: 'tile'; readonly tile: Rect };

/** How far from a point the pixels lie that its result depends on. Operations on whole pixels count as `pixel` each. */
export function reachOfGraph({ primitives }: FilterGraph, pixel: number): number {
  const reaches: number[] = [];
  for (const primitive of primitives) {
    const before = primitive.inputs.map((input) => (typeof input === 'number' ? reaches[input] : 0));
    reaches.push(Math.max(0, ...before) + ownReach(primitive, pixel));
  }
  return reaches.at(-1) ?? 0;
}

function ownReach(operation: Operation, pixel: number): number {
  const longer = ({ x, y }: Point): number => Math.max(Math.abs(x), Math.abs(y));
  if ('amount' in operation) return longer(operation.amount) * (operation.type === 'blur' ? 3 : 1) + pixel;
  switch (operation.type) {
    case 'displace':
      return longer(operation.scale) / 2 + pixel;
    case 'lighting':
      return pixel;
    case 'convolve':
      return operation.edgeMode === 'wrap' ? Infinity : operation.weights.length * pixel;
    default:
      return operation.type === 'tile' ? Infinity : 0;
  }
}
