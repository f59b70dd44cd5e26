/** The height of a line box, and where things stand in it (CSS 2 §10.8). */

import type { ComputedStyle } from '../../css/style.ts';
import type { FontMetrics } from '../../fonts/font.ts';
import type { Shaper } from '../../text/shaper.ts';
import { isTypographicallyVertical } from '../../text/upright.ts';
import { blockSizeOf, inlineSum } from '../axes.ts';
import type { BlockContainer } from '../block/container.ts';
import { usedLength } from '../edges.ts';
import { half, roundUnits, toUnits } from '../units.ts';
import { inlineEdgesOf } from './advances.ts';
import { contentExtent, type Extent, inBlockOrder, include } from './line-axes.ts';
import { type AtomicLeaf, type InlineScope, isWithin, type LineItems, type TextLeaf } from './line-items.ts';

/** An inline box or an atomic inline, with all that is aligned inside it. */
interface Aligned extends Extent {
  readonly style: ComputedStyle;
  readonly parent: Aligned | undefined;
  /** From its parent's baseline to its own, downwards. */
  shift: number;
}

export function lineHeightOf(style: ComputedStyle, shaper: Shaper): number {
  const { lineHeight, fontSize } = style;
  if (lineHeight === 'normal') return shaper.primaryFont(style).metrics.lineSpacing;
  return typeof lineHeight === 'number' ? roundUnits(lineHeight) : toUnits(roundUnits(fontSize) * lineHeight.factor);
}

function withLeading(metrics: FontMetrics, lineHeight: number, isCentral: boolean): Extent {
  const { ascent, descent } = contentExtent(metrics, isCentral);
  const above = ascent + Math.floor(half(lineHeight - ascent - descent));
  return { ascent: above, descent: lineHeight - above };
}

export const strutOf = (style: ComputedStyle, shaper: Shaper, isCentral: boolean): Extent =>
  withLeading(shaper.primaryFont(style).metrics, lineHeightOf(style, shaper), isCentral);

/** With `line-height: normal`, fallback fonts make room for themselves. */
function includeFonts(extent: Extent, { style, runs }: TextLeaf, isCentral: boolean): void {
  if (style.lineHeight !== 'normal') return;
  for (const { font } of runs) include(extent, withLeading(font.metrics, font.metrics.lineSpacing, isCentral));
}

const isEmpty = ({ ascent }: Extent): boolean => ascent === -Infinity;

const isLineRelative = ({ style }: Aligned): boolean =>
  style.verticalAlign === 'top' || style.verticalAlign === 'bottom';

function atomicExtent({ sized }: AtomicLeaf, { sizing }: BlockContainer, isCentral: boolean): Extent {
  const { result, margins, blockSize } = sized;
  const { box, children } = result.fragment;
  const { writingMode, baselineSource } = box.style;
  const own =
    writingMode === sizing.mode
      ? result.baselines[baselineSource === 'auto' ? 'inlineBlock' : baselineSource]
      : undefined;
  if (own !== undefined) {
    const before = margins.blockStart + own;
    return inBlockOrder({ ascent: before, descent: blockSize - before }, sizing.mode);
  }
  const onBorderEdge = box.type === 'flex' && children.length > 0;
  const alphabetic = onBorderEdge ? margins.blockStart + blockSizeOf(result.fragment, sizing.mode) : blockSize;
  const ascent = isCentral ? blockSize - half(blockSize) : alphabetic;
  return { ascent, descent: blockSize - ascent };
}

/** Sets each scope's baseline and each atomic inline's top, and returns the line's extent around the root's baseline. */
export function alignVertically(line: LineItems, container: BlockContainer): Extent {
  const { shaper } = container.sizing.context;
  const { style } = line.scopes[0].box;
  const isCentral = isTypographicallyVertical(style);
  // Most lines are just their container's own text.
  if (line.scopes.length === 1 && line.leaves.length === 1) {
    const [leaf] = line.leaves;
    if (leaf.type === 'text' && leaf.style === style) {
      const extent = strutOf(style, shaper, isCentral);
      includeFonts(extent, leaf, isCentral);
      return extent;
    }
  }
  return alignBoxes(line, container, isCentral);
}

