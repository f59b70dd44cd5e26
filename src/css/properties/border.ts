/** Borders and outlines. */
import { cornerRadii } from '../values/basic-shape.ts';
import { color, quirkyColor } from '../values/color.ts';
import {
  anyOrder,
  fourSides,
  functions,
  grammar,
  keywords,
  map,
  oneOrTwo,
  or,
  refine,
  withNamed,
} from '../values/grammar.ts';
import {
  legacyNinePiece,
  ninePiece,
  pieceOutsets,
  pieceRepeat,
  pieceSlices,
  pieceSource,
  pieceWidths,
} from '../values/nine-piece.ts';
import { length, lineWidth, nonNegativeLengthPercentage, number, snapWidth } from '../values/numeric.ts';
import type { Position } from '../values/types.ts';
import { serializeLength } from '../values/units.ts';
import {
  alias,
  anyOf,
  flowRelative,
  flowRelativeSides,
  pairOf,
  reset,
  type Shorthand,
  type Shorthands,
  shorthand,
  sidesOf,
} from './define.ts';

const snappedWidth = refine(lineWidth, snapWidth);
/** For dialects whose borders keep their fractions. */
const exactWidth = functions({ '-internal-exact': lineWidth });
const width = grammar<number>((input) => input.read(snappedWidth) ?? input.read(exactWidth), serializeLength);
const visibleStyle = keywords('none', 'solid', 'dotted', 'dashed', 'double', 'groove', 'ridge', 'inset', 'outset');
const style = or(visibleStyle, 'hidden');

const radius = grammar<Position>(
  map(oneOrTwo(nonNegativeLengthPercentage), ([x, y]) => ({ x, y })),
  ({ x, y }) => [...new Set([serializeLength(x), serializeLength(y)])].join(' '),
);

const superellipse = functions({ superellipse: withNamed(number, { infinity: Infinity, '-infinity': -Infinity }) });
const cornerShape = withNamed(
  grammar(
    superellipse,
    (value) => `superellipse(${Number.isFinite(value) ? number.serialize(value) : String(value).toLowerCase()})`,
  ),
  { notch: -Infinity, scoop: -1, bevel: 0, round: 1, squircle: 2, square: Infinity },
);

const quirky = true;
const webkit = true;

export const border = {
  /** Widths are snapped to whole px, and are 0 where the style is `none` or `hidden`. */
  borderTopWidth: reset(width, 'medium', { quirky }),
  borderRightWidth: reset(width, 'medium', { quirky }),
  borderBottomWidth: reset(width, 'medium', { quirky }),
  borderLeftWidth: reset(width, 'medium', { quirky }),
  borderTopStyle: reset(style, 'none'),
  borderRightStyle: reset(style, 'none'),
  borderBottomStyle: reset(style, 'none'),
  borderLeftStyle: reset(style, 'none'),
  borderTopColor: reset(quirkyColor, 'currentcolor', { quirky }),
  borderRightColor: reset(quirkyColor, 'currentcolor', { quirky }),
  borderBottomColor: reset(quirkyColor, 'currentcolor', { quirky }),
  borderLeftColor: reset(quirkyColor, 'currentcolor', { quirky }),
  borderTopLeftRadius: reset(radius, '0', { webkit }),
  borderTopRightRadius: reset(radius, '0', { webkit }),
  borderBottomRightRadius: reset(radius, '0', { webkit }),
  borderBottomLeftRadius: reset(radius, '0', { webkit }),
  /** The parameter of `superellipse()`. */
  cornerTopLeftShape: reset(cornerShape, 'round'),
  cornerTopRightShape: reset(cornerShape, 'round'),
  cornerBottomRightShape: reset(cornerShape, 'round'),
  cornerBottomLeftShape: reset(cornerShape, 'round'),
  borderImageSource: reset(pieceSource, 'none'),
  borderImageSlice: reset(pieceSlices, '100%'),
  borderImageWidth: reset(pieceWidths, '1'),
  borderImageOutset: reset(pieceOutsets, '0'),
  borderImageRepeat: reset(pieceRepeat, 'stretch'),
  boxDecorationBreak: reset(keywords('slice', 'clone'), 'slice', { webkit }),
  outlineWidth: reset(width, 'medium'),
  outlineStyle: reset(or(visibleStyle, 'auto'), 'none'),
  outlineColor: reset(withNamed(color, { '-webkit-focus-ring-color': { r: 16, g: 16, b: 16, a: 1 } }), 'currentcolor'),
  outlineOffset: reset(
    refine(length, (offset) => Math.sign(offset) * snapWidth(Math.abs(offset))),
    '0',
  ),
};

