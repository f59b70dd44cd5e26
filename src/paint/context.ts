import type { Rect } from '../base/geometry.ts';
import type { Warn } from '../base/warning.ts';
import type { DocumentStyles } from '../css/style.ts';
import type { StyleImage } from '../css/values/types.ts';
import type { Images } from '../image/image.ts';
import type { Box } from '../layout/box.ts';
import type { Shaper } from '../text/shaper.ts';
import type { PlacedBox } from './box-shape.ts';
import type { DisplayItem, GroupItem } from './display-list.ts';
import type { TileRules } from './tiling.ts';
import type { BoxNode, Layer } from './tree.ts';

/** Steps of painting that a dialect takes over. Where one gives nothing, the step is done as CSS says. */
export interface PaintOverrides {
  /** May change the layers before any is painted. */
  arrange(root: Layer): void;
  /** The image of one background layer, over `painted`. */
  tiles(
    image: StyleImage,
    rules: TileRules,
    box: PlacedBox,
    painted: Rect,
    context: PaintContext,
  ): DisplayItem | undefined;
  border(node: BoxNode): DisplayItem[] | undefined;
  /** What takes the place of a box's shadows, background and border. */
  decorations(items: DisplayItem[]): DisplayItem[];
  /** What takes the place of the group that holds a box's effects. */
  effects(group: GroupItem, box: Box): GroupItem;
}

/** What stays the same while one document is painted. */
export interface PaintContext {
  readonly styles: DocumentStyles;
  readonly images: Images;
  readonly shaper: Shaper;
  readonly warn: Warn;
  readonly viewport: Rect;
  /** The box whose background went to the canvas. */
  readonly canvasBox: Box;
  readonly overrides?: PaintOverrides;
}
