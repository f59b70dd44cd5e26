import { defineConfig, type Rolldown } from 'tsdown';
import { codeSplitting, requireOnFirstUse } from './scripts/build/chunks.ts';
import buildEmbedded from './scripts/build/embedded.ts';
import { NODE_ENTRIES, PORTABLE_ENTRIES, PROGRAMS } from './scripts/build/entries.ts';
import { licences } from './scripts/build/licences.ts';
import { asciiOnly, lazyEntities, plainExports } from './scripts/build/quick-start.ts';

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
    ...NODE_ENTRIES,
    ...PORTABLE_ENTRIES,
    ...PROGRAMS,
    'code-cache': 'compat/code-cache/loader.ts',
    warm: 'compat/code-cache/warm.ts',
  },
  format: ['esm', 'cjs'],
  platform: 'node',
  target: 'node20.19',
  fixedExtension: true,
  dts: true,
  // Its CommonJS form would have to run as the engine loads.
  alias: { 'bidi-js': 'bidi-js/dist/bidi.mjs' },
  deps: { alwaysBundle: [INLINED], onlyBundle: false },
  plugins: [licences(), yogaWithoutFetch, asciiOnly, lazyEntities, plainExports, requireOnFirstUse],
  hooks: { 'build:prepare': buildEmbedded },
  // Puppeteer has both a default export and named ones, so `require()` must give an object with both.
  cjsDefault: false,
  inputOptions: { preserveEntrySignatures: 'allow-extension' },
  outputOptions: (options, format, { cjsDts }) => ({
    ...options,
    exports: 'named',
    // Jest's sandbox refuses a native `import()` unless Node is given a flag.
    dynamicImportInCjs: false,
    comments: { jsdoc: false },
    ...(format === 'cjs' && !cjsDts && { codeSplitting: codeSplitting() }),
  }),
  checks: { legacyCjs: false, pluginTimings: false },
  report: false,
});
