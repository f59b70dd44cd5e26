/** Satori strokes the border box's outline at twice the border's width, and clips away the outer half. */
import { isSameColor } from '../../../src/base/color.ts';
import type { Point } from '../../../src/base/geometry.ts';
import { cornersOf } from '../../../src/base/projection.ts';
import { type LineStyle, usedColor } from '../../../src/css/values/types.ts';
import type { BoxFragment } from '../../../src/layout/fragment.ts';
import type { BorderSide } from '../../../src/paint/border.ts';
import { shapeOf } from '../../../src/paint/box-shape.ts';
import type { DisplayItem, RectShape, StrokeItem } from '../../../src/paint/display-list.ts';
import { NO_RADII } from '../../../src/paint/shapes.ts';
import type { BoxNode } from '../../../src/paint/tree.ts';

const SATORI_STYLES: readonly LineStyle[] = ['solid', 'dashed'];

/** The way that each side runs, clockwise from the top. */
const HEADINGS: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];

/** Sides that are alike and follow one another, which one stroke draws. */
interface Run {
  readonly side: BorderSide;
  readonly first: number;
  last: number;
}

export function paintBorderAsSatori(node: BoxNode): DisplayItem[] | undefined {
  const { border } = node.fragment;
  if (border.top + border.right + border.bottom + border.left === 0 || node.role === 'inline') return undefined;
  const runs = runsOf(sidesOf(node.fragment));
  const drawn = runs.filter(({ side }) => side.width > 0);
  const outline = shapeOf(node, 'border-box');
  if (outline.corners || drawn.some(({ side }) => !SATORI_STYLES.includes(side.style))) return undefined;
  // These look the same in CSS, where they need no clip.
  const isPlain = runs.length === 1 || (drawn.length === 1 && !outline.radii);
  if (isPlain && drawn[0].side.style === 'solid') return undefined;
  return [{ type: 'group', clip: outline, items: drawn.map((run) => strokeOf(run, outline)) }];
}

function sidesOf({ box: { style }, border }: BoxFragment): BorderSide[] {
  return [
    { width: border.top, style: style.borderTopStyle, color: usedColor(style.borderTopColor, style) },
    { width: border.right, style: style.borderRightStyle, color: usedColor(style.borderRightColor, style) },
    { width: border.bottom, style: style.borderBottomStyle, color: usedColor(style.borderBottomColor, style) },
    { width: border.left, style: style.borderLeftStyle, color: usedColor(style.borderLeftColor, style) },
  ];
}

function runsOf(sides: readonly BorderSide[]): Run[] {
  const runs: Run[] = [];
  sides.forEach((side, index) => {
    const run = runs.at(-1);
    if (run?.side.width === side.width && run.side.style === side.style && isSameColor(run.side.color, side.color))
      run.last = index;
    else runs.push({ side, first: index, last: index });
  });
  return runs;
}

function strokeOf({ side: { width, style, color }, first, last }: Run, outline: RectShape): StrokeItem {
  const pointAt = (corner: number, turn: number): string => pointOnCorner(outline, corner % 4, turn);
  const arcTo = (corner: number, turn: number): string => {
    const { x, y } = (outline.radii ?? NO_RADII)[corner % 4];
    return x > 0 && y > 0 ? `A${x} ${y} 0 0 1 ${pointAt(corner, turn)}` : '';
  };
  let data = `M${pointAt(first, 0.5)}`;
  for (let side = first; side <= last; side++) data += `${arcTo(side, 1)}L${pointAt(side + 1, 0)}`;
  data += arcTo(last + 1, 0.5);
  return {
    type: 'stroke',
    shape: { type: 'path', data, fillRule: 'nonzero', bounds: outline.rect },
    paint: { type: 'color', color },
    stroke: { width: 2 * width, dashes: style === 'dashed' ? [2 * width, width] : undefined },
  };
}

/** The point that lies `turn`, from 0 to 1, of the way round the corner before the side with the same index. */
function pointOnCorner({ rect, radii = NO_RADII }: RectShape, corner: number, turn: number): string {
  const [before, after] = [HEADINGS[(corner + 3) % 4], HEADINGS[corner]];
  const [back, on] = [1 - Math.sin((turn * Math.PI) / 2), 1 - Math.cos((turn * Math.PI) / 2)];
  const along = (axis: 'x' | 'y'): number =>
    cornersOf(rect)[corner][axis] + radii[corner][axis] * (after[axis] * on - before[axis] * back);
  return `${along('x')} ${along('y')}`;
}
