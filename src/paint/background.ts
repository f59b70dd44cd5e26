/** Backgrounds of boxes and of the canvas (CSS Backgrounds 3 §2). */
import { inflateRect, insetRect, intersectRect, type Rect } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import { type Gradient, type StyleImage, usedColor, type VisualBox } from '../css/values/types.ts';
import type { Image, NaturalSize } from '../image/image.ts';
import { scrollableOverflow } from '../layout/overflow.ts';
import { borderMask, hidesBackgroundEdge, isOpaqueBorder } from './border.ts';
import { insetsOf, type PlacedBox, shapeOf } from './box-shape.ts';
import type { PaintContext } from './context.ts';
import type { DisplayItem, RectShape } from './display-list.ts';
import { gradientPaint } from './gradient.ts';
import { containsRect, fill, insetShape, mapEdges, rectShape } from './shapes.ts';
import { textMask } from './text.ts';
import { NO_NATURAL_SIZE, type TileRules, tile } from './tiling.ts';
import type { BoxNode } from './tree.ts';

const ROUNDING_ERROR = 1e-6;

export const hasBackground = (style: ComputedStyle): boolean =>
  usedColor(style.backgroundColor, style).a > 0 || style.backgroundImage.some((image) => image !== 'none');

export function paintBackground(node: BoxNode, context: PaintContext): DisplayItem[] {
  const { box } = node.fragment;
  const { style } = box;
  if (box === context.canvasBox || !hasBackground(style)) return [];
  if (isPlainColor(style)) return [fill(paintingArea(node, 'border-box'), usedColor(style.backgroundColor, style))];
  // Blended layers are rounded together, or their smoothed edges would blend too.
  const rounded = isBlended(style) ? paintingArea(node, 'border-box') : undefined;
  const layers = bottomUp(style).flatMap((layer): DisplayItem | DisplayItem[] => {
    const clip = valueFor(style.backgroundClip, layer);
    const outermost = scrollsWithContent(node, valueFor(style.backgroundAttachment, layer))
      ? 'padding-box'
      : 'border-box';
    const shape =
      clip === 'border-area'
        ? shapeOf(node, outermost)
        : paintingArea(node, clip === 'padding-box' || clip === 'content-box' ? clip : outermost);
    const isOutermost = rounded && (clip === 'border-box' || clip === 'text');
    const items = paintLayer(style, layer, node, isOutermost ? rectShape(shape.rect) : shape, context);
    if (items.length === 0 || (clip !== 'text' && clip !== 'border-area')) return items;
    return { type: 'group', items, mask: clip === 'text' ? textMask(node, context) : borderMask(node) };
  });
  return rounded ? [{ type: 'group', items: layers, clip: rounded, isolated: true }] : layers;
}

/** Paints `style`'s background all over `area`, positioned as if it were the root's. */
export function paintCanvasBackground(
  style: ComputedStyle,
  root: PlacedBox,
  area: Rect,
  context: PaintContext,
): DisplayItem[] {
  const items = bottomUp(style).flatMap((layer) => paintLayer(style, layer, root, rectShape(area), context));
  return isBlended(style) ? [{ type: 'group', items, isolated: true }] : items;
}

const isPlainColor = (style: ComputedStyle): boolean =>
  style.backgroundImage.length === 1 &&
  style.backgroundImage[0] === 'none' &&
  style.backgroundClip[0] === 'border-box' &&
  style.backgroundAttachment[0] !== 'local' &&
  !isBlended(style);

/** Layers blend with each other, but not with what is behind the box. */
const isBlended = ({ backgroundBlendMode: modes }: ComputedStyle): boolean =>
  modes[0] !== 'normal' || (modes.length > 1 && modes.some((mode) => mode !== 'normal'));

const bottomUp = ({ backgroundImage }: ComputedStyle): number[] => backgroundImage.map((_, i) => i).reverse();

export const valueFor = <T>(list: readonly T[], layer: number): T => list[layer % list.length];

function paintingArea(node: BoxNode, clip: VisualBox): RectShape {
  const shape = shapeOf(node, clip);
  if (clip !== 'border-box' || !shape.radii || node.role === 'inline' || !hidesBackgroundEdge(node.fragment))
    return shape;
  // Ending under the border keeps the background from showing through the border's smoothed outer edge.
  return insetShape(
    shape,
    mapEdges(node.fragment.border, (width) => width / 2),
  );
}

