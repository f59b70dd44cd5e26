/** SVG's radial gradients with a focal point, which are rare enough to leave to Skia. */
import { IDENTITY, intersectRect, invert, isEmptyRect, mapRect } from '../base/geometry.ts';
import type { Paint } from '../paint/display-list.ts';
import { drawWithSkia } from './skia.ts';
import { clipTo, drawLayer, type Mask, type Surface } from './surface.ts';

export function fillWithFocalGradient(surface: Surface, mask: Mask, paint: Extract<Paint, { type: 'radial' }>): void {
  const { center, radius, stops, focus = { ...center, radius: 0 } } = paint;
  const area = intersectRect(mask.area, surface.clip.area);
  if (isEmptyRect(area)) return;
  const pixels = drawWithSkia(area, surface.matrix, (context) => {
    const gradient = context.createRadialGradient(focus.x, focus.y, focus.radius, center.x, center.y, radius.x);
    for (const { offset, color } of stops)
      gradient.addColorStop(offset, `rgba(${[color.r, color.g, color.b].map(Math.round)},${color.a.toFixed(4)})`);
    const reach = mapRect(invert(surface.matrix) ?? IDENTITY, area);
    context.fillStyle = gradient;
    context.fillRect(reach.x, reach.y, reach.width, reach.height);
  });
  drawLayer(clipTo(surface, mask), { area, address: surface.heap.store(pixels), stride: area.width * 4 });
}
