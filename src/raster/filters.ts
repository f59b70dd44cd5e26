/** The functions of the `filter` property (Filter Effects 1 §13), each wrapped around what it filters. */
import {
  enclosingRect,
  inflateRect,
  intersectRect,
  isEmptyRect,
  mapRect,
  multiply,
  type Rect,
} from '../base/geometry.ts';
import { BLUR_REACH, filteredBounds } from '../paint/bounds.ts';
import { colorMatrix } from '../paint/color-matrix.ts';
import type { DisplayItem, Filter } from '../paint/display-list.ts';
import { drawBlurred, drawShadow, isBlurReduced } from './blur.ts';
import { layerProfile, maskProfile } from './blur-profiles.ts';
import { drawFiltered } from './filter-graph.ts';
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

export type DrawItems = (surface: Surface, items: readonly DisplayItem[]) => void;

type DropShadow = Extract<Filter, { type: 'drop-shadow' }>;

/** A shadow further off than this many device pixels does not share a layer with what casts it. */
const MAX_SHARED_REACH = 256;

function applyFilter(source: Drawing, filter: Filter, drawItems: DrawItems): Drawing {
  switch (filter.type) {
    case 'graph':
      return { bounds: filter.region, draw: (surface) => drawFiltered(surface, source, filter, drawItems) };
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
    case 'luminance':
      return retouch(source, ({ heap, layer: { address, area } }) =>
        heap.kernels.luminanceToAlpha(address, area.width * area.height),
      );
    default: {
      const matrix = new Float32Array(colorMatrix(filter.type, filter.amount));
      return retouch(source, ({ heap, layer: { address, area } }) =>
        heap.kernels.transformColors(address, area.width * area.height, heap.store(matrix)),
      );
    }
  }
}

export const applyFilters = (source: Drawing, filters: readonly Filter[], drawItems: DrawItems): Drawing =>
  filters.reduce((drawing, filter) => applyFilter(drawing, filter, drawItems), source);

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
