import { invert, type Matrix, mapRect, multiply, type Rect } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import type { Bitmap, Image } from '../image/image.ts';
import type { DisplayItem } from '../paint/display-list.ts';
import type { Definitions } from './definitions.ts';
import type { Markup } from './markup.ts';

export interface SvgOptions {
  /** The size of the picture. */
  readonly width: number;
  readonly height: number;
  /** Its units for each CSS px. */
  readonly scale: number;
  readonly warn: Warn;
  /** Whether glyphs are written as paths, which is the default, or as `<text>`. */
  readonly embedFont?: boolean;
  /** Whether glyphs are moved to Chrome's pixel grid, which is the default. */
  readonly snapsText?: boolean;
  /** PNG files, the right way up, to stand for the images of which `needsTranscoding` holds. */
  readonly transcoded?: ReadonlyMap<Image | Bitmap, Uint8Array>;
}

/** Where items are being written. */
export interface Context {
  readonly options: SvgOptions;
  readonly definitions: Definitions;
  /** From the items' space to the picture's. */
  readonly matrix: Matrix;
  /** The part of the items' space that can show. */
  readonly visible: Rect;
  /** Writes items that blend with nothing but each other. */
  readonly write: (items: readonly DisplayItem[], context: Context) => Markup;
}

/** Absent if nothing shows through the transform. */
export function transformed(context: Context, transform: Matrix): Context | undefined {
  const inverse = invert(transform);
  return (
    inverse && { ...context, matrix: multiply(context.matrix, transform), visible: mapRect(inverse, context.visible) }
  );
}

export function warnOfApproximation({ options }: Context, what: string, why: string): void {
  options.warn({ code: 'unsupported-css', what, where: {}, why });
}
