/** The functions of the `filter` property (Filter Effects 1 §13), each wrapped around what it filters. */
import {
  clamp,
  enclosingRect,
  inflateRect,
  intersectRect,
  isEmptyRect,
  mapRect,
  multiply,
  type Rect,
} from '../base/geometry.ts';
import type { ColorFilterName } from '../css/values/types.ts';
import { BLUR_REACH, filteredBounds } from '../paint/bounds.ts';
import type { Filter } from '../paint/display-list.ts';
import { drawBlurred, drawShadow, isBlurReduced } from './blur.ts';
import { layerProfile, maskProfile } from './blur-profiles.ts';
import {
  alphaOf,
  beginLayer,
  drawLayer,
  fillWithShader,
  type Layer,
  type Surface,
  scaleOf,
  solidMask,
  toByte,
  visibleArea,
} from './surface.ts';

/** Something that can be drawn, and the bounds of its ink. */
export interface Drawing {
  readonly bounds: Rect;
  draw(surface: Surface): void;
}

type DropShadow = Extract<Filter, { type: 'drop-shadow' }>;

/** A shadow further off than this many device pixels does not share a layer with what casts it. */
const MAX_SHARED_REACH = 256;

export function applyFilter(source: Drawing, filter: Filter): Drawing {
  switch (filter.type) {
    case 'blur':
      return {
        bounds: filteredBounds(source.bounds, [filter]),
        draw: (surface) =>
          drawBlurred(
            surface,
            source.bounds,
            filter.deviation,
            filter.isShadow ? maskProfile : layerProfile,
            source.draw,
          ),
      };
    case 'drop-shadow': {
      // Chrome drops the fractions.
      const shadow = { ...filter, x: Math.floor(filter.x), y: Math.floor(filter.y) };
      return {
        bounds: filteredBounds(source.bounds, [shadow]),
        draw: (surface) => drawWithDropShadow(surface, source, shadow),
      };
    }
    case 'opacity':
      return retouch(source, ({ heap, layer }) =>
        heap.kernels.fade(layer.address, layer.stride * layer.area.height, toByte(filter.amount * 255)),
      );
    default: {
      const matrix = colorMatrix(filter.type, filter.amount);
      return retouch(source, ({ heap, layer: { address, area } }) =>
        heap.kernels.transformColors(address, area.width * area.height, heap.store(matrix)),
      );
    }
  }
}

/** Draws `source` on a layer of its own, whose pixels `change` may work on. */
export function retouch(source: Drawing, change?: (drawn: Surface) => void): Drawing {
  const draw = (surface: Surface): void => {
    const area = visibleArea(surface, source.bounds);
    if (isEmptyRect(area)) return;
    const own = beginLayer(surface, area);
    source.draw(own);
    change?.(own);
    drawLayer(surface, own.layer);
  };
  return { bounds: source.bounds, draw };
}

function drawWithDropShadow(surface: Surface, source: Drawing, { x, y, deviation, color }: DropShadow): void {
  const scale = scaleOf(surface.matrix);
  const reach = (Math.hypot(x, y) + BLUR_REACH * deviation) * Math.max(scale.x, scale.y);
  const isShared = reach < MAX_SHARED_REACH && !isBlurReduced(surface.matrix, deviation);
  // Drawing the source once keeps a chain of shadows from doubling the work at each link.
  const caster = isShared ? snapshot(surface, source, reach + 3) : source;
  const moved = { ...surface, matrix: multiply(surface.matrix, [1, 0, 0, 1, x, y]) };
  drawShadow(moved, source.bounds, deviation, layerProfile, color, (matrix, area, isReduced) => {
    const own = beginLayer({ heap: surface.heap, matrix, isReduced }, area);
    caster.draw(own);
    return alphaOf(surface.heap, own.layer);
  });
  (isShared ? caster : retouch(source)).draw(surface);
}

/** The pixels of `source` up to `margin` around the clip, as a drawing that a later surface may shift. */
function snapshot(surface: Surface, source: Drawing, margin: number): Drawing {
  const { matrix } = surface;
  // The transparent rim is what a shifted copy fades into.
  const ink = inflateRect(mapRect(matrix, source.bounds), 1);
  const own = beginLayer(surface, enclosingRect(intersectRect(ink, inflateRect(surface.clip.area, margin))));
  if (isEmptyRect(own.layer.area)) return source;
  source.draw(own);
  return {
    bounds: source.bounds,
    draw: (on) => drawShifted(on, own.layer, on.matrix[4] - matrix[4], on.matrix[5] - matrix[5]),
  };
}

function drawShifted(surface: Surface, { area, address, stride }: Layer, dx: number, dy: number): void {
  const shifted = { ...area, x: area.x + dx, y: area.y + dy };
  surface.heap.kernels.useImage(address, stride, area.width, area.height, false, true);
  fillWithShader(surface, solidMask(enclosingRect(shifted)), [1, 0, 0, 1, -shifted.x, -shifted.y]);
}

const UNCHANGED = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const GRAY = [0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722];
const DESATURATED = [0.213, 0.715, 0.072, 0.213, 0.715, 0.072, 0.213, 0.715, 0.072];
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

const mix = (from: number[], to: number[], share: number): number[] =>
  from.map((value, i) => value + (to[i] - value) * share);

function colorMatrix(name: Exclude<ColorFilterName, 'opacity'>, amount: number): Float32Array {
  const share = clamp(amount, 0, 1);
  switch (name) {
    case 'brightness':
      return toColumns(UNCHANGED, amount);
    case 'contrast':
      return toColumns(UNCHANGED, amount, (1 - amount) / 2);
    case 'invert':
      return toColumns(UNCHANGED, 1 - 2 * share, share);
    case 'grayscale':
      return toColumns(mix(UNCHANGED, GRAY, share));
    case 'sepia':
      return toColumns(mix(UNCHANGED, SEPIA, share));
    case 'saturate':
      return toColumns(mix(DESATURATED, UNCHANGED, amount));
    case 'hue-rotate': {
      const angle = (amount * Math.PI) / 180;
      return toColumns(
        mix(DESATURATED, UNCHANGED, Math.cos(angle)).map((value, i) => value + Math.sin(angle) * HUE_SINE[i]),
      );
    }
  }
}

/** A 3 by 3 matrix, given by rows, as the kernels take it. */
function toColumns(rows: number[], slope = 1, intercept = 0): Float32Array {
  const columns = [0, 1, 2].flatMap((i) => [rows[i] * slope, rows[i + 3] * slope, rows[i + 6] * slope, 0]);
  return new Float32Array([...columns, intercept * 255, intercept * 255, intercept * 255, 0]);
}
