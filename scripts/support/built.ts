import type * as Stillpage from '../../compat/puppeteer/index.ts';

/** An entry of the built package, which is what users run. */
export const importBuilt = <Entry = typeof Stillpage>(entry = 'index'): Promise<Entry> =>
  import(new URL(`../../dist/${entry}.mjs`, import.meta.url).href);
