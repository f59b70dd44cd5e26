import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: { index: 'compat/puppeteer/index.ts' },
  format: ['esm', 'cjs'],
  platform: 'node',
  target: 'node20.19',
  fixedExtension: true,
  dts: true,
  // Puppeteer has both a default export and named ones, so `require()` must give an object with both.
  cjsDefault: false,
  outputOptions: { exports: 'named' },
  report: false,
  logLevel: 'warn',
});
