import { defineConfig, type Rolldown } from 'tsdown';
import buildEmbedded from './scripts/support/embedded.ts';
import { licences } from './scripts/support/licences.ts';

/**
 * Loading these file by file would double the time of the first import, and some have no CommonJS form.
 * They stay in `dependencies`, where a user's `npm audit` can see them.
 */
const INLINED =
  /^(@rgrove\/parse-xml|@texel\/color|bidi-js|color-name|css-tree|es-module-lexer|linebreak|lru-cache|parse5|pixelmatch|yoga-layout)(\/|$)/;

/** Yoga fetches its binary from a `data:` address if it can, and starting Node's `fetch` takes 30 ms. */
const yogaWithoutFetch: Rolldown.Plugin = {
  name: 'yoga-without-fetch',
  transform: {
    filter: { id: /yoga-wasm-base64-esm\.js$/ },
    handler: (code) => code.replaceAll('"function"!=typeof fetch', 'true'),
  },
};

export default defineConfig({
  entry: {
    index: 'compat/puppeteer/index.ts',
    playwright: 'compat/playwright/index.ts',
    chromium: 'compat/chromium/index.ts',
    satori: 'compat/satori/index.ts',
    'satori-standalone': 'compat/satori/standalone.ts',
    'satori-jsx': 'compat/satori/jsx/index.ts',
    'satori-jsx-runtime': 'compat/satori/jsx/jsx-runtime.ts',
    og: 'compat/og/index.ts',
    testing: 'src/testing/index.ts',
    worker: 'src/page/workers/main.ts',
    bin: 'compat/puppeteer/bin.ts',
  },
  format: ['esm', 'cjs'],
  platform: 'node',
  target: 'node20.19',
  fixedExtension: true,
  dts: true,
  deps: { alwaysBundle: [INLINED], onlyBundle: false },
  plugins: [licences(), yogaWithoutFetch],
  hooks: { 'build:prepare': buildEmbedded },
  // Puppeteer has both a default export and named ones, so `require()` must give an object with both.
  cjsDefault: false,
  // Jest's sandbox refuses a native `import()` unless Node is given a flag.
  outputOptions: { exports: 'named', dynamicImportInCjs: false },
  checks: { legacyCjs: false, pluginTimings: false },
  report: false,
});
