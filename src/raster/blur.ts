/** Blurs. A wide one is done on larger pixels and scaled up, which costs a fraction and looks the same. */
import type { Color } from '../base/color.ts';
import {
  clamp,
  enclosingRect,
  inflateRect,
  intersectRect,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Rect,
  type Size,
} from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import { type BlurProfile, layerProfile } from './blur-profiles.ts';
import {
  allocateMask,
  beginLayer,
  drawLayer,
  fillWithPixel,
  type Layer,
  type Mask,
  type Plane,
  type Surface,
  scaleOf,
  toPixel,
} from './surface.ts';

/** A blur along one axis. */
interface Kernel {
  /** How many device pixels each of its own spans. */
  readonly reduction: number;
  readonly reach: number;
  readonly weights: Int16Array;
}

interface Plan {
  readonly x: Kernel;
  readonly y: Kernel;
  readonly isReduced: boolean;
  /** From the items' space to the reduced pixels, in which the areas are given. */
  readonly matrix: Matrix;
  readonly input: Rect;
  readonly output: Rect;
}

/** Reduced pixels leave the deviation at least this wide, so that scaling up is off by less than one level in 255. */
const MIN_REDUCED_DEVIATION = 3;

/** Keeps the kernels' coordinates within 32 bits. */
const MAX_STEP = 2 ** 20;

const reductionFor = (deviation: number): number => Math.max(1, Math.floor(deviation / MIN_REDUCED_DEVIATION));

export function isBlurReduced(matrix: Matrix, deviation: number): boolean {
  const { x, y } = scaleOf(matrix);
  return reductionFor(deviation * Math.max(x, y)) > 1;
}

/** Draws what `draw` draws within `bounds`, blurred. */
export function drawBlurred(
  surface: Surface,
  bounds: Rect,
  deviation: number,
  profile: BlurProfile,
  draw: (on: Surface) => void,
): void {
  const plan = planBlur(surface, bounds, deviation, profile);
  if (!plan) return;
  const sharp = beginLayer({ heap: surface.heap, ...plan }, plan.input);
  draw(sharp);
  drawLayer(surface, blur(surface.heap, sharp.layer, 4, plan), plan.x.reduction, plan.y.reduction);
}

/**
 * Draws pixels on a surface that a blur has reduced. `matrix` leads from theirs to the surface's. With `mirror`, that
 * much of them is reflected without end.
 */
export function drawReduced(surface: Surface, source: Layer, matrix: Matrix, mirror?: Size): void {
  const [a, , , d, e, f] = matrix;
  const [stepX, stepY] = [a, d].map((scale) => clamp(Math.round(1 / Math.abs(scale || 1)), 1, MAX_STEP));
  const { layer } = beginLayer(surface, surface.clip.area);
  const { x, y, width, height } = layer.area;
  const { area, address, stride } = source;
  const [left, top] = [Math.round((x - e) * stepX) - area.x, Math.round((y - f) * stepY) - area.y];
  surface.heap.kernels.useImage(address, stride, area.width, area.height, false, false);
  surface.heap.kernels.copyReduced(
    layer.address,
    width,
    height,
    left,
    top,
    stepX,
    stepY,
    mirror?.width ?? 0,
    mirror?.height ?? 0,
  );
  drawLayer(surface, layer);
}

/** Gives a mask over exactly `area`. */
export type Silhouette = (matrix: Matrix, area: Rect, isReduced: boolean) => Mask;

/** Draws a silhouette that lies within `bounds`, blurred and in one colour. */
export function drawShadow(
  surface: Surface,
  bounds: Rect,
  deviation: number,
  profile: BlurProfile,
  color: Color,
  silhouette: Silhouette,
): void {
  const plan = planBlur(surface, bounds, deviation, profile);
  if (!plan) return;
  const mask = blur(surface.heap, silhouette(plan.matrix, plan.input, plan.isReduced), 1, plan);
  if (plan.x.reduction === 1 && plan.y.reduction === 1) {
    fillWithPixel(surface, mask, toPixel(color));
    return;
  }
  const reduced = beginLayer(surface, plan.output);
  fillWithPixel(reduced, mask, toPixel(color));
  drawLayer(surface, reduced.layer, plan.x.reduction, plan.y.reduction);
}

function planBlur(surface: Surface, bounds: Rect, deviation: number, profile: BlurProfile): Plan | undefined {
  const scale = scaleOf(surface.matrix);
  // Only a filter's blur is stretched with its element.
  if (profile !== layerProfile) scale.x = scale.y = Math.sqrt(scale.x * scale.y);
  const x = kernelFor(deviation * scale.x, profile);
  const y = kernelFor(deviation * scale.y, profile);
  const reduce: Matrix = [1 / x.reduction, 0, 0, 1 / y.reduction, 0, 0];
  const matrix = multiply(reduce, surface.matrix);
  // Scaling up reads one pixel further.
  const wanted = inflateRect(mapRect(reduce, surface.clip.area), 1);
  const output = enclosingRect(intersectRect(inflateRect(mapRect(matrix, bounds), x.reach + 1, y.reach + 1), wanted));
  if (isEmptyRect(output)) return undefined;
  const isReduced = surface.isReduced || x.reduction > 1 || y.reduction > 1;
  return { x, y, isReduced, matrix, input: inflateRect(output, x.reach, y.reach), output };
}

function kernelFor(deviation: number, profile: BlurProfile): Kernel {
  const reduction = reductionFor(deviation);
  const shares = profile(deviation, reduction);
  const total = shares.reduce((sum, share) => sum + share);
  const weights = Int16Array.from(shares, (share) => Math.round((share / total) * 32767));
  return { reduction, reach: (weights.length - 1) / 2, weights };
}

function blur(heap: Heap, input: Plane, channels: 1 | 4, { x, y, output }: Plan): Plane {
  const size = output.width * channels;
  const rows = input.area.height;
  const result = allocateMask(heap, { ...output, width: size });
  const { stride } = result;
  const across = heap.allocate(stride * rows);
  const { convolve } = heap.kernels;
  convolve(across, stride, input.address, input.stride, size, rows, channels, heap.store(x.weights), x.weights.length);
  convolve(
    result.address,
    stride,
    across,
    stride,
    size,
    output.height,
    stride,
    heap.store(y.weights),
    y.weights.length,
  );
  heap.top = across;
  return { area: output, address: result.address, stride };
}
