/** Bundles the web APIs that run inside a page's realm into one string. */
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Rolldown } from 'tsdown';

const FOLDER = join(process.cwd(), 'src/script');
const MODULES = ['runtime', 'dom', 'cssom', 'web', 'canvas'];

export default async function buildGuest(): Promise<void> {
  const entries = [
    ...MODULES.map((name) => `${name}/index.ts`),
    ...(existsSync(join(FOLDER, 'guest/dom/index.ts')) ? ['runtime/page.ts'] : []),
  ]
    .map((path) => join(FOLDER, 'guest', path))
    .filter(existsSync);
  const { output } = await Rolldown.build({
    input: 'main',
    plugins: [
      {
        name: 'main',
        resolveId: (id) => (id === 'main' ? id : null),
        load: (id) => (id === 'main' ? entries.map((path) => `import '${path}';`).join('') : null),
      },
    ],
    platform: 'neutral',
    transform: { target: 'es2023' },
    checks: { pluginTimings: false },
    write: false,
    // Scripts can see the names of classes and functions.
    output: { keepNames: true, minify: { compress: false, mangle: false } },
  });
  await writeFile(
    join(FOLDER, 'generated/guest.js'),
    `export const GUEST_SOURCE = ${JSON.stringify(output[0].code)};\n`,
  );
  const hosts = MODULES.filter((name) => existsSync(join(FOLDER, `host/${name}/operations.ts`)));
  const imports = hosts.map((name) => `import { operations as ${name} } from '../host/${name}/operations.ts';\n`);
  await writeFile(join(FOLDER, 'generated/modules.js'), `${imports.join('')}export const MODULES = { ${hosts} };\n`);
}
