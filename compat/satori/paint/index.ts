/** Where Satori paints otherwise than a browser, in ways that the look of a template depends on. */
import type { PaintOverrides } from '../../../src/paint/context.ts';
import { paintTilesAsSatori } from './backgrounds.ts';
import { cropBlur } from './blur.ts';
import { paintBorderAsSatori } from './borders.ts';
import { fadeAsSatori, keepTogether } from './opacity.ts';
import { keepAboveParents } from './order.ts';
import { roundTransforms } from './transforms.ts';

export const SATORI_PAINTING: PaintOverrides = {
  arrange(root) {
    keepAboveParents(root);
    roundTransforms(root);
  },
  tiles: paintTilesAsSatori,
  border: paintBorderAsSatori,
  decorations: keepTogether,
  effects: (group, box) => fadeAsSatori(cropBlur(group, box)),
};
