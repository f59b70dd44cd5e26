import { loadYoga } from 'yoga-layout/load';
import { openBundledFonts } from '../../src/page/bundled-fonts.ts';
import type { Platform } from './platform.ts';

let platform: Promise<Platform> | undefined;

export function nodePlatform(): Promise<Platform> {
  platform ??= Promise.all([openBundledFonts(), loadYoga()]).then(([library, yoga]) => ({ library, yoga }));
  return platform;
}