const widths = [
  border.borderTopWidth,
  border.borderRightWidth,
  border.borderBottomWidth,
  border.borderLeftWidth,
] as const;
const styles = [
  border.borderTopStyle,
  border.borderRightStyle,
  border.borderBottomStyle,
  border.borderLeftStyle,
] as const;
const colors = [
  border.borderTopColor,
  border.borderRightColor,
  border.borderBottomColor,
  border.borderLeftColor,
] as const;
const corners = [
  border.borderTopLeftRadius,
  border.borderTopRightRadius,
  border.borderBottomRightRadius,
  border.borderBottomLeftRadius,
];
const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];

/** One width, style and colour for each of some sides. */
const line = (...sides: number[]): Shorthand => ({
  longhands: sides.flatMap((side) => [widths[side], styles[side], colors[side]]),
  parse: map(anyOrder(width, style, color), (values) => sides.flatMap(() => values)),
});

const imageParts = [
  border.borderImageSource,
  border.borderImageSlice,
  border.borderImageWidth,
  border.borderImageOutset,
  border.borderImageRepeat,
] as const;
const shapes = [
  border.cornerTopLeftShape,
  border.cornerTopRightShape,
  border.cornerBottomRightShape,
  border.cornerBottomLeftShape,
];
const allSides = line(TOP, RIGHT, BOTTOM, LEFT);

export const borderShorthands: Shorthands = {
  // It also resets the border image.
  border: { ...allSides, longhands: [...allSides.longhands, ...imageParts] },
  'border-image': shorthand(imageParts, ninePiece),
  '-webkit-border-image': shorthand(imageParts, legacyNinePiece),
  'border-top': line(TOP),
  'border-right': line(RIGHT),
  'border-bottom': line(BOTTOM),
  'border-left': line(LEFT),
  'border-width': sidesOf(widths),
  'border-style': sidesOf(styles),
  'border-color': sidesOf(colors),
  'border-radius': shorthand<Position[]>(corners, cornerRadii),
  // Here two values are the radii of an ellipse, not of two corners.
  '-webkit-border-radius': shorthand<Position[]>(
    corners,
    (input) => input.readAll(map(radius, (value) => corners.map(() => value))) ?? cornerRadii(input),
  ),
  'corner-shape': shorthand<number[]>(shapes, fourSides(cornerShape)),
  'corner-top-shape': pairOf(shapes[0], shapes[1]),
  'corner-right-shape': pairOf(shapes[1], shapes[2]),
  'corner-bottom-shape': pairOf(shapes[3], shapes[2]),
  'corner-left-shape': pairOf(shapes[0], shapes[3]),
  'corner-start-start-shape': flowRelative(alias(shapes[0])),
  'corner-start-end-shape': flowRelative(alias(shapes[1])),
  'corner-end-end-shape': flowRelative(alias(shapes[2])),
  'corner-end-start-shape': flowRelative(alias(shapes[3])),
  'corner-block-start-shape': flowRelative(pairOf(shapes[0], shapes[1])),
  'corner-block-end-shape': flowRelative(pairOf(shapes[3], shapes[2])),
  'corner-inline-start-shape': flowRelative(pairOf(shapes[0], shapes[3])),
  'corner-inline-end-shape': flowRelative(pairOf(shapes[1], shapes[2])),
  outline: anyOf(border.outlineWidth, border.outlineStyle, border.outlineColor),
  'border-block': flowRelative(line(TOP, BOTTOM)),
  'border-block-start': flowRelative(line(TOP)),
  'border-block-end': flowRelative(line(BOTTOM)),
  'border-inline': flowRelative(line(LEFT, RIGHT)),
  'border-inline-start': flowRelative(line(LEFT)),
  'border-inline-end': flowRelative(line(RIGHT)),
  '-webkit-border-before': flowRelative(line(TOP)),
  '-webkit-border-after': flowRelative(line(BOTTOM)),
  '-webkit-border-start': flowRelative(line(LEFT)),
  '-webkit-border-end': flowRelative(line(RIGHT)),
  ...flowRelativeSides('border', '-width', widths),
  ...flowRelativeSides('border', '-style', styles),
  ...flowRelativeSides('border', '-color', colors),
  'border-start-start-radius': flowRelative(alias(border.borderTopLeftRadius)),
  'border-start-end-radius': flowRelative(alias(border.borderTopRightRadius)),
  'border-end-start-radius': flowRelative(alias(border.borderBottomLeftRadius)),
  'border-end-end-radius': flowRelative(alias(border.borderBottomRightRadius)),
};
