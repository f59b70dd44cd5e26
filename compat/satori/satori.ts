import type { DisplayItem } from '../../src/paint/display-list.ts';
import { needsTranscoding } from '../../src/svg/images.ts';
import { toSvg } from '../../src/svg/svg.ts';
import { draw } from './draw.ts';
import type { Platform } from './platform.ts';
import type { SatoriInput, SatoriOptions } from './types.ts';

function hasRareImage(item: DisplayItem): boolean {
  if (item.type === 'image') return needsTranscoding(item.image);
  if (item.type === 'group') return item.items.some(hasRareImage) || (item.mask?.some(hasRareImage) ?? false);
  return item.type !== 'glyphs' && item.paint.type === 'pattern' && item.paint.items.some(hasRareImage);
}

export async function satori(element: SatoriInput, options: SatoriOptions, platform: Platform): Promise<string> {
  const { list, width, height, warn, budget } = await draw(element, options, platform);
  const embedFont = options.embedFont !== false;
  const transcoded = list.items.some(hasRareImage)
    ? await budget.spend(() => platform.transcodeImages?.(list.items, warn))
    : undefined;
  return budget.spend(() => toSvg(list, { width, height, scale: 1, warn, embedFont, transcoded, snapsText: false }));
}
