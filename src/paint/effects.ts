/** The effects that apply to a stacking context as a whole: filters, clip paths, masks, opacity and blending. */
import { BLACK } from '../base/color.ts';
import {
  type Edges,
  enclosingRect,
  insetRect,
  intersectRect,
  type Rect,
  translateRect,
  unionRect,
} from '../base/geometry.ts';
import { type GeometryBox, hasMask } from '../css/properties/masking.ts';
import type { VisualBox } from '../css/values/types.ts';
import type { Box } from '../layout/box.ts';
import { physicalMarginsOf } from '../layout/edges.ts';
import { scrollableOverflow } from '../layout/overflow.ts';
import { outlineOf } from './basic-shape.ts';
import { paintMaskBorder } from './border-image.ts';
import { boundsOfAll, unionOfInk } from './bounds.ts';
import { insetsOf, outsetShape, shapeOf } from './box-shape.ts';
import type { PaintContext } from './context.ts';
import type { DisplayItem, GroupItem, RectShape, Shape } from './display-list.ts';
import type { Subject } from './inline-svg/effect-space.ts';
import { type Clipping, clipByElement, maskByElement } from './inline-svg/effects.ts';
import { usedFilters } from './inline-svg/filters.ts';
import { createScope } from './inline-svg.ts';
import { isRootBox } from './layers.ts';
import { bothMasks, paintMaskLayers } from './mask.ts';
import { paintReflection } from './reflection.ts';
import { fill, mapEdges, rectShape, snapRect } from './shapes.ts';
import { textMask } from './text.ts';
import type { BoxNode } from './tree.ts';

type Items = readonly DisplayItem[];

/** `nodes` are the box's own fragments. */
export function withEffects(items: Items, nodes: readonly BoxNode[], context: PaintContext): GroupItem {
  const [node] = nodes;
  const { box } = node.fragment;
  const { style } = box;
  const isRoot = isRootBox(box);
  const filtersOf = (list: typeof style.filter, source: Items): GroupItem['filters'] =>
    list.length > 0 ? usedFilters(list, style, source, () => filterSubjectOf(nodes, source, context)) : undefined;
  // Chrome also puts a backdrop through the box's own filters.
  const backdropFilters = (): GroupItem['filters'] =>
    style.backdropFilter.length > 0 ? filtersOf([...style.backdropFilter, ...style.filter], []) : undefined;
  const behind = isRoot || style.visibility !== 'visible' ? undefined : backdropFilters();
  const clipping = style.clipPath === 'none' ? undefined : clipPathOf(nodes, context);
  const mask = hasMask(style) ? nodes.flatMap((each) => maskOf(each, items, context)) : undefined;
  const group: GroupItem = {
    type: 'group',
    items,
    filters: filtersOf(style.filter, items),
    backdrop: behind && {
      shape: shapeOf({ ...node, rect: backdropRect(nodes, items) }, 'border-box'),
      filters: behind,
    },
    clip: clipping?.clip,
    mask: bothMasks(mask, clipping?.mask),
    opacity: style.opacity < 1 ? style.opacity : undefined,
    blend: style.mixBlendMode === 'normal' || isRoot ? undefined : style.mixBlendMode,
  };
  if (style.boxReflect === 'none') return group;
  const { opacity, blend, backdrop, ...inner } = group;
  return {
    type: 'group',
    items: [paintReflection([inner], node, style.boxReflect, context.images), inner],
    opacity,
    blend,
    backdrop,
  };
}

/** Chrome rounds the size apart from the position, and shows no more of the result than the box and its ink span. */
function backdropRect(nodes: readonly BoxNode[], items: Items): Rect {
  const box = nodes.map(({ rect }) => rect).reduce(unionRect);
  const [x, y, width, height] = [box.x, box.y, box.width, box.height].map(Math.round);
  return intersectRect({ x, y, width, height }, unionOfInk(snapRect(box), boundsOfAll(items)));
}

function subjectOf(nodes: readonly BoxNode[], context: PaintContext): Subject | undefined {
  let owner: Box | undefined = nodes[0].fragment.box;
  while (owner && !owner.element) owner = owner.parent;
  const element = owner?.element;
  const box = nodes.map(({ rect }) => rect).reduce(unionRect);
  return element && { element, box, origin: box, scope: createScope(element, box, context) };
}

/** For a filter, Chrome's bounding box takes in all that overflows the box. */
function filterSubjectOf(nodes: readonly BoxNode[], items: Items, context: PaintContext): Subject | undefined {
  const subject = subjectOf(nodes, context);
  const ink = boundsOfAll(items.filter((item) => item.type !== 'glyphs'));
  const content = nodes.map(({ fragment, rect }) => translateRect(scrollableOverflow(fragment), rect.x, rect.y));
  return subject && { ...subject, box: [...content, ink].reduce(unionOfInk, subject.box) };
}

/** A box has the nearest thing to each of an SVG element's boxes (CSS Masking 1 §5.1). */
function visualBox(box: string): VisualBox {
  if (box === 'content-box' || box === 'fill-box') return 'content-box';
  return box === 'padding-box' ? box : 'border-box';
}

function marginsOf({ fragment, parent }: BoxNode): Edges {
  const basis = parent ? insetRect(parent.rect, insetsOf(parent.fragment, 'content-box')).width : 0;
  return physicalMarginsOf(fragment.box.style, basis);
}

function referenceRect(node: BoxNode, box: GeometryBox): Rect {
  const insets =
    box === 'margin-box' ? mapEdges(marginsOf(node), (margin) => -margin) : insetsOf(node.fragment, visualBox(box));
  return insetRect(node.rect, insets);
}

function clipPathOf(nodes: readonly BoxNode[], context: PaintContext): Clipping | undefined {
  const [node] = nodes;
  const { clipPath } = node.fragment.box.style;
  if (clipPath === 'none') return undefined;
  if ('url' in clipPath) {
    const subject = subjectOf([node], context);
    return subject && clipByElement(clipPath.url, subject);
  }
  const { shape, box } = clipPath;
  const outline = (each: BoxNode): Shape => {
    if (shape) return outlineOf(shape, referenceRect(each, box), each.fragment.box.style.effectiveZoom);
    return box === 'margin-box'
      ? outsetShape(shapeOf(each, 'border-box'), marginsOf(each))
      : shapeOf(each, visualBox(box));
  };
  // An inline box is clipped by its first fragment, but a block by each of its own.
  if (nodes.length === 1 || node.role === 'inline') return { clip: outline(node) };
  return { mask: nodes.map((each) => fill(outline(each), BLACK)) };
}

function maskOf(node: BoxNode, items: Items, context: PaintContext): Items {
  const { style } = node.fragment.box;
  const { images } = context;
  const border = style.maskBoxImageSource === 'none' ? undefined : paintMaskBorder(node, images);
  if (border && style.maskImage.every((image) => image === 'none')) return border;
  const layers = paintMaskLayers(style, {
    images,
    positioningArea: (box) => insetRect(node.slice?.whole ?? node.rect, insetsOf(node.fragment, visualBox(box))),
    paintingArea: (box): RectShape =>
      box === 'no-clip'
        ? rectShape(enclosingRect(unionRect(boundsOfAll(items), node.rect)))
        : shapeOf(node, visualBox(box)),
    maskElement(url, mode) {
      const subject = subjectOf([node], context);
      return subject && maskByElement(url, mode, subject);
    },
  });
  return (
    bothMasks(bothMasks(layers, border), style.maskClip.includes('text') ? textMask(node, context) : undefined) ?? []
  );
}
