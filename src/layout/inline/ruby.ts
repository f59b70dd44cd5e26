/** Sets ruby annotations beside their bases, and finds how far they reach out of a line (CSS Ruby 1 §3 and §4). */

import { isTypographicallyVertical } from '../../text/upright.ts';
import { blockSizeOf, logicalEdges } from '../axes.ts';
import type { BlockContainer } from '../block/container.ts';
import { collapsed } from '../block/margin-strut.ts';
import { constraintsFor, type LayoutResult, offer, withFixed } from '../contract.ts';
import { emphasisExtent } from './emphasis.ts';
import { countOpportunities, justifyLeaves } from './justify.ts';
import { type Extent, emExtent, inBlockOrder, include } from './line-axes.ts';
import { type AnnotationLeaf, isWithin, type Leaf, type LineItems, type TextLeaf } from './line-items.ts';
import type { InlineNode, LineNode } from './line-tree.ts';
import { paragraphOf } from './paragraph.ts';
import { rubyInsets } from './ruby-columns.ts';
import { strutOf } from './vertical-align.ts';

/** What some leaves cover around the root's baseline, whatever their line heights. */
function extentOfLeaves(leaves: readonly Leaf[], container: BlockContainer): Extent {
  const extent = { ascent: -Infinity, descent: -Infinity };
  for (const leaf of leaves) {
    if (leaf.type === 'text') include(extent, emExtent(leaf.style, leaf.runs, container), leaf.scope.baseline);
    else if (leaf.type === 'atomic') include(extent, { ascent: 0, descent: leaf.sized.blockSize }, leaf.top);
    else if (leaf.type === 'annotation' && leaf.extent) include(extent, leaf.extent);
  }
  return extent;
}

function placeAnnotation(leaf: AnnotationLeaf, leaves: readonly Leaf[], container: BlockContainer): void {
  const { mode, context } = container.sizing;
  const { scope, sized } = leaf;
  const { fragment, baselines } = sized.result;
  const base = extentOfLeaves(
    leaves.filter((other) => isWithin(other.scope, scope)),
    container,
  );
  if (base.ascent === -Infinity) include(base, emExtent(scope.box.style, [], container), scope.baseline);
  const runs = paragraphOf(fragment.box, context.shaper).segments.flatMap((segment) => segment.runs);
  const own = emExtent(fragment.box.style, runs, container);
  const baseline = scope.box.style.rubyPosition === 'over' ? -base.ascent - own.descent : base.descent + own.ascent;
  const { first = 0 } = baselines;
  leaf.top = baseline - inBlockOrder({ ascent: first, descent: blockSizeOf(fragment, mode) - first }, mode).ascent;
  leaf.extent = { ascent: own.ascent - baseline, descent: own.descent + baseline };
}

/**
 * Places a line's annotations across it. Returns how far they and emphasis marks overflow it on its over and under
 * sides, or as a negative number the room that is left there for those of the next line.
 */
export function annotationOverflow({ leaves, scopes }: LineItems, line: Extent, container: BlockContainer): Extent {
  const annotations = leaves.filter((leaf) => leaf.type === 'annotation');
  const text = extentOfLeaves(leaves, container);
  const covered = { ascent: Math.min(text.ascent, line.ascent), descent: Math.min(text.descent, line.descent) };
  if (text.ascent === -Infinity) include(covered, emExtent(container.sizing.box.style, [], container));
  // An inner column comes after the one around it, and is placed first.
  annotations.sort((a, b) => scopes.indexOf(b.scope) - scopes.indexOf(a.scope));
  for (const leaf of annotations) {
    placeAnnotation(leaf, leaves, container);
    if (leaf.extent) include(covered, leaf.extent);
  }
  for (const leaf of leaves) {
    if (leaf.type === 'text' && leaf.style.textEmphasisStyle !== 'none')
      include(covered, emphasisExtent(leaf, container), leaf.scope.baseline);
  }
  return { ascent: covered.ascent - line.ascent, descent: covered.descent - line.descent };
}

/** Spreads each base that is shorter than its annotation, and lets the annotation overhang the text beside it. */
export function spreadBases(nodes: readonly LineNode[], line: LineItems): void {
  for (const node of nodes) {
    if (node.type !== 'inline') continue;
    spreadBases(node.children, line);
    const annotation = node.children.find((child) => child.type === 'annotation');
    if (annotation && annotation.column.excess > 0) spreadBase(node, annotation, line);
  }
}

function spreadBase(node: InlineNode, { column }: AnnotationLeaf, { leaves, scopes, rtl }: LineItems): void {
  const content = leaves.filter(({ type }) => type === 'text' || type === 'atomic');
  const base = content.filter((leaf): leaf is TextLeaf => leaf.type === 'text' && isWithin(leaf.scope, node.scope));
  const count = countOpportunities(base.map(({ text }) => text).join(''));
  let [left, right] = rubyInsets(node.scope.box.style, column.excess, count);
  const [isLeftmost, isRightmost] = [content[0], content.at(-1)].map((end) => isWithin(end?.scope, node.scope));
  // §5.2: a base keeps a justified line's edge straight.
  if (scopes[0].box.style.textAlign === 'justify' && isLeftmost !== isRightmost)
    [left, right] = isLeftmost ? [0, left + right] : [left + right, 0];
  justifyLeaves(base, column.excess - left - right);
  for (const leaf of base) leaf.isRigid = true;
  const overhangs = rtl ? [column.endOverhang, column.startOverhang] : [column.startOverhang, column.endOverhang];
  const [lineLeft, lineRight] = [isLeftmost ? 0 : -overhangs[0], isRightmost ? 0 : -overhangs[1]];
  const { margin, border, padding } = node.edges;
  node.edges = {
    margin: { ...margin, lineLeft, lineRight },
    border,
    padding: { ...padding, lineLeft: left, lineRight: right },
  };
}

/** Lays an annotation out in a column's final width, and gives its offset from the column's left end. */
export function fitAnnotation(
  { sized }: AnnotationLeaf,
  width: number,
  container: BlockContainer,
): { result: LayoutResult; inset: number } {
  const { box } = sized.result.fragment;
  const { context, mode } = container.sizing;
  const count = countOpportunities(paragraphOf(box, context.shaper).text.trim());
  const [left, right] = rubyInsets(
    box.style,
    Math.max(0, width - sized.inlineSize),
    count,
    2 * Math.round(box.style.fontSize),
  );
  const inline = withFixed(offer(width), Math.max(sized.inlineSize, width - left - right));
  return { result: context.layout(box, constraintsFor(box, mode, inline, container.blockOffer)), inset: left };
}

/** What the first line's annotations may use: the block's padding, or its margins and the last line's leading before it. */
export function roomBeforeBlock(container: BlockContainer): number {
  const { box, mode, padding, inset, constraints, context } = container.sizing;
  if (inset.blockStart > 0) return logicalEdges(padding, mode).blockStart;
  if (!constraints.flow) return 0;
  const siblings = box.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(box) - 1];
  const margin = Math.max(0, collapsed(constraints.flow.strut));
  if (!previous?.inlineItems || previous.inlineItems.some(({ type }) => type === 'atomic')) return margin;
  const strut = strutOf(previous.style, context.shaper, isTypographicallyVertical(box.style));
  const em = emExtent(previous.style, [], container);
  return margin + Math.max(0, inBlockOrder(strut, mode).descent - inBlockOrder(em, mode).descent);
}
