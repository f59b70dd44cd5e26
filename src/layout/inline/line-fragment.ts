/** Turns a line that has been set out into fragments. */

import { NO_EDGES, type Point, type Size } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { isTypographicallyVertical } from '../../text/upright.ts';
import { blockSum, inlineSizeOf, inlineSum, physicalEdges, physicalOffset, physicalSize } from '../axes.ts';
import type { BlockContainer } from '../block/container.ts';
import type { Box } from '../box.ts';
import { type Child, movedBy, NO_SHIFT } from '../builder.ts';
import type { StaticPosition } from '../contract.ts';
import type { Fragment, Placed, TextFragment } from '../fragment.ts';
import { emphasisMarks } from './emphasis.ts';
import { placeGlyphs } from './glyphs.ts';
import { contentExtent, type Extent, inBlockOrder, lineModeOf } from './line-axes.ts';
import type { InlineScope, TextLeaf } from './line-items.ts';
import type { InlineNode, LineNode } from './line-tree.ts';
import { fitAnnotation } from './ruby.ts';
import { textBoxEdges } from './text-box.ts';

/** A rectangle on the line: `x` runs along it, and `top` counts from the root's baseline. */
interface Frame {
  readonly x: number;
  readonly top: number;
  readonly size: Size;
  /** The frame that is snapped to a pixel for the text in this one, if not itself. */
  readonly snapped?: Frame;
}

interface Built extends Child {
  readonly x: number;
  readonly top: number;
  readonly shift: Point;
}

const NOTHING_PENDING: readonly StaticPosition[] = [];

export function buildLineFragment(
  nodes: readonly LineNode[],
  width: number,
  extent: Extent,
  container: BlockContainer,
  cutOverflow = 0,
): Child {
  const size = physicalSize(width, extent.ascent + extent.descent, container.sizing.mode);
  const { children, outOfFlow } = buildChildren(nodes, { x: 0, top: -extent.ascent, size }, container);
  return { fragment: { kind: 'line', width: size.width, height: size.height, children, cutOverflow }, outOfFlow };
}

function buildChildren(
  nodes: readonly LineNode[],
  frame: Frame,
  container: BlockContainer,
): { children: Placed[]; outOfFlow: StaticPosition[] } {
  const children: Placed[] = [];
  const outOfFlow: StaticPosition[] = [];
  for (const node of nodes) {
    const built = build(node, frame, container);
    if (!built) continue;
    const { fragment, shift } = built;
    const offset = physicalOffset(
      built.x - frame.x,
      built.top - frame.top,
      fragment,
      frame.size,
      lineModeOf(container.sizing.mode),
    );
    const placed = { x: offset.x + shift.x, y: offset.y + shift.y, fragment };
    children.push(placed);
    for (const position of built.outOfFlow) outOfFlow.push(movedBy(position, placed));
  }
  return { children, outOfFlow };
}

function build(node: LineNode, frame: Frame, container: BlockContainer): Built | undefined {
  switch (node.type) {
    case 'inline':
      return buildInlineBox(node, frame, container);
    case 'text':
      return node.width > 0 || node.runs.length > 0 ? buildText(node, frame.snapped ?? frame, container) : undefined;
    case 'atomic': {
      if (node.isHidden) return undefined;
      const { result, margins } = node.sized;
      const { fragment, outOfFlow } = result;
      const shift = container.builder.relativeShiftOf(fragment.box);
      const over = container.sizing.mode === 'vertical-lr' ? margins.blockEnd : margins.blockStart;
      return { fragment, outOfFlow, x: node.x + margins.lineLeft, top: node.top + over, shift };
    }
    case 'annotation': {
      const { result, inset } = fitAnnotation(node, inlineSizeOf(frame.size, container.sizing.mode), container);
      return {
        fragment: result.fragment,
        outOfFlow: result.outOfFlow,
        x: frame.x + inset,
        top: node.top,
        shift: NO_SHIFT,
      };
    }
    case 'br':
      return node.box && buildBreak(node.box, node.x, node.scope, container);
    default:
      return undefined;
  }
}

