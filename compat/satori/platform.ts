import type { Yoga } from 'yoga-layout/load';
import type { FontLibrary } from '../../src/fonts/library.ts';

/** What an entry point finds or is given in its runtime. */
export interface Platform {
  /** With the bundled faces in Node, and with no faces elsewhere. */
  readonly library: FontLibrary;
  readonly yoga: Yoga;
}
