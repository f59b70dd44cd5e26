/** Where Satori paints otherwise than a browser, in ways that the look of a template depends on. */
import type { PaintOverrides } from '../../../src/paint/context.ts';
import { paintTilesAsSatori } from './backgrounds.ts';
import { paintBorderAsSatori } from './borders.ts';
import { fadeAsSatori } from './opacity.ts';
import { roundTransforms } from './transforms.ts';

export const SATORI_PAINTING: PaintOverrides = {
  arrange: roundTransforms,
  tiles: paintTilesAsSatori,
  border: paintBorderAsSatori,
  effects: fadeAsSatori,
};