/** The top and height of a style's content area, on a scope's baseline. */
function contentArea(
  style: ComputedStyle,
  scope: InlineScope,
  container: BlockContainer,
): { top: number; height: number } {
  const { box, context } = container.sizing;
  const { ascent, descent } = contentExtent(
    context.shaper.primaryFont(style).metrics,
    isTypographicallyVertical(box.style),
  );
  return { top: scope.baseline - ascent, height: ascent + descent };
}

function buildText(leaf: TextLeaf, snapped: Frame, container: BlockContainer): Built {
  const { style, scope, text, runs, level, x, width, isEllipsis = false } = leaf;
  const { context, mode } = container.sizing;
  const { top, height } = contentArea(style, scope, container);
  const size = physicalSize(width, height, mode);
  const font = context.shaper.primaryFont(style);
  const glyphs = placeGlyphs(runs, level % 2 === 1, leaf.shownText ?? text);
  const fragment: TextFragment = {
    kind: 'text',
    width: size.width,
    height: size.height,
    style,
    font,
    text,
    isEllipsis,
    runs: glyphs,
    marks: style.textEmphasisStyle === 'none' || isEllipsis ? undefined : emphasisMarks(leaf, container),
    baselineShift: scope.baseline,
    snapOffset: physicalOffset(x - snapped.x, top - snapped.top, size, snapped.size, mode).y,
  };
  return { fragment, outOfFlow: NOTHING_PENDING, x, top, shift: NO_SHIFT };
}

function buildBreak(box: Box, x: number, scope: InlineScope, container: BlockContainer): Built {
  const area = contentArea(scope.box.style, scope, container);
  const { width, height } = physicalSize(0, area.height, container.sizing.mode);
  const fragment: Fragment = { kind: 'box', box, width, height, border: NO_EDGES, padding: NO_EDGES, children: [] };
  return { fragment, outOfFlow: NOTHING_PENDING, x, top: area.top, shift: NO_SHIFT };
}

/** Chrome keeps no box of its own for an inline that draws nothing and takes no room. */
const isCulled = ({
  scope: {
    box: { style },
  },
  edges: { margin, border, padding },
}: InlineNode): boolean =>
  style.position === 'static' &&
  style.backgroundColor !== 'currentcolor' &&
  style.backgroundColor.a === 0 &&
  inlineSum(margin) + inlineSum(border) + blockSum(border) + inlineSum(padding) + blockSum(padding) === 0;

/** An inline box's content area, cut by `text-box-trim`. */
function trimmedArea(scope: InlineScope, container: BlockContainer): { top: number; height: number } {
  const { box, baseline } = scope;
  const area = contentArea(box.style, scope, container);
  const { textBoxTrim } = box.style;
  if (textBoxTrim === 'none') return area;
  const { ascent, descent } = inBlockOrder(textBoxEdges(box, container), container.sizing.mode);
  const top = textBoxTrim === 'trim-end' ? area.top : baseline - ascent;
  return { top, height: (textBoxTrim === 'trim-start' ? area.top + area.height : baseline + descent) - top };
}

function buildInlineBox(node: InlineNode, outer: Frame, container: BlockContainer): Built {
  const { scope, edges, children: nodes, x, width } = node;
  const { box } = scope;
  const mode = lineModeOf(container.sizing.mode);
  const snapped = isCulled(node) ? (outer.snapped ?? outer) : undefined;
  const area = scope.isPhantom ? { top: 0, height: 0 } : trimmedArea(scope, container);
  const top = area.top - edges.border.blockStart - edges.padding.blockStart;
  const size = physicalSize(width, area.height + blockSum(edges.border) + blockSum(edges.padding), mode);
  const { children, outOfFlow } = buildChildren(nodes, { x, top, size, snapped }, container);
  const [border, padding] = [physicalEdges(edges.border, mode), physicalEdges(edges.padding, mode)];
  const fragment: Fragment = { kind: 'box', box, width: size.width, height: size.height, border, padding, children };
  return { fragment, outOfFlow, x, top, shift: container.builder.relativeShiftOf(box) };
}
