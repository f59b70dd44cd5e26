import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Rolldown } from 'tsdown';
import buildGuest from './scripts/support/guest.ts';

/**
 * Loading these file by file would double the time of the first import, and some have no CommonJS form.
 * They stay in `dependencies`, where a user's `npm audit` can see them.
 */
const INLINED =
  /^(@rgrove\/parse-xml|@texel\/color|bidi-js|color-name|css-tree|es-module-lexer|linebreak|lru-cache|parse5)(\/|$)/;

function licenceOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
}

/** Inlined code must travel with its licences. */
const licences: Rolldown.Plugin = {
  name: 'licences',
  generateBundle({ format }, bundle) {
    if (format !== 'es') return;
    const modules = Object.values(bundle).flatMap((output) => (output.type === 'chunk' ? output.moduleIds : []));
    const folders = modules.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
    const source = [...new Set(folders)].sort().map(licenceOf).join('\n---\n\n');
    this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
  },
};

export default defineConfig({
  entry: {
    index: 'compat/puppeteer/index.ts',
    playwright: 'compat/playwright/index.ts',
    chromium: 'compat/chromium/index.ts',
  },
  format: ['esm', 'cjs'],
  platform: 'node',
  target: 'node20.19',
  fixedExtension: true,
  dts: true,
  deps: { alwaysBundle: [INLINED], onlyBundle: false },
  plugins: [licences],
  hooks: { 'build:prepare': buildGuest },
  // Puppeteer has both a default export and named ones, so `require()` must give an object with both.
  cjsDefault: false,
  outputOptions: { exports: 'named' },
  checks: { legacyCjs: false, pluginTimings: false },
  report: false,
});
