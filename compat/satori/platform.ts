import type { Yoga } from 'yoga-layout/load';
import type { Warn } from '../../src/base/warning.ts';
import type { FontLibrary } from '../../src/fonts/library.ts';
import type { DisplayItem } from '../../src/paint/display-list.ts';
import type { SvgOptions } from '../../src/svg/svg.ts';

/** What an entry point finds or is given in its runtime. */
export interface Platform {
  /** With the bundled faces in Node, and with no faces elsewhere. */
  readonly library: FontLibrary;
  readonly yoga: Yoga;
  /** Turns images that not every SVG renderer reads into PNG, where the runtime can decode them. */
  readonly transcodeImages?: (items: readonly DisplayItem[], warn: Warn) => Promise<SvgOptions['transcoded']>;
}
