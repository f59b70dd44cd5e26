/** Paints an SVG image as Chrome does: as a document of its own, whose root fills the viewport. */
import type { Size } from '../base/geometry.ts';
import type { Resources } from '../base/resources.ts';
import type { Warn } from '../base/warning.ts';
import { computeStyles } from '../css/cascade.ts';
import { collectRules } from '../css/rules.ts';
import { usedColor } from '../css/values/types.ts';
import { BadImageError } from '../image/bitmap-header.ts';
import type { Image } from '../image/image.ts';
import { createImages } from '../image/images.ts';
import { parseSvg, svgDocument } from '../image/svg-document.ts';
import { applyView, stretchWithoutViewBox } from '../image/svg-size.ts';
import { createShaper, type Shaper } from '../text/shaper.ts';
import type { DisplayItem } from './display-list.ts';
import { applyEffects } from './inline-svg/effects.ts';
import { rectShape } from './inline-svg/scope.ts';
import { paintViewport } from './inline-svg/tree.ts';
import { createScope } from './inline-svg.ts';

/** Most images have no text, so their fonts are looked at only when some is met. */
function lazyShaper(create: () => Shaper): Shaper {
  let shaper: Shaper | undefined;
  const get = (): Shaper => (shaper ??= create());
  return {
    get fonts() {
      return get().fonts;
    },
    primaryFont: (style) => get().primaryFont(style),
    shape: (...parts) => get().shape(...parts),
  };
}

export function paintSvgImage(image: Image, viewport: Size, resources: Resources, warn: Warn): DisplayItem[] {
  const { bytes, fragment = '', fonts } = image;
  const root = parseSvg(bytes);
  if (fragment) applyView(root, fragment);
  stretchWithoutViewBox(root, viewport);
  const document = svgDocument(root, `about:blank#${fragment}`);
  const rules = collectRules(document, { ...viewport, deviceScaleFactor: 1 }, resources, warn);
  const shaper = lazyShaper(() => {
    if (!fonts) throw new BadImageError('has text, for which there are no fonts here');
    return createShaper(rules.fontFaces, fonts, resources, warn);
  });
  const styles = computeStyles(document, rules, (style) => shaper.primaryFont(style).metrics, warn);
  const style = styles.of(root);
  const box = { x: 0, y: 0, ...viewport };
  const context = { styles, shaper, images: createImages(resources, warn, fonts), warn };
  const scope = { ...createScope(root, box, context), visible: box };
  const color = usedColor(style.backgroundColor, style);
  return [
    { type: 'fill', shape: rectShape(box), paint: { type: 'color', color } },
    ...applyEffects(root, style, paintViewport(root, style, box, scope), scope),
  ];
}
