/**
 * All that a bundler takes of the package. Fonts, WebAssembly, the native addon and the workers' entry are files, so
 * the installed package must be there at run time, and its code is loaded from it too.
 */
import { packageRequire } from '../load/fonts/bundled.ts';

export const requireInstalled = (entry: string): unknown => packageRequire()(`./dist/${entry}.cjs`);
