import { loadYoga } from 'yoga-layout/load';
import { openBundledFonts } from '../../src/page/bundled-fonts.ts';
import type { Platform } from './platform.ts';

let platform: Promise<Platform> | undefined;

const transcodeImages: Platform['transcodeImages'] = async (items, warn) =>
  (await import('../../src/encode/svg.ts')).transcodeImages(items, warn);

export function nodePlatform(): Promise<Platform> {
  platform ??= Promise.all([openBundledFonts(), loadYoga()]).then(([library, yoga]) => ({
    library,
    yoga,
    transcodeImages,
  }));
  return platform;
}
