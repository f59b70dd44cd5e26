import { type Color, WHITE } from '../base/color.ts';
import type { Rect } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import type { DocumentStyles } from '../css/style.ts';
import type { Document } from '../dom/node.ts';
import type { Images } from '../image/image.ts';
import type { Box } from '../layout/box.ts';
import { asksForContainment } from '../layout/containment.ts';
import type { DocumentLayout } from '../layout/document.ts';
import type { Shaper } from '../text/shaper.ts';
import { hasBackground, paintCanvasBackground } from './background.ts';
import type { PaintContext, PaintOverrides } from './context.ts';
import type { DisplayItem, DisplayList } from './display-list.ts';
import { fill, rectShape } from './shapes.ts';
import { simplify } from './simplify.ts';
import { paintRoot } from './stacking.ts';
import { buildLayers } from './tree.ts';

export interface PaintOptions {
  readonly document: Document;
  readonly styles: DocumentStyles;
  readonly images: Images;
  readonly shaper: Shaper;
  readonly warn: Warn;
  /** The part of the document to paint. */
  readonly area: Rect;
  /** What lies beneath the canvas's background. */
  readonly baseColor: Color;
  readonly overrides?: PaintOverrides;
}

const DARK_CANVAS: Color = { r: 18, g: 18, b: 18, a: 1 };

/** Turns a laid-out document into the display list of one area of it. */
export function paintDocument({ root }: DocumentLayout, options: PaintOptions): DisplayList {
  const { document, styles, images, shaper, warn, area, baseColor, overrides } = options;
  const isDark = baseColor === WHITE && document.documentElement && styles.of(document.documentElement).isDark;
  const items: DisplayItem[] = [fill(rectShape(area), isDark ? DARK_CANVAS : baseColor)];
  const rootLayer = buildLayers(root).children.at(0);
  if (rootLayer) {
    overrides?.arrange(rootLayer);
    const canvasBox = canvasBoxOf(rootLayer.box, document);
    const viewport = { x: 0, y: 0, width: root.width, height: root.height };
    const context: PaintContext = { styles, images, shaper, warn, viewport, canvasBox, overrides };
    const { fragment } = rootLayer.nodes[0];
    const { x, y } = root.children.find((child) => child.fragment === fragment) ?? viewport;
    const rect = { x, y, width: fragment.width, height: fragment.height };
    const canvas = paintCanvasBackground(canvasBox.style, { fragment, rect }, area, context);
    for (const item of paintRoot(rootLayer, canvas, context)) items.push(item);
  }
  return { area, items: simplify(items, area) };
}

/** The root's background covers the canvas; where it has none, the body's does (CSS Backgrounds 3 §2.11). */
function canvasBoxOf(root: Box, { body }: Document): Box {
  if (!body || hasBackground(root.style) || asksForContainment(root.style)) return root;
  const candidates = [...root.children, ...(root.inlineItems ?? []).flatMap((item) => ('box' in item ? item.box : []))];
  return candidates.find((box) => box.element === body && !box.pseudo && !asksForContainment(box.style)) ?? root;
}
