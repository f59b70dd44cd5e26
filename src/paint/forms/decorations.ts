/** Chooses between a control's native look and its CSS background and border. */
import { BLACK, WHITE } from '../../base/color.ts';
import { inflateRect, insetRect, type Point, type Rect, unionRect } from '../../base/geometry.ts';
import { isDisabled } from '../../css/html/controls.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { blockSizeOf, isHorizontal, logicalEdges, physicalEdges, startsAtFarEdge } from '../../layout/axes.ts';
import { isScrollContainer } from '../../layout/box.ts';
import { type Control, controlOf, type Widget } from '../../layout/forms/control.ts';
import { legendOf } from '../../layout/forms/fieldset.ts';
import type { BoxFragment, Fragment } from '../../layout/fragment.ts';
import { paintBackground } from '../background.ts';
import { paintBorder } from '../border.ts';
import { shapeOf } from '../box-shape.ts';
import type { PaintContext } from '../context.ts';
import type { DisplayItem } from '../display-list.ts';
import { rectShape, ring, snapRect } from '../shapes.ts';
import type { BoxNode } from '../tree.ts';
import { themeOf } from './theme.ts';
import * as widgets from './widgets.ts';

/** From the end of a menu's padding box to the middle of its arrow. */
const ARROW_INSET = 8;
/** An indeterminate progress bar is drawn at the start of its animation. */
const INDETERMINATE_LENGTH = 0.2;

/** What a control, a fieldset or a resizable box draws in place of the usual background and border, if it does. */
export function paintControl(node: BoxNode, context: PaintContext): DisplayItem[] | undefined {
  const { box } = node.fragment;
  const control = controlOf(box);
  const hasGrip = box.style.resize !== 'none' && isScrollContainer(box);
  if (!control && !hasGrip) return undefined;
  if (control?.arrangement === 'fieldset') return paintFieldset(node, context);
  const native = control && paintWidget(node, control, context);
  return hasGrip ? [...(native ?? paintUsual(node, context)), ...paintGrip(node)] : native;
}

const paintUsual = (node: BoxNode, context: PaintContext): DisplayItem[] => [
  ...paintBackground(node, context),
  ...paintBorder(node),
];

function paintWidget(node: BoxNode, control: Control, context: PaintContext): DisplayItem[] | undefined {
  const { widget } = control;
  if (!widget) return undefined;
  const zoom = node.fragment.box.style.effectiveZoom;
  const items = paintUnzoomed(node, widget, control);
  const zoomed: DisplayItem[] = zoom === 1 ? items : [{ type: 'group', items, transform: [zoom, 0, 0, zoom, 0, 0] }];
  return widget === 'menu-arrow' ? [...paintUsual(node, context), ...zoomed] : zoomed;
}

function paintUnzoomed(node: BoxNode, widget: Widget, { isChecked = false, position }: Control): DisplayItem[] {
  const { style, element } = node.fragment.box;
  const zoom = style.effectiveZoom;
  const unzoomed = ({ x, y, width, height }: Rect): Rect => ({
    x: x / zoom,
    y: y / zoom,
    width: width / zoom,
    height: height / zoom,
  });
  const snapped = snapRect(node.rect);
  const rect = unzoomed(snapped);
  const inner = (box: 'padding-box' | 'content-box'): Rect => unzoomed(shapeOf(node, box).rect);
  const horizontal = isHorizontal(style.writingMode);
  const showsAccent = isChecked || widget === 'slider' || widget === 'thumb' || widget === 'progress';
  const theme = themeOf(style, widget !== 'progress' && element !== undefined && isDisabled(element), showsAccent);
  const ink = style.isDark ? WHITE : BLACK;
  switch (widget) {
    case 'button':
      return widgets.paintButton(rect, theme);
    case 'field':
      return widgets.paintField(rect, theme);
    case 'menu':
      return [...widgets.paintField(rect, theme), paintArrow(rect, inner('padding-box'), style)];
    case 'menu-arrow':
      return [paintArrow(rect, inner('padding-box'), style)];
    case 'checkbox':
      return widgets.paintCheckbox(rect, isChecked, theme);
    case 'radio':
      return widgets.paintRadio(rect, isChecked, theme);
    case 'thumb':
      return widgets.paintThumb(rect, theme);
    case 'slider':
      return widgets.paintSlider(rect, unzoomed(filledUpToThumb(node, snapped)), horizontal, theme);
    case 'progress': {
      const length = Math.floor((position ?? INDETERMINATE_LENGTH) * (horizontal ? rect.width : rect.height));
      return widgets.paintProgress(rect, startOf(node, rect, length), horizontal, theme);
    }
    case 'calendar-icon':
      return widgets.paintCalendar(inner('content-box'), ink);
    case 'clock-icon':
      return widgets.paintClock(inner('content-box'), ink);
  }
}

