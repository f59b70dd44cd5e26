/** Gradients, drawn by looking each pixel up in a ramp of colours. They are not dithered, which keeps files small. */
import {
  clamp,
  enclosingRect,
  inflateRect,
  intersectRect,
  invert,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
} from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import type { Paint } from '../paint/display-list.ts';
import {
  fillWithPixel,
  fillWithShader,
  intersectMasks,
  type Mask,
  type Surface,
  scaleOf,
  solidMask,
  toPixel,
} from './surface.ts';
import { fillWithFocalGradient } from './svg-focal.ts';

type Gradient = Extract<Paint, { stops: unknown }>;

const KINDS = { linear: 0, radial: 1, conic: 2 };
const ENTRIES_PER_PIXEL = 4;
const MAX_RAMP_LENGTH = 2 ** 16;

export function fillWithGradient(surface: Surface, mask: Mask, gradient: Gradient): void {
  if (gradient.type === 'radial' && gradient.focus) {
    fillWithFocalGradient(surface, mask, gradient);
    return;
  }
  const { heap } = surface;
  const { type, stops } = gradient;
  const toDevice = multiply(surface.matrix, spaceOf(gradient));
  const toGradient = invert(toDevice);
  if (!toGradient) {
    fillWithPixel(surface, mask, toPixel(stops[stops.length - 1].color));
    return;
  }
  const inked = inkedPartOf(heap, mask, gradient, toDevice);
  if (isEmptyRect(inked.area)) return;
  const scale = scaleOf(toDevice);
  const span = type === 'conic' ? 2048 : Math.max(scale.x, scale.y);
  const length = clamp(Math.ceil(span) * ENTRIES_PER_PIXEL, 256, MAX_RAMP_LENGTH) + 1;
  const floats = stops.flatMap(({ offset, color: { r, g, b, a } }) => [
    offset,
    ...[r, g, b, a * 255].map((value) => clamp(value, 0, 255)),
  ]);
  heap.kernels.useGradient(
    KINDS[type],
    heap.store(new Float32Array(floats)),
    stops.length,
    heap.allocate(length * 4),
    length,
  );
  fillWithShader(surface, inked, toGradient);
}

/** A radial gradient that fades out leaves nothing beyond that ellipse. */
function inkedPartOf(heap: Heap, mask: Mask, { type, stops }: Gradient, toDevice: Matrix): Mask {
  const fadedOut = type === 'radial' && stops[stops.findLastIndex(({ color }) => color.a > 0) + 1];
  if (!fadedOut) return mask;
  const { offset } = fadedOut;
  const reach = inflateRect(mapRect(toDevice, { x: -offset, y: -offset, width: 2 * offset, height: 2 * offset }), 1);
  return intersectMasks(heap, mask, solidMask(enclosingRect(intersectRect(reach, mask.area))));
}

/** The matrix from the space in which the kernels define a gradient to the item's. */
function spaceOf(gradient: Gradient): Matrix {
  switch (gradient.type) {
    case 'linear': {
      const { from, to } = gradient;
      // A sine or cosine leaves a trace where there should be none, which would cost an upright gradient its fast path.
      const [dx, dy] = [to.x - from.x, to.y - from.y].map((delta) => (Math.abs(delta) < 1e-6 ? 0 : delta));
      return [dx, dy, -dy, dx, from.x, from.y];
    }
    case 'radial':
      return [gradient.radius.x, 0, 0, gradient.radius.y, gradient.center.x, gradient.center.y];
    case 'conic': {
      const angle = (gradient.angle * Math.PI) / 180;
      return [
        Math.cos(angle),
        Math.sin(angle),
        -Math.sin(angle),
        Math.cos(angle),
        gradient.center.x,
        gradient.center.y,
      ];
    }
  }
}
