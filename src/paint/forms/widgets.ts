/** The native looks of controls, drawn to match Chrome's. */
import { BLACK, type Color, WHITE } from '../../base/color.ts';
import { inflateRect, type Point, type Rect } from '../../base/geometry.ts';
import type { DisplayItem, RectShape } from '../display-list.ts';
import { fill, rectShape, ring, roundedRect } from '../shapes.ts';
import type { Theme } from './theme.ts';

const CORNER_RADIUS = 2;
const TRACK_THICKNESS = 8;

function rounded(rect: Rect, radius: number): RectShape {
  const corner = { x: radius, y: radius };
  return roundedRect(rect, [corner, corner, corner, corner]);
}

function polyline(points: readonly Point[], bounds: Rect, width: number, color: Color): DisplayItem {
  const data = `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}`;
  return {
    type: 'stroke',
    shape: { type: 'path', data, fillRule: 'nonzero', bounds },
    paint: { type: 'color', color },
    stroke: { width },
  };
}

/** A line of 1px inside `rect`, whose middle has the given radius. */
const outline = (rect: Rect, radius: number, color: Color): DisplayItem =>
  fill(ring(rounded(rect, radius + 0.5), rounded(inflateRect(rect, -1), radius - 0.5)), color);

function framed(rect: Rect, background: Color, border: Color): DisplayItem[] {
  return [fill(rounded(inflateRect(rect, -0.5), CORNER_RADIUS), background), outline(rect, CORNER_RADIUS, border)];
}

export const paintField = (rect: Rect, theme: Theme): DisplayItem[] => framed(rect, theme.background, theme.border);

export function paintButton(rect: Rect, theme: Theme): DisplayItem[] {
  if (rect.width < 5 || rect.height < 5) return [fill(rectShape(rect), theme.button)];
  return framed(rect, theme.button, theme.buttonBorder);
}

function centredSquare({ x, y, width, height }: Rect): Rect {
  const size = Math.min(width, height);
  return { x: x + (width - size) / 2, y: y + (height - size) / 2, width: size, height: size };
}

const at = ({ x, y, width, height }: Rect, across: number, down: number): Point => ({
  x: x + width * across,
  y: y + height * down,
});

export function paintCheckbox(rect: Rect, isChecked: boolean, theme: Theme): DisplayItem[] {
  const box = centredSquare(rect);
  const background = fill(rounded(inflateRect(box, -0.2), CORNER_RADIUS), theme.background);
  if (!isChecked) return [background, outline(box, CORNER_RADIUS, theme.border)];
  const tick = [at(box, 0.2, 0.5), at(box, 0.4, 0.7), at(box, 0.8, 0.2)];
  return [
    background,
    fill(rounded(box, CORNER_RADIUS), theme.accent),
    polyline(tick, box, box.width * 0.16, theme.background),
  ];
}

export function paintRadio(rect: Rect, isChecked: boolean, theme: Theme): DisplayItem[] {
  const box = centredSquare(rect);
  const radius = box.width / 2;
  const items = [
    fill(rounded(inflateRect(box, -0.2), radius), theme.background),
    outline(box, radius, isChecked ? theme.accent : theme.border),
  ];
  return isChecked ? [...items, fill(rounded(inflateRect(box, -0.2 * box.width), radius), theme.accent)] : items;
}

export const paintThumb = (rect: Rect, theme: Theme): DisplayItem[] => [
  fill(rounded(inflateRect(rect, -0.5), rect.width / 2), theme.slider),
];

/** `filled` is the part of the page in which the track shows its value. */
function paintTrack(track: Rect, filled: Rect, radius: number, theme: Theme): DisplayItem[] {
  const shape = rounded(track, radius);
  return [
    fill(shape, theme.track),
    { type: 'group', clip: rectShape(filled), items: [fill(shape, theme.slider)] },
    outline(track, radius, theme.trackBorder),
  ];
}

function band(rect: Rect, thickness: number, horizontal: boolean): Rect {
  return horizontal
    ? inflateRect(rect, 0, (thickness - rect.height) / 2)
    : inflateRect(rect, (thickness - rect.width) / 2, 0);
}

export function paintSlider(rect: Rect, filled: Rect, horizontal: boolean, theme: Theme): DisplayItem[] {
  const thickness = Math.min(TRACK_THICKNESS, horizontal ? rect.height : rect.width);
  // The track stops short at both ends, so that the thumb covers it there.
  const track = inflateRect(band(rect, thickness, horizontal), horizontal ? -1 : 0, horizontal ? 0 : -1);
  return paintTrack(track, filled, thickness / 2, theme);
}

export function paintProgress(rect: Rect, filled: Rect, horizontal: boolean, theme: Theme): DisplayItem[] {
  const thickness = (horizontal ? rect.height : rect.width) / 2;
  return paintTrack(band(rect, thickness, horizontal), filled, Math.min(thickness / 2, 40), theme);
}

export function paintArrow({ x, y }: Point, color: Color): DisplayItem {
  const box = { x: x - 4, y: y - 2, width: 8, height: 4 };
  return polyline([at(box, 0, 0), at(box, 0.5, 1), at(box, 1, 0)], box, 2, color);
}

/** Two slanting lines by the corner of a resizable box, each with a lighter one below. `toward` is -1 for a left corner. */
export function paintGrip(corner: Point, toward: 1 | -1): DisplayItem[] {
  const bounds = { x: corner.x - 9, y: corner.y - 9, width: 18, height: 9 };
  const line = (reach: number, drop: number, color: Color): DisplayItem =>
    polyline(
      [
        { x: corner.x - 2 * toward, y: corner.y - 1 - reach + drop },
        { x: corner.x - toward * (reach + 1), y: corner.y - 2 + drop },
      ],
      bounds,
      1,
      color,
    );
  return [8, 4].flatMap((reach) => [line(reach, 0, { ...BLACK, a: 0.6 }), line(reach, 1, { ...WHITE, a: 0.6 })]);
}

/** An icon's square has 24 units, and is fitted into `rect`. */
function icon(rect: Rect, items: DisplayItem[]): DisplayItem[] {
  const scale = Math.min(rect.width, rect.height) / 24;
  return [{ type: 'group', items, transform: [scale, 0, 0, scale, rect.x, rect.y] }];
}

export function paintCalendar(rect: Rect, color: Color): DisplayItem[] {
  const page = ring(
    rounded({ x: 2, y: 3, width: 20, height: 20 }, 2),
    rectShape({ x: 4, y: 8, width: 16, height: 13 }),
  );
  const pegs = [5, 17].map((x) => rectShape({ x, y: 1, width: 2, height: 3 }));
  return icon(
    { ...rect, x: rect.x + rect.width / 32, height: Math.min(rect.height, Math.round((rect.width * 15) / 16)) },
    [page, ...pegs].map((shape) => fill(shape, color)),
  );
}

export function paintClock(rect: Rect, color: Color): DisplayItem[] {
  const face = { x: 2, y: 2, width: 20, height: 20 };
  const hands = [
    { x: 11.75, y: 7 },
    { x: 11.75, y: 12.6 },
    { x: 16.6, y: 15.5 },
  ];
  return icon(rect, [
    fill(ring(rounded(face, 10), rounded(inflateRect(face, -2), 8)), color),
    polyline(hands, face, 1.5, color),
  ]);
}