/** One layer's image, on the background colour if it is the lowest. */
function paintLayer(
  style: ComputedStyle,
  layer: number,
  node: PlacedBox,
  shape: RectShape,
  context: PaintContext,
): DisplayItem[] {
  const color = usedColor(style.backgroundColor, style);
  const items: DisplayItem[] = layer === style.backgroundImage.length - 1 && color.a > 0 ? [fill(shape, color)] : [];
  const image = style.backgroundImage[layer];
  if (image === 'none') return items;
  const rules: TileRules = {
    size: valueFor(style.backgroundSize, layer),
    position: { x: valueFor(style.backgroundPositionX, layer), y: valueFor(style.backgroundPositionY, layer) },
    repeat: valueFor(style.backgroundRepeat, layer),
  };
  const area = positioningArea(style, layer, node, context);
  // Leaving out what an opaque border hides usually leaves one tile instead of nine.
  const isFramed =
    style !== context.canvasBox.style &&
    isOpaqueBorder(node.fragment) &&
    valueFor(style.backgroundClip, layer) !== 'border-area';
  const painted = isFramed ? intersectRect(shape.rect, shapeOf(node, 'padding-box').rect) : shape.rect;
  const tiles =
    context.overrides?.tiles(image, rules, node, painted, context) ??
    paintTiles(image, rules, area, painted, style, context);
  if (!tiles) return items;
  const blend = valueFor(style.backgroundBlendMode, layer);
  const item: DisplayItem = blend === 'normal' ? tiles : { type: 'group', items: [tiles], blend };
  items.push(shape.radii ? { type: 'group', clip: shape, items: [item] } : item);
  return items;
}

function positioningArea(style: ComputedStyle, layer: number, placed: PlacedBox, { viewport }: PaintContext): Rect {
  const attachment = valueFor(style.backgroundAttachment, layer);
  if (attachment === 'fixed' && !placed.isInTransform) return viewport;
  const rect = scrollsWithContent(placed, attachment) ? scrolledRect(placed) : (placed.slice?.whole ?? placed.rect);
  return insetRect(rect, insetsOf(placed.fragment, valueFor(style.backgroundOrigin, layer)));
}

const scrollsWithContent = ({ fragment: { box } }: PlacedBox, attachment: string): boolean =>
  attachment === 'local' && box.clipsX && box.style.overflowX !== 'clip';

/** The border box that a scroll container would have if it showed all its content. */
function scrolledRect({ fragment, rect }: PlacedBox): Rect {
  const { border, padding, children } = fragment;
  let { width, height } = rect;
  for (const child of children) {
    const overflow = scrollableOverflow(child.fragment);
    width = Math.max(width, child.x + overflow.x + overflow.width + padding.right + border.right);
    height = Math.max(height, child.y + overflow.y + overflow.height + padding.bottom + border.bottom);
  }
  return { ...rect, width, height };
}

function naturalSizeOf(source: StyleImage, content: Image | Gradient, style: ComputedStyle): NaturalSize {
  if (!('format' in content) || source.type !== 'url') return NO_NATURAL_SIZE;
  const { width, height, ratio } = content;
  const scale = style.effectiveZoom / (source.density || 1);
  return { width: width && width * scale, height: height && height * scale, ratio };
}

export function paintTiles(
  source: StyleImage,
  rules: TileRules,
  area: Rect,
  painted: Rect,
  style: ComputedStyle,
  { images }: Pick<PaintContext, 'images'>,
): DisplayItem | undefined {
  const content = source.type === 'url' ? images.get(source.url) : source;
  const tiling = content && tile(naturalSizeOf(source, content, style), rules, area, painted);
  if (!content || !tiling) return undefined;
  const { tile: rect, step, covered } = tiling;
  const item: DisplayItem =
    'format' in content
      ? { type: 'image', image: content, rect, smooth: style.imageRendering === 'auto' }
      : { type: 'fill', shape: rectShape(rect), paint: gradientPaint(content, rect, style) };
  if (!containsRect(inflateRect(rect, ROUNDING_ERROR), covered)) {
    return { type: 'fill', shape: rectShape(covered), paint: { type: 'pattern', tile: rect, step, items: [item] } };
  }
  const shape = rectShape(intersectRect(covered, painted));
  return item.type === 'fill' ? { ...item, shape } : { type: 'group', clip: shape, items: [item] };
}
