import type { ComputedStyle } from '../css/style.ts';
import type { StyleImage } from '../css/values/types.ts';
import type { Element } from '../dom/node.ts';
import type { Image, NaturalSize } from '../image/image.ts';
import { containsItsLayout } from './containment.ts';
import type { InlineItem } from './inline/items.ts';

/** How a box lays out its contents. `inline` is an inline box, which takes part in its container's lines. */
export type BoxType = 'flow' | 'flex' | 'grid' | 'table' | 'control' | 'replaced' | 'inline';

export type MarkerShape = 'disc' | 'circle' | 'square' | 'disclosure-open' | 'disclosure-closed';

export type ReplacedContent =
  | { readonly type: 'image'; readonly image: Image; readonly natural: NaturalSize }
  /** An `<svg>` element in the page, which is the box's element. */
  | { readonly type: 'svg'; readonly natural: NaturalSize }
  | {
      readonly type: 'gradient';
      readonly gradient: Exclude<StyleImage, { type: 'url' }>;
      readonly natural: NaturalSize;
    }
  /** A list marker that is drawn as a shape. */
  | { readonly type: 'symbol'; readonly shape: MarkerShape; readonly natural: NaturalSize }
  /** Nothing to draw. */
  | { readonly type: 'empty'; readonly natural: NaturalSize };

/** A node of the box tree. Layout reads it and never writes to it. */
export interface Box {
  readonly type: BoxType;
  readonly style: ComputedStyle;
  /** Absent for anonymous boxes and the viewport. For a pseudo-element, its originating element. */
  readonly element: Element | undefined;
  /** The name of the pseudo-element that it stands for. */
  readonly pseudo: string | undefined;
  /** The box that this one was generated in, which may be an inline box. Absent for the viewport. */
  readonly parent: Box | undefined;
  /** The place in order-modified tree order, which breaks ties in painting. */
  readonly index: number;
  /** Block-level children or flex items, with out-of-flow boxes among them. */
  readonly children: readonly Box[];
  /** The contents of a block container that holds lines; it then has no `children`. */
  readonly inlineItems: readonly InlineItem[] | undefined;
  readonly replaced: ReplacedContent | undefined;
  /** A list item's outside marker. */
  readonly marker: Box | undefined;
  /** Whether overflow is clipped on each axis. False where `overflow` does not apply or went to the viewport. */
  readonly clipsX: boolean;
  readonly clipsY: boolean;
}

export const isOutOfFlow = ({ style }: Box): boolean => style.position === 'absolute' || style.position === 'fixed';

export const isFlexOrGridItem = (box: Box): boolean =>
  (box.parent?.type === 'flex' || box.parent?.type === 'grid') && !isOutOfFlow(box);

export const isFloating = (box: Box): boolean =>
  box.style.float !== 'none' && !isOutOfFlow(box) && !isFlexOrGridItem(box);

export const hasTransform = ({ type, style }: Box): boolean =>
  type !== 'inline' &&
  (style.transform.length > 0 || style.translate !== 'none' || style.rotate !== 'none' || style.scale !== 'none');

export const isAnonymous = (box: Box): boolean => box.element === undefined && box.parent !== undefined;

export const isScrollContainer = ({ clipsX, style }: Box): boolean =>
  clipsX && style.overflowX !== 'clip' && style.overflowX !== 'visible';

/** The number of lines that a `-webkit-line-clamp` container shows. */
export function lineClampOf(style: ComputedStyle): number | undefined {
  const isLegacyBox = style.display === '-webkit-box' || style.display === '-webkit-inline-box';
  return isLegacyBox && style.boxOrient === 'vertical' && style.lineClamp !== 'none' ? style.lineClamp : undefined;
}

/** Whether a box lays out its contents in the block formatting context that `container` lays it out in. */
export function sharesFormattingContext(box: Box, container: Box): boolean {
  const { style } = box;
  return (
    box.type === 'flow' &&
    (container.type === 'flow' || container.type === 'inline') &&
    container.parent !== undefined &&
    (style.display === 'block' || style.display === 'list-item') &&
    style.writingMode === container.style.writingMode &&
    style.alignContent.keyword === 'normal' &&
    style.columnCount === 'auto' &&
    style.columnWidth === 'auto' &&
    style.containerType === 'normal' &&
    style.float === 'none' &&
    !isOutOfFlow(box) &&
    !isScrollContainer(box) &&
    !containsItsLayout(box)
  );
}
