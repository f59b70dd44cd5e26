import { toSvg } from '../../src/svg/svg.ts';
import { draw } from './draw.ts';
import type { Platform } from './platform.ts';
import type { SatoriInput, SatoriOptions } from './types.ts';

export async function satori(element: SatoriInput, options: SatoriOptions, platform: Platform): Promise<string> {
  const { list, width, height, warn } = await draw(element, options, platform);
  const embedFont = options.embedFont !== false;
  return toSvg(list, { width, height, scale: 1, warn, embedFont, snapsText: false });
}
