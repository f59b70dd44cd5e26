/** Paints an SVG image as Chrome does: as a document of its own, whose root fills the viewport. */
import type { Size } from '../base/geometry.ts';
import type { Resources } from '../base/resources.ts';
import type { Warn } from '../base/warning.ts';
import { computeStyles } from '../css/cascade.ts';
import { collectRules } from '../css/rules.ts';
import type { ComputedStyle } from '../css/style.ts';
import { usedColor } from '../css/values/types.ts';
import { Document, type Element } from '../dom/node.ts';
import type { FontMetrics } from '../fonts/font.ts';
import { createImages } from '../image/images.ts';
import type { Shaper } from '../text/shaper.ts';
import type { DisplayItem } from './display-list.ts';
import { applyEffects } from './inline-svg/effects.ts';
import { rectShape } from './inline-svg/scope.ts';
import { paintViewport } from './inline-svg/tree.ts';
import { createScope } from './inline-svg.ts';

function refuseText(): never {
  throw new TypeError('An SVG image with text cannot be painted without fonts.');
}

const NO_FONTS: Shaper = { primaryFont: refuseText, shape: refuseText };

/** Typical proportions, for font-relative units where there is no font to measure. */
const assumedMetrics = ({
  fontSize,
}: ComputedStyle): Pick<FontMetrics, 'xHeight' | 'capHeight' | 'zeroAdvance' | 'lineSpacing'> => ({
  xHeight: fontSize / 2,
  capHeight: fontSize * 0.7,
  zeroAdvance: fontSize / 2,
  lineSpacing: fontSize * 1.2,
});

/** `root` must hold no text. */
export function paintSvgImage(root: Element, viewport: Size, resources: Resources, warn: Warn): DisplayItem[] {
  const document = new Document();
  document.childNodes.push(root);
  root.parentNode = document;
  const rules = collectRules(document, { ...viewport, deviceScaleFactor: 1 }, resources, warn);
  const styles = computeStyles(document, rules, assumedMetrics, warn);
  const style = styles.of(root);
  const box = { x: 0, y: 0, ...viewport };
  const context = { styles, shaper: NO_FONTS, images: createImages(resources, warn), warn };
  const scope = { ...createScope(root, box, context), visible: box };
  const color = usedColor(style.backgroundColor, style);
  return [
    { type: 'fill', shape: rectShape(box), paint: { type: 'color', color } },
    ...applyEffects(root, style, paintViewport(root, style, box, scope), scope),
  ];
}
