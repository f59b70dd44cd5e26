/** The build of `stillpage/satori` for runtimes other than Node. It depends on nothing. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { defineConfig, type Rolldown } from 'tsdown';
import { licences } from './scripts/build/licences.ts';
import { buildSatoriWasm, YOGA_BASE64 } from './scripts/build/satori-wasm.ts';

const wasm = buildSatoriWasm();

const withoutNode: Rolldown.Plugin = {
  name: 'without-node',
  /** A file named `x.web.ts` takes the place of `x.ts`. */
  resolveId(source, importer = '.') {
    if (source.startsWith('node:')) this.error(`${importer} imports ${source}, which only Node has.`);
    if (source === './yoga.wasm') return { id: source, external: true };
    const twin = join(dirname(importer), source.replace(/\.ts$/, '.web.ts'));
    return twin.endsWith('.web.ts') && existsSync(twin) ? twin : null;
  },
  /** Yoga's own copy of its binary is never compiled here. */
  transform: (code, id) => (id.endsWith('yoga-wasm-base64-esm.js') ? code.replace(YOGA_BASE64, '') : null),
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'yoga.wasm', source: wasm });
  },
};

export default defineConfig({
  entry: ['browser', 'standalone', 'workerd'].map((name) => `compat/satori/${name}.ts`),
  outDir: 'dist/web',
  format: 'esm',
  platform: 'browser',
  target: 'es2022',
  fixedExtension: true,
  dts: false,
  minify: true,
  define: { EMBEDDED_WASM: JSON.stringify(wasm.toString('base64')) },
  deps: { alwaysBundle: [/./], onlyBundle: false },
  plugins: [withoutNode, licences('node_modules/harfbuzzjs')],
  checks: { pluginTimings: false },
  report: false,
});
