import type { Limits } from '../base/limits.ts';
import type { FontLibrary } from '../fonts/library.ts';
import { Fetcher } from '../load/fetcher.ts';
import { openFontLibrary } from '../load/font-files.ts';
import { loadShaper } from '../text/shaper.ts';
import { withInstalledFonts } from './installed-fonts.ts';
import type { EngineOptions } from './types.ts';

export { CHROME_VERSION, USER_AGENT } from '../load/headers.ts';

/** What one browser's tabs share. */
export class Engine {
  readonly fetcher: Fetcher;
  readonly limits: Limits;
  readonly isStrict: boolean;
  #fonts: FontLibrary;

  static async start(options: EngineOptions): Promise<Engine> {
    const { fonts, systemFonts } = options;
    const [library] = await Promise.all([openFontLibrary({ fonts, systemFonts }), loadShaper()]);
    return new Engine(library, new Fetcher(options), options);
  }

  private constructor(fonts: FontLibrary, fetcher: Fetcher, { limits, strict = false }: EngineOptions) {
    this.#fonts = fonts;
    this.fetcher = fetcher;
    this.limits = limits;
    this.isStrict = strict;
  }

  get fonts(): FontLibrary {
    this.#fonts = withInstalledFonts(this.#fonts);
    return this.#fonts;
  }

  close(): Promise<void> {
    return this.fetcher.close();
  }
}
