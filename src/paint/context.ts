import type { Rect } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import type { DocumentStyles } from '../css/style.ts';
import type { Images } from '../image/image.ts';
import type { Box } from '../layout/box.ts';
import type { Shaper } from '../text/shaper.ts';

/** What stays the same while one document is painted. */
export interface PaintContext {
  readonly styles: DocumentStyles;
  readonly images: Images;
  readonly shaper: Shaper;
  readonly warn: Warn;
  readonly viewport: Rect;
  /** The box whose background went to the canvas. */
  readonly canvasBox: Box;
}