/** The first `length` of `rect` along a box's inline axis. */
function startOf({ fragment: { box } }: BoxNode, rect: Rect, length: number): Rect {
  const horizontal = isHorizontal(box.style.writingMode);
  const skipped = startsAtFarEdge(box.style, horizontal) ? (horizontal ? rect.width : rect.height) - length : 0;
  return horizontal
    ? { ...rect, x: rect.x + skipped, width: length }
    : { ...rect, y: rect.y + skipped, height: length };
}

/** The centre of the innermost first box, from a fragment's corner. */
function innermostCentre(fragment: Fragment): Point {
  const child = fragment.kind === 'box' ? fragment.children[0] : undefined;
  if (!child) return { x: fragment.width / 2, y: fragment.height / 2 };
  const { x, y } = innermostCentre(child.fragment);
  return { x: child.x + x, y: child.y + y };
}

function filledUpToThumb(node: BoxNode, rect: Rect): Rect {
  const { style } = node.fragment.box;
  const horizontal = isHorizontal(style.writingMode);
  const thumb = innermostCentre(node.fragment);
  const [offset, length] = horizontal ? [thumb.x, rect.width] : [thumb.y, rect.height];
  return startOf(node, rect, Math.round(startsAtFarEdge(style, horizontal) ? length - offset : offset));
}

function paintArrow(rect: Rect, paddingBox: Rect, { direction, color }: ComputedStyle): DisplayItem {
  const x = paddingBox.x + (direction === 'rtl' ? ARROW_INSET - 1 : paddingBox.width - ARROW_INSET);
  return widgets.paintArrow({ x, y: rect.y + Math.floor(rect.height / 2) }, color);
}

function paintGrip(node: BoxNode): DisplayItem[] {
  const { x, y, width, height } = shapeOf(node, 'padding-box').rect;
  const isLeft = node.fragment.box.style.direction === 'rtl';
  return widgets.paintGrip({ x: isLeft ? x : x + width, y: y + height }, isLeft ? -1 : 1);
}

/** How much taller a fieldset's legend is than the border that it lies on. Absent for any other box. */
function legendExcessOf({ box, border, children }: BoxFragment): number | undefined {
  if (controlOf(box)?.arrangement !== 'fieldset' || !legendOf(box)) return undefined;
  const mode = box.style.writingMode;
  return blockSizeOf(children[0].fragment, mode) - logicalEdges(border, mode).blockStart;
}

/** The box that backgrounds, borders and shadows go on. A fieldset's starts at the middle of its legend. */
export function decoratedBoxOf(node: BoxNode): BoxNode {
  const excess = legendExcessOf(node.fragment);
  if (excess === undefined || excess <= 0) return node;
  const edges = { blockStart: excess / 2, blockEnd: 0, lineLeft: 0, lineRight: 0 };
  return { ...node, rect: insetRect(node.rect, physicalEdges(edges, node.fragment.box.style.writingMode)) };
}

/** The border is left out behind the legend. */
function paintFieldset(node: BoxNode, context: PaintContext): DisplayItem[] | undefined {
  const excess = legendExcessOf(node.fragment);
  if (excess === undefined) return undefined;
  const horizontal = isHorizontal(node.fragment.box.style.writingMode);
  const [{ x, y, fragment: legend }] = node.fragment.children;
  const place = { x: node.rect.x + x, y: node.rect.y + y, width: legend.width, height: legend.height };
  const spare = Math.max(0, -excess / 2);
  const gap = snapRect(inflateRect(place, horizontal ? 0 : spare, horizontal ? spare : 0));
  const clip = ring(rectShape(inflateRect(unionRect(snapRect(node.rect), gap), 1)), rectShape(gap));
  const lowered = decoratedBoxOf(node);
  return [...paintBackground(lowered, context), { type: 'group', clip, items: paintBorder(lowered) }];
}
