/** Absolutely and fixed positioned boxes (CSS Positioned Layout 3 §4). */
import { insetRect, type Rect, translateRect } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { Alignment } from '../css/values/types.ts';
import { selfAlignmentAnchor } from './alignment.ts';
import { isHorizontal, startsAtFarEdge } from './axes.ts';
import { type Box, isAnonymous, isFloating, isOutOfFlow } from './box.ts';
import { containingBlockOf } from './containing-block.ts';
import {
  type Anchor,
  type AxisConstraint,
  constraintsFor,
  type LayoutContext,
  type StaticPosition,
} from './contract.ts';
import { definiteLength } from './edges.ts';
import type { BoxFragment, Placed } from './fragment.ts';
import { half, toUnits } from './units.ts';

/** One physical axis of an out-of-flow box, from the containing block's left or top edge. */
interface Axis {
  readonly containerSize: number;
  /** The edges of the inset-modified containing block. */
  readonly start: number;
  readonly end: number;
  readonly anchor: Anchor;
  readonly hasBothInsets: boolean;
  readonly alignment: Alignment;
  /** Absent where `auto`. */
  readonly marginStart: number | undefined;
  readonly marginEnd: number | undefined;
  /** Whether the containing block's start edge is the right or bottom one. */
  readonly reversed: boolean;
  readonly isInlineAxis: boolean;
}

/** Adds the boxes that `fragment` contains to its `children`, and returns those that go further up. */
export function placeOutOfFlow(
  pending: StaticPosition[],
  fragment: BoxFragment,
  children: Placed[],
  context: LayoutContext,
  areaOf: (box: Box) => Rect = () => paddingBox(fragment),
): StaticPosition[] {
  const remaining: StaticPosition[] = [];
  let inlines: Map<Box, InlineRects> | undefined;
  // A fixed box inside an absolute one joins the queue while it is worked through.
  for (const position of pending) {
    const container = containingBlockOf(position.box);
    if (hostOf(container) !== fragment.box) {
      remaining.push(position);
      continue;
    }
    if (container !== fragment.box) inlines ??= inlineRectsIn(fragment);
    const area =
      container === fragment.box ? areaOf(position.box) : inlineContainingBlock(inlines?.get(container), fragment);
    const { x, y, result } = layOut(position, container.style, area, context);
    children.push({ x, y, fragment: result.fragment });
    for (const inner of result.outOfFlow) pending.push({ ...inner, x: inner.x + x, y: inner.y + y });
  }
  return remaining;
}

/** The box whose fragment holds all of a containing block's fragments. */
function hostOf(container: Box): Box {
  let host = container;
  while (host.parent && (host.type === 'inline' || (host !== container && isAnonymous(host)))) host = host.parent;
  return host;
}

const paddingBox = ({ width, height, border }: BoxFragment): Rect => insetRect({ x: 0, y: 0, width, height }, border);

interface InlineRects {
  readonly rects: Rect[];
  readonly onEmptyLines: Rect[];
}

/** The fragments of a block container's inline boxes. A block inside one counts as a full line. */
function inlineRectsIn(host: BoxFragment): Map<Box, InlineRects> {
  const horizontal = isHorizontal(host.box.style.writingMode);
  const content = insetRect(paddingBox(host), host.padding);
  const byBox = new Map<Box, InlineRects>();
  const add = (box: Box, kind: keyof InlineRects, rect: Rect): void => {
    const known = byBox.get(box) ?? { rects: [], onEmptyLines: [] };
    known[kind].push(rect);
    byBox.set(box, known);
  };
  const collect = (children: readonly Placed[], dx: number, dy: number, kind: keyof InlineRects): void => {
    for (const { x, y, fragment } of children) {
      if (fragment.kind === 'text') continue;
      const { width, height } = fragment;
      if (fragment.kind === 'line') {
        collect(fragment.children, dx + x, dy + y, (horizontal ? height : width) > 0 ? 'rects' : 'onEmptyLines');
        continue;
      }
      const { box } = fragment;
      if (box.type === 'inline') add(box, kind, translateRect(paddingBox(fragment), dx + x, dy + y));
      if (box.type === 'inline' || isAnonymous(box)) collect(fragment.children, dx + x, dy + y, kind);
      else if (children === host.children && !isOutOfFlow(box) && !isFloating(box)) {
        for (let split = box.parent; split?.type === 'inline'; split = split.parent)
          add(split, 'rects', horizontal ? { ...content, y, height } : { ...content, x, width });
      }
    }
  };
  collect(host.children, 0, 0, 'rects');
  return byBox;
}

