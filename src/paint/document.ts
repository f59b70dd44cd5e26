import type { Color } from '../base/color.ts';
import type { Rect } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import type { DocumentStyles } from '../css/style.ts';
import type { Document } from '../dom/node.ts';
import type { Images } from '../image/image.ts';
import type { Box } from '../layout/box.ts';
import type { DocumentLayout } from '../layout/document.ts';
import type { Shaper } from '../text/shaper.ts';
import { hasBackground, paintCanvasBackground } from './background.ts';
import type { PaintContext } from './context.ts';
import type { DisplayList } from './display-list.ts';
import { fill, rectShape } from './shapes.ts';
import { simplify } from './simplify.ts';
import { paintLayers } from './stacking.ts';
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
}

/** Turns a laid-out document into the display list of one area of it. */
export function paintDocument({ root }: DocumentLayout, options: PaintOptions): DisplayList {
  const { document, styles, images, shaper, warn, area, baseColor } = options;
  const layers = buildLayers(root);
  const rootLayer = layers.children.at(0);
  const canvasBox = rootLayer && canvasBoxOf(rootLayer.box, document);
  const viewport = { x: 0, y: 0, width: root.width, height: root.height };
  const context: PaintContext = { styles, images, shaper, warn, viewport, canvasBox };
  const items = [
    fill(rectShape(area), baseColor),
    ...(rootLayer && canvasBox ? paintCanvasBackground(canvasBox.style, rootLayer.nodes[0], area, context) : []),
    ...paintLayers(layers, context),
  ];
  return { area, items: simplify(items, area) };
}

/** The root's background covers the canvas; where it has none, the body's does (CSS Backgrounds 3 §2.11). */
function canvasBoxOf(root: Box, { body }: Document): Box {
  if (!body || hasBackground(root.style)) return root;
  const candidates = [...root.children, ...(root.inlineItems ?? []).flatMap((item) => ('box' in item ? item.box : []))];
  return candidates.find((box) => box.element === body && !box.pseudo) ?? root;
}
