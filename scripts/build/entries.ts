/** What users import in Node, by its name in dist. */
export const NODE_ENTRIES = {
  index: 'compat/puppeteer/index.ts',
  playwright: 'compat/playwright/index.ts',
  chromium: 'compat/chromium/index.ts',
  satori: 'compat/satori/index.ts',
  'satori-standalone': 'compat/satori/standalone.ts',
  og: 'compat/og/index.ts',
  testing: 'src/testing/index.ts',
};

/** What stays an ordinary module, since it also runs in browsers or goes into bundles. */
export const PORTABLE_ENTRIES = {
  'satori-jsx': 'compat/satori/jsx/index.ts',
  'satori-jsx-runtime': 'compat/satori/jsx/jsx-runtime.ts',
  bundler: 'src/page/installed-package.ts',
};

/** What is run rather than imported. */
export const PROGRAMS = {
  bin: 'compat/puppeteer/bin.ts',
  worker: 'src/page/workers/main.ts',
};