function alignBoxes(line: LineItems, container: BlockContainer, isCentral: boolean): Extent {
  const { shaper } = container.sizing.context;
  const boxes = new Map<InlineScope, Aligned>();
  for (const scope of line.scopes) {
    const parent = scope.parent && boxes.get(scope.parent);
    const aligned = { style: scope.box.style, parent, shift: 0, ascent: -Infinity, descent: -Infinity };
    if (hasStrut(scope, container)) include(aligned, strutOf(aligned.style, shaper, isCentral));
    boxes.set(scope, aligned);
  }
  const atomics = includeLeaves(line, boxes, container, isCentral);
  // Children come after their parents, so going backwards finishes each box before it is aligned.
  const [root, ...descendants] = [...boxes.values(), ...atomics.values()];
  for (const aligned of descendants.toReversed()) {
    if (!aligned.parent || isLineRelative(aligned)) continue;
    aligned.shift = baselineShift(aligned, aligned.parent.style, shaper, isCentral);
    include(aligned.parent, aligned, aligned.shift);
  }
  if (isEmpty(root)) include(root, { ascent: 0, descent: 0 });
  const onBaseline = { ...root };
  for (const aligned of descendants) if (isLineRelative(aligned)) growToFit(root, onBaseline, aligned);

  const baselineOf = (aligned: Aligned): number => {
    if (!aligned.parent) return 0;
    if (!isLineRelative(aligned)) return baselineOf(aligned.parent) + aligned.shift;
    const { ascent, descent } = isEmpty(aligned) ? { ascent: 0, descent: 0 } : aligned;
    return aligned.style.verticalAlign === 'top' ? ascent - root.ascent : root.descent - descent;
  };
  for (const [scope, aligned] of boxes) [scope.baseline, scope.isPhantom] = [baselineOf(aligned), false];
  for (const [leaf, aligned] of atomics) leaf.top = baselineOf(aligned) - aligned.ascent;
  return root;
}

/** Quirks Mode §3.3 and §3.4: a box without text or edges of its own adds nothing to the line's height. */
function hasStrut({ box, parent, opens, closes }: InlineScope, { sizing, width }: BlockContainer): boolean {
  if (sizing.context.mode === 'no-quirks') return true;
  if (!parent) return box.style.display === 'list-item';
  const { border, padding } = inlineEdgesOf(box.style, width, sizing.mode);
  return (opens || closes) && inlineSum(border) + inlineSum(padding) > 0;
}

function includeLeaves(
  line: LineItems,
  boxes: Map<InlineScope, Aligned>,
  container: BlockContainer,
  isCentral: boolean,
): Map<AtomicLeaf, Aligned> {
  const { shaper } = container.sizing.context;
  const atomics = new Map<AtomicLeaf, Aligned>();
  for (const leaf of line.leaves) {
    const parent = boxes.get(leaf.scope);
    if (!parent) continue;
    if (leaf.type === 'atomic') {
      atomics.set(leaf, {
        style: leaf.sized.result.fragment.box.style,
        parent,
        shift: 0,
        ...atomicExtent(leaf, container, isCentral),
      });
    } else if (leaf.type === 'text') {
      include(parent, strutOf(leaf.style, shaper, isCentral));
      includeFonts(parent, leaf, isCentral);
    } else if (
      leaf.type === 'br' &&
      !line.leaves.some(({ type, scope }) => (type === 'text' || type === 'atomic') && isWithin(scope, leaf.scope))
    ) {
      include(parent, strutOf(parent.style, shaper, isCentral));
    }
  }
  return atomics;
}

function baselineShift(aligned: Aligned, parent: ComputedStyle, shaper: Shaper, isCentral: boolean): number {
  const { verticalAlign } = aligned.style;
  if (verticalAlign === 'baseline') return 0;
  if (typeof verticalAlign !== 'string') return -usedLength(verticalAlign, lineHeightOf(aligned.style, shaper));
  const { ascent, descent } = isEmpty(aligned) ? { ascent: 0, descent: 0 } : aligned;
  const { metrics } = shaper.primaryFont(parent);
  switch (verticalAlign) {
    case 'sub':
      return toUnits(roundUnits(parent.fontSize) / 5) + 1;
    case 'super':
      return -toUnits(roundUnits(parent.fontSize) / 3) - 1;
    case 'text-top':
      return ascent - contentExtent(metrics, isCentral).ascent;
    case 'text-bottom':
      return contentExtent(metrics, isCentral).descent - descent;
    case 'middle':
      return half(ascent - descent) - roundUnits(metrics.xHeight / 2);
    default:
      return half(ascent - descent);
  }
}

/** A box at the line's top or bottom that is taller than the line makes it grow at the other side. */
function growToFit(line: Extent, onBaseline: Extent, aligned: Aligned): void {
  const height = aligned.ascent + aligned.descent;
  if (height <= line.ascent + line.descent) return;
  line.ascent = aligned.style.verticalAlign === 'top' ? onBaseline.ascent : height - onBaseline.descent;
  line.descent = height - line.ascent;
}
