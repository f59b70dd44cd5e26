/** Hands computed styles to Yoga. Each call into it is slow, so only what differs from its defaults is set. */
import {
  Align,
  BoxSizing,
  Edge,
  FlexDirection,
  Gutter,
  Justify,
  type Node,
  PositionType,
  Wrap,
} from 'yoga-layout/load';
import type { ComputedStyle } from '../../../src/css/style.ts';
import type { AlignmentKeyword } from '../../../src/css/values/types.ts';

/** What the sheet of defaults gives `flex-shrink`: Satori's default is 1 for an element with text, and else 0. */
export const UNSET_SHRINK = 2 ** -20;

export type YogaLength = number | `${number}%`;
export type Axis = 'width' | 'height';
export type Length = ComputedStyle['flexBasis' | 'maxWidth' | 'rowGap'];

/** Gives `set` a length as Yoga takes it: at once, later if it needs a first layout, or never for a keyword. */
export type SetLength = (value: Length, axis: Axis, set: (length: YogaLength) => void) => void;

export interface PreferredSize {
  readonly width: ComputedStyle['width'];
  readonly height: ComputedStyle['height'];
  readonly ratio: number | undefined;
}

const DIRECTIONS = {
  row: FlexDirection.Row,
  'row-reverse': FlexDirection.RowReverse,
  column: FlexDirection.Column,
  'column-reverse': FlexDirection.ColumnReverse,
};

const ALIGNMENTS: Partial<Record<AlignmentKeyword, Align>> = {
  stretch: Align.Stretch,
  center: Align.Center,
  baseline: Align.Baseline,
  'last baseline': Align.FlexEnd,
  start: Align.FlexStart,
  'self-start': Align.FlexStart,
  'flex-start': Align.FlexStart,
  end: Align.FlexEnd,
  'self-end': Align.FlexEnd,
  'flex-end': Align.FlexEnd,
  'space-between': Align.SpaceBetween,
  'space-around': Align.SpaceAround,
  'space-evenly': Align.SpaceEvenly,
};

const JUSTIFICATIONS: Partial<Record<AlignmentKeyword, Justify>> = {
  center: Justify.Center,
  'flex-end': Justify.FlexEnd,
  'space-between': Justify.SpaceBetween,
  'space-around': Justify.SpaceAround,
  'space-evenly': Justify.SpaceEvenly,
};

const SIDES = [
  {
    edge: Edge.Top,
    axis: 'height',
    inset: 'top',
    margin: 'marginTop',
    padding: 'paddingTop',
    border: 'borderTopWidth',
  },
  {
    edge: Edge.Right,
    axis: 'width',
    inset: 'right',
    margin: 'marginRight',
    padding: 'paddingRight',
    border: 'borderRightWidth',
  },
  {
    edge: Edge.Bottom,
    axis: 'height',
    inset: 'bottom',
    margin: 'marginBottom',
    padding: 'paddingBottom',
    border: 'borderBottomWidth',
  },
  {
    edge: Edge.Left,
    axis: 'width',
    inset: 'left',
    margin: 'marginLeft',
    padding: 'paddingLeft',
    border: 'borderLeftWidth',
  },
] as const;

/** Yoga knows only the flex-relative keywords. */
function justificationOf({
  justifyContent: { keyword },
  flexDirection,
  direction,
}: ComputedStyle): Justify | undefined {
  if (keyword !== 'start' && keyword !== 'end' && keyword !== 'left' && keyword !== 'right')
    return JUSTIFICATIONS[keyword];
  const isEnd =
    keyword === 'end' || (flexDirection.startsWith('row') && keyword === (direction === 'ltr' ? 'right' : 'left'));
  return isEnd === flexDirection.endsWith('reverse') ? undefined : Justify.FlexEnd;
}

/** How a node arranges its children. */
export function styleContainer(node: Node, style: ComputedStyle, setLength: SetLength): void {
  if (style.flexDirection !== 'column') node.setFlexDirection(DIRECTIONS[style.flexDirection]);
  if (style.flexWrap !== 'nowrap') node.setFlexWrap(style.flexWrap === 'wrap' ? Wrap.Wrap : Wrap.WrapReverse);
  // The sheet of defaults says `stretch`. Satori gives Yoga an author's `normal` as `auto`, which aligns to the end.
  if (style.alignItems.keyword !== 'stretch') node.setAlignItems(ALIGNMENTS[style.alignItems.keyword] ?? Align.Auto);
  const alignContent = ALIGNMENTS[style.alignContent.keyword];
  if (alignContent !== undefined) node.setAlignContent(alignContent);
  const justifyContent = justificationOf(style);
  if (justifyContent !== undefined) node.setJustifyContent(justifyContent);
  if (style.rowGap !== 'normal') setLength(style.rowGap, 'height', (gap) => node.setGap(Gutter.Row, gap));
  if (style.columnGap !== 'normal') setLength(style.columnGap, 'width', (gap) => node.setGap(Gutter.Column, gap));
}

/** How a node takes part in its container's layout. */
export function styleItem(
  node: Node,
  style: ComputedStyle,
  mainAxis: Axis,
  holdsText: boolean,
  setLength: SetLength,
): void {
  if (style.position === 'absolute') node.setPositionType(PositionType.Absolute);
  else if (style.position === 'static') node.setPositionType(PositionType.Static);
  const shrink = style.flexShrink === UNSET_SHRINK ? Number(holdsText) : style.flexShrink;
  if (shrink !== 0) node.setFlexShrink(shrink);
  if (style.flexGrow !== 0) node.setFlexGrow(style.flexGrow);
  if (typeof style.flexBasis !== 'string') setLength(style.flexBasis, mainAxis, (basis) => node.setFlexBasis(basis));
  const alignSelf = ALIGNMENTS[style.alignSelf.keyword];
  if (alignSelf !== undefined) node.setAlignSelf(alignSelf);
}

export function styleSize(
  node: Node,
  style: ComputedStyle,
  { width, height, ratio }: PreferredSize,
  setLength: SetLength,
): void {
  if (style.boxSizing === 'content-box') node.setBoxSizing(BoxSizing.ContentBox);
  if (typeof width !== 'string') setLength(width, 'width', (size) => node.setWidth(size));
  if (typeof height !== 'string') setLength(height, 'height', (size) => node.setHeight(size));
  if (ratio !== undefined) node.setAspectRatio(ratio);
  if (style.minWidth !== 'auto') setLength(style.minWidth, 'width', (size) => node.setMinWidth(size));
  if (style.maxWidth !== 'none') setLength(style.maxWidth, 'width', (size) => node.setMaxWidth(size));
  if (style.minHeight !== 'auto') setLength(style.minHeight, 'height', (size) => node.setMinHeight(size));
  if (style.maxHeight !== 'none') setLength(style.maxHeight, 'height', (size) => node.setMaxHeight(size));
}

export function styleEdges(node: Node, style: ComputedStyle, setLength: SetLength): void {
  for (const side of SIDES) {
    const { edge } = side;
    const margin = style[side.margin];
    if (margin === 'auto') node.setMarginAuto(edge);
    else if (margin !== 0) setLength(margin, 'width', (length) => node.setMargin(edge, length));
    const padding = style[side.padding];
    if (padding !== 0) setLength(padding, 'width', (length) => node.setPadding(edge, length));
    if (style[side.border] !== 0) node.setBorder(edge, style[side.border]);
    const inset = style[side.inset];
    if (inset !== 'auto' && style.position !== 'sticky')
      setLength(inset, side.axis, (length) => node.setPosition(edge, length));
  }
}
