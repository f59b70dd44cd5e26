import type { Limits } from '../base/limits.ts';
import type { FontLibrary } from '../fonts/library.ts';
import { openFontLibrary } from '../load/font-files.ts';
import { withInstalledFonts } from './installed-fonts.ts';
import type { EngineOptions } from './types.ts';

/** What one browser's tabs on one thread share. */
export class Engine {
  readonly limits: Limits;
  #fonts: FontLibrary;

  static async start(options: Pick<EngineOptions, 'fonts' | 'systemFonts' | 'limits'>): Promise<Engine> {
    const { fonts, systemFonts } = options;
    return new Engine(await openFontLibrary({ fonts, systemFonts }), options);
  }

  private constructor(fonts: FontLibrary, { limits }: Pick<EngineOptions, 'limits'>) {
    this.#fonts = fonts;
    this.limits = limits;
  }

  get fonts(): FontLibrary {
    this.#fonts = withInstalledFonts(this.#fonts);
    return this.#fonts;
  }
}