/** From the start corner of the inline box's first fragment to the end corner of its last. Empty lines count only alone. */
function inlineContainingBlock(found: InlineRects | undefined, host: BoxFragment): Rect {
  const rects = found?.rects.length ? found.rects : (found?.onEmptyLines ?? []);
  const [first = paddingBox(host)] = rects;
  const last = rects.at(-1) ?? first;
  const [left, right] = startsAtFarEdge(host.box.style, true) ? [last, first] : [first, last];
  const [top, bottom] = startsAtFarEdge(host.box.style, false) ? [last, first] : [first, last];
  return {
    x: left.x,
    y: top.y,
    width: Math.max(0, right.x + right.width - left.x),
    height: Math.max(0, bottom.y + bottom.height - top.y),
  };
}

function layOut(
  position: StaticPosition,
  container: ComputedStyle,
  area: Rect,
  context: LayoutContext,
): { x: number; y: number; result: ReturnType<LayoutContext['layout']> } {
  const { box } = position;
  const horizontal = axisOf(position, container, area, true);
  const vertical = axisOf(position, container, area, false);
  const [inline, block] = isHorizontal(container.writingMode) ? [horizontal, vertical] : [vertical, horizontal];
  const result = context.layout(box, constraintsFor(box, container.writingMode, offerOf(inline), offerOf(block)));
  const { width, height } = result.fragment;
  return { x: area.x + offsetAlong(horizontal, width), y: area.y + offsetAlong(vertical, height), result };
}

/** §3.5.1: the inset-modified containing block. */
function axisOf(position: StaticPosition, container: ComputedStyle, area: Rect, horizontal: boolean): Axis {
  const { style } = position.box;
  const containerSize = horizontal ? area.width : area.height;
  const edgeBasis = isHorizontal(container.writingMode) ? area.width : area.height;
  const near = definiteLength(horizontal ? style.left : style.top, containerSize);
  const far = definiteLength(horizontal ? style.right : style.bottom, containerSize);
  const isInlineAxis = horizontal === isHorizontal(container.writingMode);
  const alignment = isInlineAxis ? style.justifySelf : style.alignSelf;
  const reversed = startsAtFarEdge(container, horizontal);

  let [start, end] = [near ?? 0, containerSize - (far ?? 0)];
  let anchor: Anchor = near === undefined ? 1 : 0;
  if (near === undefined && far === undefined) {
    const at = horizontal ? position.x - area.x : position.y - area.y;
    anchor = horizontal ? position.anchorX : position.anchorY;
    const reach = Math.min(at, containerSize - at);
    if (anchor === 0.5) [start, end] = [at - reach, at + reach];
    else [start, end] = anchor === 0 ? [at, containerSize] : [0, at];
  } else if (near !== undefined && far !== undefined) {
    anchor = selfAlignmentAnchor(alignment.keyword, style, container, horizontal);
    if (end < start) [start, end] = reversed ? [end, end] : [start, start];
  }
  return {
    containerSize,
    start,
    end,
    anchor,
    hasBothInsets: near !== undefined && far !== undefined,
    alignment,
    marginStart: definiteLength(horizontal ? style.marginLeft : style.marginTop, edgeBasis),
    marginEnd: definiteLength(horizontal ? style.marginRight : style.marginBottom, edgeBasis),
    reversed,
    isInlineAxis,
  };
}

const isNormal = ({ keyword }: Alignment): boolean => keyword === 'auto' || keyword === 'normal';

function offerOf({ start, end, containerSize, hasBothInsets, alignment }: Axis): AxisConstraint {
  const stretched = alignment.keyword === 'stretch' ? 'stretch' : isNormal(alignment) ? 'fill' : 'fit-content';
  return {
    available: Math.max(0, end - start),
    percentBasis: containerSize,
    fixed: undefined,
    auto: hasBothInsets ? stretched : 'fit-content',
  };
}

/** §4.2 and §4.3: auto margins, then alignment. */
function offsetAlong(axis: Axis, size: number): number {
  const { start, end, marginStart, marginEnd, reversed, alignment } = axis;
  const margins = (marginStart ?? 0) + (marginEnd ?? 0);
  const free = end - start - size - margins;
  if (axis.hasBothInsets && marginStart === undefined) {
    if (marginEnd !== undefined) return start + free;
    return start + (free >= 0 || !axis.isInlineAxis ? half(free) : reversed ? free : 0);
  }
  if (axis.hasBothInsets && marginEnd === undefined) return start + (marginStart ?? 0);

  const anchor = free < 0 && alignment.overflow === 'safe' ? Number(reversed) : axis.anchor;
  let edge = start + toUnits(free * anchor);
  if (free < 0 && axis.hasBothInsets && alignment.overflow === 'default' && !isNormal(alignment)) {
    // CSS Box Alignment 3 §4.4.1.2: what overflows its insets still tries to stay in the containing block.
    const [low, high] = [Math.min(0, start), Math.max(axis.containerSize, end) - size - margins];
    edge = reversed ? Math.min(Math.max(edge, low), high) : Math.max(Math.min(edge, high), low);
  }
  return edge + (marginStart ?? 0);
}
