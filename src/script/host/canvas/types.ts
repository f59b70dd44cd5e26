/** What the realm's canvas classes send to the host. The realm keeps a context's state, and sends what has changed. */
import type { Matrix } from '../../../base/geometry.ts';

export type { Matrix };

/** Names a canvas's pixels, or a copy of an image's. */
export type SurfaceId = number;

export type PathMethod =
  | 'moveTo'
  | 'lineTo'
  | 'quadraticCurveTo'
  | 'bezierCurveTo'
  | 'arcTo'
  | 'arc'
  | 'ellipse'
  | 'rect'
  | 'roundRect'
  | 'closePath';

export type PathCommand =
  | readonly [PathMethod, ...number[]]
  /** Maps all that came before. */
  | readonly ['transform', ...Matrix]
  | readonly ['svg', string]
  | readonly ['addPath', Path, Matrix];

export type Path = readonly PathCommand[];
export type FillRule = 'nonzero' | 'evenodd';
export type Clip = readonly [Path, FillRule, Matrix];

export type GradientStyle = {
  readonly type: 'linear' | 'radial' | 'conic';
  readonly geometry: readonly number[];
  readonly stops: readonly (readonly [offset: number, color: string])[];
};

export type PatternStyle = {
  readonly type: 'pattern';
  readonly surface: SurfaceId;
  readonly repetition: string;
  readonly matrix: Matrix;
};

export type Style = string | GradientStyle | PatternStyle;

/** The part of the drawing state that Skia's context holds, under the names that it has there. */
export type PaintState = {
  clips: readonly Clip[];
  matrix: Matrix;
  fillStyle: Style;
  strokeStyle: Style;
  lineDash: readonly number[];
  lineDashOffset: number;
  lineWidth: number;
  lineCap: string;
  lineJoin: string;
  miterLimit: number;
  globalAlpha: number;
  globalCompositeOperation: string;
  shadowBlur: number;
  shadowColor: string;
  shadowOffsetX: number;
  shadowOffsetY: number;
  filter: string;
  imageSmoothingEnabled: boolean;
  imageSmoothingQuality: string;
};

export type TextState = {
  font: string;
  textAlign: string;
  textBaseline: string;
  direction: string;
  letterSpacing: string;
  wordSpacing: string;
  fontKerning: string;
  fontStretch: string;
  fontVariantCaps: string;
  textRendering: string;
};

export type ImageSource = { readonly surface: SurfaceId } | { readonly element: number };
export type Box = readonly [x: number, y: number, width: number, height: number];
