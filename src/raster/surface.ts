/** Pixels and masks in the heap, and the ways of putting one onto another. Areas are in whole device pixels. */
import type { Color } from '../base/color.ts';
import { clamp, enclosingRect, intersectRect, isEmptyRect, type Matrix, mapRect, type Rect } from '../base/geometry.ts';
import { BLEND_MODES } from '../css/values/blend-mode.ts';
import type { Heap } from '../kernels/heap.ts';
import type { Blend } from '../paint/display-list.ts';

export interface Plane {
  readonly area: Rect;
  readonly address: number;
  /** Bytes from one row to the next. */
  readonly stride: number;
}

/** Premultiplied RGBA. */
export type Layer = Plane;
/** A byte of coverage for each pixel. With an address of 0, it covers all of its area. */
export type Mask = Plane;

/** Where drawing goes. */
export interface Surface {
  readonly heap: Heap;
  readonly layer: Layer;
  /** Lies within the layer. */
  readonly clip: Mask;
  /** From the items' space to device pixels. */
  readonly matrix: Matrix;
  /** Text is not tuned to the pixels: they are larger than the picture's, as under a wide blur, or it does not snap. */
  readonly isReduced: boolean;
}

export const solidMask = (area: Rect): Mask => ({ area, address: 0, stride: 0 });

/** Rows are padded to whole vectors. */
export function allocateMask(heap: Heap, area: Rect): Mask {
  const stride = (area.width + 16) & ~15;
  return { area, address: heap.allocate(stride * area.height), stride };
}

/** A transparent layer over `area`, to be drawn on as `surface` is, but without its clip. */
export function beginLayer(surface: Omit<Surface, 'layer' | 'clip'>, area: Rect): Surface {
  const { heap, matrix, isReduced } = surface;
  const layer = { area, address: heap.allocateZeros(area.width * area.height * 4), stride: area.width * 4 };
  return { heap, layer, clip: solidMask(area), matrix, isReduced };
}

/** The pixels that ink within `bounds` can change. */
export function visibleArea({ matrix, clip }: Surface, bounds: Rect): Rect {
  return enclosingRect(intersectRect(mapRect(matrix, bounds), clip.area));
}

export function pixelAddress({ area, address, stride }: Layer, x: number, y: number): number {
  return address + (y - area.y) * stride + (x - area.x) * 4;
}

export function maskAddress({ area, address, stride }: Mask, x: number, y: number): number {
  return address && address + (y - area.y) * stride + (x - area.x);
}

export function intersectMasks(heap: Heap, a: Mask, b: Mask): Mask {
  const area = intersectRect(a.area, b.area);
  if (isEmptyRect(area)) return solidMask(area);
  const inA = maskAddress(a, area.x, area.y);
  const inB = maskAddress(b, area.x, area.y);
  if (!inA || !inB) return { area, address: inA || inB, stride: a.stride || b.stride };
  const product = allocateMask(heap, area);
  heap.kernels.multiplyMasks(product.address, product.stride, inA, a.stride, inB, b.stride, area.width, area.height);
  return product;
}

export function clipTo(surface: Surface, mask: Mask): Surface {
  return { ...surface, clip: intersectMasks(surface.heap, surface.clip, mask) };
}

export function alphaOf(heap: Heap, { area, address }: Layer): Mask {
  const count = area.width * area.height;
  const mask = { area, address: heap.allocate(count), stride: area.width };
  heap.kernels.extractAlpha(mask.address, address, count);
  return mask;
}

export const toByte = (value: number): number => Math.round(clamp(value, 0, 255));

/** A colour as a premultiplied pixel. */
export function toPixel({ r, g, b, a }: Color): number {
  const alpha = toByte(a * 255);
  const share = alpha / 255;
  return (
    Math.round(toByte(r) * share) |
    (Math.round(toByte(g) * share) << 8) |
    (Math.round(toByte(b) * share) << 16) |
    (alpha << 24)
  );
}

export function fillWithPixel({ heap, layer, clip }: Surface, mask: Mask, pixel: number): void {
  const { area, address, stride } = intersectMasks(heap, clip, mask);
  if (isEmptyRect(area)) return;
  heap.kernels.fillColor(
    pixelAddress(layer, area.x, area.y),
    layer.stride,
    area.width,
    area.height,
    address,
    stride,
    pixel,
  );
}

/** Fills with the kernels' current shader. `toSource` leads from device space to the shader's. */
export function fillWithShader({ heap, layer, clip }: Surface, mask: Mask, toSource: Matrix): void {
  const { area, address, stride } = intersectMasks(heap, clip, mask);
  if (isEmptyRect(area)) return;
  const { x, y, width, height } = area;
  const scratch = heap.allocate((width + 4) * 28);
  heap.kernels.setSourceMatrix(...toSource);
  heap.kernels.fillShaded(pixelAddress(layer, x, y), layer.stride, width, height, address, stride, x, y, scratch);
}

/** Draws a layer whose pixels are each as large as `scaleX` by `scaleY` of the surface's. */
export function drawLayer(surface: Surface, { area, address, stride }: Layer, scaleX = 1, scaleY = 1): void {
  surface.heap.kernels.useImage(address, stride, area.width, area.height, false, true);
  const covered = solidMask(mapRect([scaleX, 0, 0, scaleY, 0, 0], area));
  fillWithShader(surface, covered, [1 / scaleX, 0, 0, 1 / scaleY, -area.x, -area.y]);
}

/** In the kernels' order. */
const BLENDS: readonly Blend[] = [...BLEND_MODES, 'plus-lighter', 'xor', 'destination-out', 'source-atop'];

export function blendLayer({ heap, layer, clip }: Surface, source: Layer, blend: Blend): void {
  const { area, address, stride } = intersectMasks(heap, clip, solidMask(source.area));
  if (isEmptyRect(area)) return;
  const { x, y, width, height } = area;
  const [to, from] = [pixelAddress(layer, x, y), pixelAddress(source, x, y)];
  heap.kernels.composite(to, layer.stride, width, height, address, stride, from, source.stride, BLENDS.indexOf(blend));
}

/** How much a matrix stretches each of the axes that it is given. */
export const scaleOf = ([a, b, c, d]: Matrix): { x: number; y: number } => ({
  x: Math.hypot(a, b),
  y: Math.hypot(c, d),
});
