/** SVG has no conic gradient, so one is drawn as a fan of wedges, each of one colour. */
import type { Color } from '../base/color.ts';
import { clamp, type Rect } from '../base/geometry.ts';
import { cornersOf } from '../base/projection.ts';
import type { Paint } from '../paint/display-list.ts';
import { element, group, hexOf, type Markup, opacityOf, transformOf } from './markup.ts';

/** Neighbours differ by this many levels of a channel, unless that takes more wedges than a turn may have. */
const COLOR_STEP = 2;
const MAX_WEDGES = 720;
/** A wedge is a triangle, so it must be narrow enough for its far side to stay outside the area. */
const MIN_WEDGES = 8;

export const mix = (a: Color, b: Color, share: number): Color => ({
  r: a.r + (b.r - a.r) * share,
  g: a.g + (b.g - a.g) * share,
  b: a.b + (b.b - a.b) * share,
  a: a.a + (b.a - a.a) * share,
});

const distance = (a: Color, b: Color): number =>
  Math.max(Math.abs(a.r - b.r), Math.abs(a.g - b.g), Math.abs(a.b - b.b), 255 * Math.abs(a.a - b.a));

/** Wedges that cover `area`. Their edges are crisp, or what is behind would show between them. */
export function writeWedges({ center, angle, stops }: Extract<Paint, { type: 'conic' }>, area: Rect): Markup {
  const reach = 1.1 * Math.max(...cornersOf(area).map(({ x, y }) => Math.hypot(x - center.x, y - center.y)));
  const rim = (offset: number): string => {
    const turn = 2 * Math.PI * (offset + angle / 360);
    return `${Math.round(10_000 * Math.sin(turn))} ${Math.round(-10_000 * Math.cos(turn))}`;
  };
  const padded = [{ ...stops[0], offset: 0 }, ...stops, { ...stops[stops.length - 1], offset: 1 }];
  let wedges = '';
  for (let i = 1; i < padded.length; i++) {
    const [from, to] = [padded[i - 1], padded[i]];
    const span = to.offset - from.offset;
    const count = Math.ceil(clamp(distance(from.color, to.color) / COLOR_STEP, span * MIN_WEDGES, span * MAX_WEDGES));
    for (let k = 0; k < count; k++) {
      const color = mix(from.color, to.color, (k + 0.5) / count);
      const d = `M0 0L${rim(from.offset + (span * k) / count)} ${rim(from.offset + (span * (k + 1)) / count)}`;
      if (color.a > 0) wedges += element('path', { d, fill: hexOf(color), 'fill-opacity': opacityOf(color) });
    }
  }
  const transform = transformOf([reach / 10_000, 0, 0, reach / 10_000, center.x, center.y]);
  return group({ transform, 'shape-rendering': 'crispEdges' }, wedges);
}
