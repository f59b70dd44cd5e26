/** Where Satori paints otherwise than a browser, in ways that the look of a template depends on. */
import type { PaintOverrides } from '../../../src/paint/context.ts';
import { paintTilesAsSatori } from './backgrounds.ts';
import { paintBorderAsSatori } from './borders.ts';
import { cropBlur, cropToImage } from './filters.ts';
import { fadeAsSatori, keepTogether } from './opacity.ts';
import { keepAboveParents } from './order.ts';
import { shareTextWithClips } from './text-clip.ts';
import { roundTransforms } from './transforms.ts';

/** An SVG mask goes by an image's brightness, not by its alpha alone. */
export const PAINT_DEFAULTS = '[style*="mask-image:url("] { mask-mode: luminance }';

export const SATORI_PAINTING: PaintOverrides = {
  arrange(root) {
    keepAboveParents(root);
    roundTransforms(root);
    shareTextWithClips(root);
  },
  tiles: paintTilesAsSatori,
  border: paintBorderAsSatori,
  decorations: keepTogether,
  effects: (group, box) => (box.replaced ? cropToImage(group) : fadeAsSatori(cropBlur(group, box))),
};
