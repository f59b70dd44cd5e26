import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Format, type Plugin } from 'esbuild';

/** Modules find fonts and WebAssembly files from where they lie in the source. */
const originalAddresses: Plugin = {
  name: 'original-addresses',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path))),
      loader: 'ts',
    }));
  },
};

async function bundle(entry: string, outfile: string, format: Format): Promise<string> {
  await build({
    entryPoints: [fileURLToPath(new URL(entry, import.meta.url))],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format,
    supported: { 'dynamic-import': format === 'esm' },
    plugins: [originalAddresses],
  });
  return outfile;
}

/** Bundles the child with the engine, so that it restarts quickly and the source may be edited during a run. */
export const bundleChild = (folder: string): Promise<string> => bundle('child.ts', join(folder, 'child.mjs'), 'esm');

/** Bundles the library as CommonJS, which one process can run any number of times. */
export const bundleLibrary = (folder: string): Promise<string> =>
  bundle('../../compat/puppeteer/index.ts', join(folder, 'library.cjs'), 'cjs');
