/** SVG images are painted by the engine and written as shapes, so their text needs no fonts and their ids cannot clash. */
import { inflateRect, type Matrix, type Size } from '../base/geometry.ts';
import { RecurringCache } from '../base/recurring-cache.ts';
import type { Warn, Warning } from '../base/warning.ts';
import { BadImageError } from '../image/bitmap-header.ts';
import { embeddedResources } from '../image/embedded.ts';
import type { Image } from '../image/image.ts';
import { abbreviate, badImage } from '../image/images.ts';
import type { DisplayItem, ImageItem } from '../paint/display-list.ts';
import { paintSvgImage } from '../paint/inline-svg-image.ts';
import { rectShape } from '../paint/shapes.ts';
import { simplify } from '../paint/simplify.ts';
import { type Context, transformed } from './context.ts';
import { element, type Markup, transformOf } from './markup.ts';

/** With its warnings, so that a page which finds it in the cache is warned like the first. */
interface Painted {
  readonly items: readonly DisplayItem[];
  readonly warnings: readonly Omit<Warning, 'where'>[];
  /** Those that its text was set in, if it has any. */
  readonly fonts: Image['fonts'];
}

/** About what display items take for each byte of their source. */
const BYTES_PER_BYTE = 8;

const painted = new RecurringCache<Painted>({ maxSize: 16 * 2 ** 20 });

export function writeSvgImage({ rect, viewport = rect }: ImageItem, image: Image, context: Context): Markup {
  const matrix: Matrix = [rect.width / viewport.width, 0, 0, rect.height / viewport.height, rect.x, rect.y];
  const inner = transformed(context, matrix);
  if (!inner) return '';
  const key = `${viewport.width} ${viewport.height} ${image.fragment} ${image.id}`;
  let entry = painted.get(key);
  if (!entry || (entry.fonts && entry.fonts !== image.fonts)) {
    entry = paint(image, viewport);
    painted.set(key, entry, { size: BYTES_PER_BYTE * image.bytes.length + key.length + 1024 });
  }
  for (const warning of entry.warnings) context.options.warn({ ...warning, where: { url: image.name } });
  const content = context.write(entry.items, inner);
  return (
    content && element('use', { href: context.definitions.define('g', {}, content), transform: transformOf(matrix) })
  );
}

function paint(image: Image, { width, height }: Size): Painted {
  const warnings: Warning[] = [];
  // Drawing programs leave private properties everywhere.
  const warn: Warn = (warning) => void (warning.code !== 'invalid-css' && warnings.push(warning));
  const fonts = /<(\w+:)?text\b/.test(new TextDecoder().decode(image.bytes)) ? image.fonts : undefined;
  const area = { x: 0, y: 0, width, height };
  const why = 'The image refers to something outside itself, which is not loaded.';
  const resources = embeddedResources((url) => warn({ code: 'bad-image', what: abbreviate(url), where: {}, why }));
  try {
    const items = paintSvgImage(image, { width, height }, resources, warn);
    const whole: DisplayItem = { type: 'group', items, clip: rectShape(area), isolated: true };
    // A wider area, or the clip would be dropped as needless.
    return { items: simplify([whole], inflateRect(area, 1)), warnings, fonts };
  } catch (error) {
    if (!(error instanceof BadImageError)) throw error;
    return { items: [], warnings: [badImage(image.name ?? 'SVG image', error.message)], fonts };
  }
}
